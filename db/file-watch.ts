import fs from 'node:fs';
import type { Database } from 'better-sqlite3';
import type { Displacement } from '../shared/project';
import { readHeader } from './file-header';
import { Mirror } from './mirror';

interface Stamp {
  /** Which file it is, its size, and SQLite's header, which counts the transactions. */
  identity: string;
  modified: bigint;
}

/** Never call this during a transaction: closing any descriptor of a file drops the process's locks on it. */
function stampOf(file: string): Stamp | null {
  try {
    const { dev, ino, size, mtimeNs } = fs.statSync(file, { bigint: true });
    return { identity: [dev, ino, size, readHeader(file).toString('hex')].join(), modified: mtimeNs };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return null;
    throw error;
  }
}

/**
 * Notices when something else has changed an open project's file, as a restore or a sync does. SQLite would not: if the
 * two versions have had equally many transactions it trusts its cache, and writes pages of one into the other.
 */
export class FileWatch {
  /** Null if there was no room for it. Work goes on, but the window's version could then not be kept. */
  mirror: Mirror | null = null;
  private stamp: Stamp | null;

  constructor(
    project: Database,
    private readonly file: string,
  ) {
    this.stamp = stampOf(file);
    try {
      this.mirror = new Mirror(project, file);
    } catch {
      // See `mirror`.
    }
  }

  check(): Displacement | null {
    const now = stampOf(this.file);
    if (!now) return 'gone';
    if (now.identity !== this.stamp?.identity) return 'replaced';
    // Sync tools and network drives also set the time of a file that they have not changed.
    if (now.modified !== this.stamp.modified && !this.mirror?.matchesFile()) return 'replaced';
    this.stamp = now;
    return null;
  }

  /** Call after every attempt to write: one that is rolled back also sets the file's time. */
  noteOwnWrite(): void {
    try {
      this.mirror?.catchUp();
    } catch {
      this.close();
    }
    try {
      this.stamp = stampOf(this.file);
    } catch {
      // The write stands. A file that can no longer be vouched for counts as replaced.
      this.stamp = null;
    }
  }

  close(): void {
    this.mirror?.db.close();
    this.mirror = null;
  }
}
