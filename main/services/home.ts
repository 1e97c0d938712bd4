import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { PROJECT_EXTENSION } from '../../db/file-header';
import { storageError } from '../../db/storage-error';
import type { RecentProject } from '../../shared/project';
import { safeFileName } from './atomic-file';
import { documentsFolders } from './documents';

const MOST_RECENT = 30;
const MEMORY_FILE = '.recent.json';

const memorySchema = z.object({
  recent: z.array(z.object({ name: z.string(), location: z.string(), openedAt: z.string() })),
  /** The project that was open when the application last ended. */
  lastOpen: z.string().nullable(),
});

type Memory = z.infer<typeof memorySchema>;

const keyOf = (location: string): string => createHash('sha256').update(location).digest('hex').slice(0, 24);

/** A folder that is already in use stays so, even if Documents has moved since or another host found it elsewhere. */
export function defaultHomeFolder(documents: string[] = documentsFolders()): string {
  if (process.env.HEADWATER_HOME) return path.resolve(process.env.HEADWATER_HOME);
  const homes = documents.map((folder) => path.join(folder, 'Headwater'));
  return homes.find((home) => fs.existsSync(path.join(home, MEMORY_FILE))) ?? homes[0];
}

/** The folder where new projects are made, and the list of recent ones kept in it. */
export class Home {
  private readonly memoryFile: string;

  constructor(readonly folder: string) {
    this.memoryFile = path.join(folder, MEMORY_FILE);
  }

  /** A path that no file has yet. */
  pathForProject(name: string): string {
    try {
      fs.mkdirSync(this.folder, { recursive: true });
    } catch (error) {
      throw storageError(error, this.folder);
    }
    for (let copy = 1; ; copy++) {
      const file = path.join(this.folder, `${safeFileName(name)}${copy > 1 ? ` ${copy}` : ''}${PROJECT_EXTENSION}`);
      if (!fs.existsSync(file)) return file;
    }
  }

  recent(): RecentProject[] {
    return this.read().recent.map((project) => ({ key: keyOf(project.location), ...project }));
  }

  lastOpen(): string | null {
    return this.read().lastOpen;
  }

  noteOpen(name: string, location: string): void {
    const others = this.read().recent.filter((project) => project.location !== location);
    const recent = [{ name, location, openedAt: new Date().toISOString() }, ...others].slice(0, MOST_RECENT);
    this.write({ recent, lastOpen: location });
  }

  /** Lists a project that was written without being opened. */
  noteKept(name: string, location: string): void {
    const { lastOpen } = this.read();
    this.noteOpen(name, location);
    this.write({ ...this.read(), lastOpen });
  }

  noteClosed(): void {
    this.write({ ...this.read(), lastOpen: null });
  }

  forget(key: string): void {
    const memory = this.read();
    this.write({ ...memory, recent: memory.recent.filter((project) => keyOf(project.location) !== key) });
  }

  private read(): Memory {
    try {
      return memorySchema.parse(JSON.parse(fs.readFileSync(this.memoryFile, 'utf8')));
    } catch {
      return { recent: [], lastOpen: null };
    }
  }

  private write(memory: Memory): void {
    const temporary = `${this.memoryFile}.${process.pid}`;
    try {
      fs.mkdirSync(this.folder, { recursive: true });
      fs.writeFileSync(temporary, JSON.stringify(memory, null, 2));
      fs.renameSync(temporary, this.memoryFile);
    } catch {
      // The list is a convenience: failing to keep it must not keep a project from opening.
    }
  }
}
