const path = require('path');

/** SQLite's library is built for this Node-API, and crashes a Node that lacks it. The build tools need no more. */
const OLDEST_NODE_API = 10;

/** The first release to have it. Node 23 has it only from 23.6, so the major version says too little. */
const OLDEST_NODE = '22.14';

/** The Node that came with Headwater: one of its optional dependencies, of which npm installs this platform's. */
function ownNode() {
  for (const name of Object.keys(require('../package.json').optionalDependencies)) {
    try {
      const manifest = require.resolve(`${name}/package.json`);
      return path.join(path.dirname(manifest), require(manifest).bin.node);
    } catch {
      // Another platform's.
    }
  }
  return null;
}

module.exports = { OLDEST_NODE, ownNode, isNewEnough: Number(process.versions.napi) >= OLDEST_NODE_API };
