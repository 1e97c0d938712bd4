import fs from 'node:fs';
import path from 'node:path';
import type { Database } from 'better-sqlite3';
import { connect } from './sqlite';
import { refusal, storageError } from './storage-error';

/**
 * Keeps a second writer out of a project; returns the way to let go. The system's lock ends with the process, so a
 * crash never leaves a project locked. It is held on an empty file beside the project, so that readers still get in.
 */
export function lockProject(file: string): () => void {
  const lockFile = `${fs.existsSync(file) ? fs.realpathSync(file) : file}-lock`;
  let holder: Database | undefined;
  try {
    fs.accessSync(path.dirname(lockFile), fs.constants.W_OK);
    holder = connect(lockFile, { timeout: 0 });
    holder.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    holder?.close();
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'SQLITE_BUSY') throw storageError(error, holder ? lockFile : file);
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
