import type { Database } from 'better-sqlite3';
import { sql as firstRelease } from './001-first-release';
import { sql as secondRelease } from './002-second-release';

/** A file's format version is the number of these applied to it. Once shipped, none is edited or moved. */
export const migrations: readonly string[] = [firstRelease, secondRelease];

export const formatVersion = (db: Database): number => db.pragma('user_version', { simple: true }) as number;

/** All steps commit together with the version number, or none does. */
export function migrate(db: Database, steps: readonly string[]): void {
  db.transaction(() => {
    for (const step of steps.slice(formatVersion(db))) db.exec(step);
    db.pragma(`user_version = ${steps.length}`);
  })();
}
