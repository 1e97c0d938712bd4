import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const dist = path.resolve(root, process.env.HEADWATER_DIST || 'dist');
