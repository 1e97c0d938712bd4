import { HeadwaterError } from '../shared/errors';
import type { Displacement } from '../shared/project';

const DAMAGED = 'the file is damaged';

export const DISPLACED: Record<Displacement, string> = {
  gone: 'the file was moved or deleted while it was open. Save a copy, and open that',
  replaced: 'another program changed the file while it was open. Reload it, or save a copy of your version',
};

/** By the start of a system's or SQLite's error code. */
const causes: [RegExp, string][] = [
  [/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)/, 'the disk is full'],
  [/^SQLITE_READONLY_DBMOVED/, DISPLACED.gone],
  [/^(EACCES|EPERM|EROFS|SQLITE_READONLY|SQLITE_PERM)/, 'the file or its folder is read-only, or not yours to use'],
  [/^(ENOENT|ENOTDIR)/, 'there is no such file or folder'],
  [/^EISDIR/, 'this is a folder, not a file'],
  [
    /^(EBUSY|SQLITE_BUSY|SQLITE_LOCKED)/,
    'another program is using the file. Close it in the other program, and try again',
  ],
  [/^SQLITE_CANTOPEN/, 'the file cannot be opened for writing; its folder may be read-only or gone'],
  [/^SQLITE_IOERR/, 'the disk could not be read or written, and may be full'],
  [/^SQLITE_NOTADB/, 'this is not a Headwater project'],
  [/^SQLITE_CORRUPT/, DAMAGED],
  [/^SQLITE_TOOBIG/, 'the network is too large for a project file'],
];

export const refusal = (file: string, cause: string): HeadwaterError =>
  new HeadwaterError('storage', `${file}: ${cause}. Nothing was changed.`);

export const damaged = (file: string): HeadwaterError => refusal(file, DAMAGED);

/** Puts a failure to read or write `file` in the planner's words. Any other error passes through. */
export function storageError(error: unknown, file: string): unknown {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  const cause = causes.find(([pattern]) => pattern.test(code));
  return cause ? refusal(file, cause[1]) : error;
}
