import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { storageError } from '../../db/storage-error';
import type { FileHandle } from '../../shared/bridge';
import { HeadwaterError } from '../../shared/errors';
import type { FileTokens } from '../services/file-tokens';

export const MAX_UPLOAD_BYTES = 2 ** 30;

/** Files on their way from and to the browser. They lie in a private folder, under names that the page has no say in. */
export class Transfers {
  readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), 'headwater-'));

  constructor(private readonly files: FileTokens) {}

  async receive(request: IncomingMessage, name: string): Promise<FileHandle> {
    // Node reads no more than the declared length, and browsers always declare one.
    if (!(Number(request.headers['content-length']) <= MAX_UPLOAD_BYTES)) {
      throw new HeadwaterError('limit', `${name} is larger than the 1 GB that a browser may send.`);
    }
    const file = path.join(this.folder, randomUUID());
    try {
      await pipeline(request, fs.createWriteStream(file, { flags: 'wx' }));
    } catch (error) {
      fs.rmSync(file, { force: true });
      throw storageError(error, name);
    }
    return this.files.addSource(file, { name, uploaded: true });
  }

  newTarget(name: string): FileHandle {
    return this.files.addTarget(path.join(this.folder, randomUUID()), name);
  }

  /** The name comes from the page's link. */
  async send(token: string, response: ServerResponse): Promise<void> {
    const file = this.files.target(token).path;
    response.writeHead(200, {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': 'attachment',
      'Content-Length': fs.statSync(file).size,
    });
    await pipeline(fs.createReadStream(file), response);
  }

  close(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}
