import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import { lockProject } from '../../db/lock';
import { ProjectStore, type NewNetwork } from '../../db/project-store';
import { encodeSnapshot } from '../../shared/model/snapshot';
import { replaceFile, type Fill, type ReplaceOptions } from './atomic-file';

export function emptyNetwork(name: string): NewNetwork {
  const bytes = encodeSnapshot({ name, directed: false, nodes: [], links: [] });
  return { name, bytes, hash: createHash('sha256').update(bytes).digest('hex'), nodeCount: 0 };
}

/** As `replaceFile`, but never over a project that a window has open. */
export async function replaceProject(file: string, fill: Fill, options?: ReplaceOptions): Promise<void> {
  const unlock = lockProject(file);
  await replaceFile(
    file,
    async (temporary) => {
      await fill(temporary);
      // A journal that a crash left beside the old file would be rolled back into the new one.
      await fs.rm(`${file}-journal`, { force: true });
    },
    options,
  ).finally(unlock);
}

/** Writes a project of one network with its base scenario. */
export const writeProject = (file: string, network: NewNetwork, options?: ReplaceOptions): Promise<void> =>
  replaceProject(file, (temporary) => ProjectStore.create(temporary, network), options);
