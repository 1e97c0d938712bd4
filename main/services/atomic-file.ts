import { randomBytes } from 'node:crypto';
import { existsSync, type Stats } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { copyDurably, syncFolderOf } from '../../db/durable';
import { refusal, storageError } from '../../db/storage-error';

export interface ReplaceOptions {
  /** If it has aborted by the time the new file is ready, the old one stays. */
  signal?: AbortSignal;
  /** When given, the old file is kept beside the new one, and this hears under what name. */
  backUp?(backup: string): void;
}

export type Fill = (temporary: string) => void | Promise<void>;

/** A virus scanner or an indexer lets go of a file within about a second. Excel does not. */
const RETRY_PAUSES_MS = [20, 50, 100, 200, 400, 600];

const ANY_WRITE_PERMISSION = 0o222;
const ALL_PERMISSIONS = 0o777;

/** The file that is there, if any. A rename takes no notice of its being read-only, so that is refused here. */
async function checkReplaceable(file: string): Promise<Stats | null> {
  const old = await fs.stat(file).catch(() => null);
  if (!old) return null;
  if (old.isDirectory()) throw refusal(file, 'this is a folder, not a file');
  const denied = await fs.access(file, fs.constants.W_OK).then(
    () => false,
    () => true,
  );
  if (denied || (old.mode & ANY_WRITE_PERMISSION) === 0) throw refusal(file, 'the file is read-only');
  return old;
}

/** Windows reports a file that another program has open as it does a lack of permission. */
function isHeldOpen(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'EBUSY' || (process.platform === 'win32' && (code === 'EPERM' || code === 'EACCES'));
}

async function renameWhenFree(temporary: string, file: string, signal: AbortSignal | undefined): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    signal?.throwIfAborted();
    try {
      return await fs.rename(temporary, file);
    } catch (error) {
      if (!isHeldOpen(error)) throw error;
    }
    if (attempt === RETRY_PAUSES_MS.length) {
      throw refusal(file, 'the file is in use. Close it in the other program, such as Excel, and try again');
    }
    await sleep(RETRY_PAUSES_MS[attempt]);
  }
}

/** No backup ever takes the place of an earlier one. */
function copyAside(file: string): string {
  for (let number = 1; ; number++) {
    const backup = `${file}.${number}.bak`;
    if (existsSync(backup)) continue;
    copyDurably(file, backup);
    return backup;
  }
}

/**
 * Lets `fill` write a temporary file, then gives it the name: a failure leaves no half-written or damaged file. As when
 * writing in place, a symbolic link leads to the new content, and a private file stays private.
 */
export async function replaceFile(file: string, fill: Fill, { signal, backUp }: ReplaceOptions = {}): Promise<void> {
  const old = await checkReplaceable(file);
  const target = old ? await fs.realpath(file).catch(() => file) : file;
  const temporary = path.join(path.dirname(target), `.headwater-${randomBytes(6).toString('hex')}.tmp`);
  let backup: string | undefined;
  try {
    await fill(temporary);
    const handle = await fs.open(temporary, 'r+');
    // Some drives keep no permissions.
    if (old) await handle.chmod(old.mode & ALL_PERMISSIONS).catch(() => {});
    await handle.sync().finally(() => handle.close());
    if (old && backUp) backup = copyAside(file);
    await renameWhenFree(temporary, target, signal);
  } catch (error) {
    for (const spare of [temporary, backup]) if (spare) await fs.rm(spare, { force: true }).catch(() => {});
    throw storageError(error, file);
  }
  syncFolderOf(target);
  if (backup) backUp?.(backup);
}

export const writeFileAtomically = (
  file: string,
  content: Uint8Array | string,
  options?: ReplaceOptions,
): Promise<void> => replaceFile(file, (temporary) => fs.writeFile(temporary, content, { flag: 'wx' }), options);

/** A user's text as a file name that every system accepts, and that names no other folder. */
export function safeFileName(text: string): string {
  const cleaned = text.replace(/[\p{Cc}<>:"/\\|?*\s]+/gu, ' ');
  const name = [...cleaned.replace(/^[. ]+/, '')]
    .slice(0, 55)
    .join('')
    .replace(/[. ]+$/, '');
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name || 'Untitled';
}
