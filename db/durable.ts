import fs from 'node:fs';
import path from 'node:path';

function sync(place: string, flags: 'r' | 'r+'): void {
  const descriptor = fs.openSync(place, flags);
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A new name is part of its folder, and outlasts a power cut only once that is on the disk too. */
export function syncFolderOf(file: string): void {
  try {
    sync(path.dirname(file), 'r');
  } catch {
    // Windows and some network drives cannot sync a folder.
  }
}

/** Copies a file to a name that nothing has yet. The copy is whole and on the disk, or it is not there. */
export function copyDurably(file: string, copy: string): void {
  try {
    fs.copyFileSync(file, copy, fs.constants.COPYFILE_EXCL);
    sync(copy, 'r+');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') fs.rmSync(copy, { force: true });
    throw error;
  }
  syncFolderOf(copy);
}
