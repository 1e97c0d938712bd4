import fs from 'node:fs';
import type { Database } from 'better-sqlite3';
import { copyDurably } from './durable';
import { APPLICATION_ID, hasProjectHeader } from './file-header';
import { lockProject } from './lock';
import { formatVersion, migrate, migrations } from './migrations';
import { connect } from './sqlite';
import { damaged, refusal, storageError } from './storage-error';

export type Access = 'read' | 'write';

export interface Connection {
  db: Database;
  close(): void;
}

/**
 * The rollback journal, unlike WAL, leaves every committed change in the one file. Without `fullfsync`, macOS calls a
 * write done while it is still in the drive's cache. The first three distrust the file.
 */
const SETTINGS = `
  PRAGMA trusted_schema = OFF;
  PRAGMA cell_size_check = ON;
  PRAGMA foreign_keys = ON;
  PRAGMA synchronous = EXTRA;
  PRAGMA fullfsync = ON;
  PRAGMA secure_delete = FAST;
`;

function withEmptyProject(db: Database, settings: string): Database {
  try {
    db.exec(`${settings} PRAGMA auto_vacuum = FULL; PRAGMA application_id = ${APPLICATION_ID};`);
    migrate(db, migrations);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Makes an empty project database at a path where there is none. */
export function createDatabase(file: string): Connection {
  fs.writeFileSync(file, '', { flag: 'wx' });
  const db = withEmptyProject(connect(file), SETTINGS);
  return { db, close: () => db.close() };
}

/** An empty project with no name on the disk. Rows reach it in any order, having passed their checks already. */
export const createMirrorDatabase = (): Database =>
  withEmptyProject(connect(''), 'PRAGMA trusted_schema = OFF; PRAGMA foreign_keys = OFF; PRAGMA cache_size = -2000;');

const schemaOf = (db: Database): string =>
  JSON.stringify(
    db.prepare("SELECT type, name, sql FROM sqlite_schema WHERE name NOT GLOB 'sqlite_stat?' ORDER BY name").all(),
  );

/** An exact match also shuts out triggers and views, which would run a stranger's SQL. */
function hasSchema(db: Database, steps: readonly string[]): boolean {
  const model = connect(':memory:');
  migrate(model, steps);
  const expected = schemaOf(model);
  model.close();
  return schemaOf(db) === expected;
}

function checkDatabase(db: Database, file: string, steps: readonly string[]): void {
  const version = formatVersion(db);
  if (version > steps.length) {
    throw refusal(file, 'this project was saved by a newer version of Headwater. Update Headwater to open it');
  }
  const sound =
    version > 0 &&
    hasSchema(db, steps.slice(0, version)) &&
    db.pragma('quick_check(1)', { simple: true }) === 'ok' &&
    db.prepare('PRAGMA foreign_key_check').get() === undefined;
  if (!sound) throw damaged(file);
}

/**
 * Opens and checks a project file. An older format is backed up and migrated for writing, and migrated in memory for
 * reading. Readers too connect with write access, which SQLite needs to roll back a write that a crash cut short.
 */
export function openDatabase(file: string, access: Access, steps: readonly string[] = migrations): Connection {
  let db: Database | undefined;
  let unlock: (() => void) | undefined;
  const close = (): void => {
    db?.close();
    unlock?.();
    // Closing twice must not remove the lock of whoever has opened the project since.
    unlock = undefined;
  };
  try {
    if (!hasProjectHeader(file)) throw refusal(file, 'this is not a Headwater project');
    if (access === 'write') {
      fs.accessSync(file, fs.constants.W_OK);
      unlock = lockProject(file);
    }
    db = connect(file, { fileMustExist: true });
    db.exec(SETTINGS);
    checkDatabase(db, file, steps);
    if (formatVersion(db) < steps.length) {
      if (access === 'write') copyDurably(file, `${file}.format-${formatVersion(db)}-${Date.now()}.bak`);
      else {
        const bytes = db.serialize();
        db.close();
        db = connect(bytes);
      }
      migrate(db, steps);
    }
    if (access === 'read') db.pragma('query_only = ON');
    return { db, close };
  } catch (error) {
    close();
    // What SQLite says of a file whose schema it cannot make out.
    throw (error as NodeJS.ErrnoException).code === 'SQLITE_ERROR' ? damaged(file) : storageError(error, file);
  }
}
