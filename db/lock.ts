import fs from 'node:fs';
import { connect } from './sqlite';
import { refusal, storageError } from './storage-error';

/**
 * Keeps a second writer out of a project; returns the way to let go. The system's lock ends with the process, so a
 * crash never leaves a project locked. It is held on an empty file beside the project, so that readers still get in.
 */
export function lockProject(file: string): () => void {
  const lockFile = `${fs.existsSync(file) ? fs.realpathSync(file) : file}-lock`;
  try {
    fs.writeFileSync(lockFile, '', { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw storageError(error, file);
  }
  const holder = connect(lockFile, { timeout: 0 });
  try {
    holder.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    holder.close();
    if ((error as NodeJS.ErrnoException).code !== 'SQLITE_BUSY') throw storageError(error, lockFile);
    throw refusal(file, 'this project is already open in a Headwater window. Close it there first');
  }
  return () => {
    holder.close();
    try {
      fs.rmSync(lockFile);
    } catch {
      // Its folder has gone or turned read-only. An unlocked lock file stops nobody.
    }
  };
}
