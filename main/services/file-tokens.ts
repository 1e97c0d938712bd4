import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { isProjectFile } from '../../db/file-header';
import type { FileHandle } from '../../shared/bridge';
import { HeadwaterError } from '../../shared/errors';
import { writeFileAtomically } from './atomic-file';

export interface PickedFile {
  path: string;
  name: string;
  /** A temporary copy that a browser sent, rather than the user's own file. */
  uploaded: boolean;
}

/** The files that the user has picked. The window holds tokens only, so it can reach no other file. */
export class FileTokens {
  private readonly sources = new Map<string, PickedFile>();
  private readonly targets = new Map<string, PickedFile>();

  addSource(file: string, details: Partial<Omit<PickedFile, 'path'>> = {}): FileHandle {
    return issue(this.sources, { path: file, name: path.basename(file), uploaded: false, ...details });
  }

  addTarget(file: string, name: string = path.basename(file)): FileHandle {
    return issue(this.targets, { path: file, name, uploaded: false });
  }

  /** A file picked for reading. */
  source(token: string): PickedFile {
    return redeem(this.sources, token);
  }

  /** A file picked for writing. */
  target(token: string): PickedFile {
    return redeem(this.targets, token);
  }

  async write(token: string, content: Uint8Array | string, signal?: AbortSignal): Promise<void> {
    const { path: file } = this.target(token);
    if (isProjectFile(file)) throw new HeadwaterError('bad-input', `${file} is a project. Choose another name.`);
    await writeFileAtomically(file, content, { signal });
  }
}

function issue(files: Map<string, PickedFile>, file: PickedFile): FileHandle {
  const token = randomUUID();
  files.set(token, file);
  return { token, name: file.name };
}

function redeem(files: Map<string, PickedFile>, token: string): PickedFile {
  const file = files.get(token);
  if (!file) throw new HeadwaterError('bad-input', 'That file is no longer available. Choose it again.');
  return file;
}
