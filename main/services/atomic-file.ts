import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { storageError } from '../../db/storage-error';

/** Lets `fill` write a temporary file, then gives it the name: a failure leaves no half-written or damaged file. */
export async function replaceFile(file: string, fill: (temporary: string) => void | Promise<void>): Promise<void> {
  const temporary = path.join(path.dirname(file), `.headwater-${randomBytes(6).toString('hex')}.tmp`);
  try {
    await fill(temporary);
    const handle = await fs.open(temporary, 'r+');
    await handle.sync().finally(() => handle.close());
    await fs.rename(temporary, file);
  } catch (error) {
    await fs.rm(temporary, { force: true }).catch(() => {});
    throw storageError(error, file);
  }
}

export const writeFileAtomically = (file: string, content: Uint8Array | string): Promise<void> =>
  replaceFile(file, (temporary) => fs.writeFile(temporary, content, { flag: 'wx' }));

/** A user's text as a file name that every system accepts, and that names no other folder. */
export function safeFileName(text: string): string {
  const cleaned = text.replace(/[\p{Cc}<>:"/\\|?*\s]+/gu, ' ');
  const name = [...cleaned.replace(/^[. ]+/, '')]
    .slice(0, 55)
    .join('')
    .replace(/[. ]+$/, '');
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name || 'Untitled';
}
