import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const dist = path.resolve(root, process.env.HEADWATER_DIST || 'dist');

/** The Node that the `node` dependency installs: the tools need a newer one than many machines have. */
export const projectNode = path.join(root, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
