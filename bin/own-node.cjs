const path = require('path');

/** SQLite's library crashes any older Node, and the build tools refuse one. */
const OLDEST_NODE = 22;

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

module.exports = { OLDEST_NODE, ownNode, isNewEnough: parseInt(process.versions.node, 10) >= OLDEST_NODE };
