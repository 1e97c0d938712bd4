import type { Database } from 'better-sqlite3';
import { createMirrorDatabase } from './connection';
import { prepared } from './sqlite';

interface MirroredTable {
  name: string;
  key: string;
  columns: string[];
}

/** Their names are Headwater's own, since a project with any other schema is never opened. Each has a one-column key. */
function tablesOf(db: Database): MirroredTable[] {
  const names = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'").pluck();
  return (names.all() as string[]).map((name) => {
    const columns = db.pragma(`table_info(${name})`) as { name: string; pk: number }[];
    const [key] = columns.filter(({ pk }) => pk > 0);
    return { name, key: key.name, columns: columns.map((column) => column.name) };
  });
}

/**
 * A private copy of an open project, so that the window's version outlasts another program's writing over the file.
 * It is a temporary database, which SQLite keeps in memory while small and removes however the process ends.
 * Invariant: after `catchUp` it holds the same rows as the project. Cost: each changed row is written a second time.
 */
export class Mirror {
  readonly db = createMirrorDatabase();
  private readonly tables = tablesOf(this.db);
  private readonly changed = new Map<MirroredTable, Set<unknown>>();

  constructor(
    private readonly project: Database,
    private readonly file: string,
  ) {
    try {
      this.withFile(() => {
        for (const { name } of this.tables) this.db.exec(`INSERT INTO main.${name} SELECT * FROM file.${name}`);
      });
      this.followChanges();
    } catch (error) {
      this.db.close();
      throw error;
    }
  }

  /** Copies each touched row as it now stands, which is also right after a transaction that was rolled back. */
  catchUp(): void {
    this.db.transaction(() => {
      for (const [{ name, key, columns }, keys] of this.changed) {
        const read = prepared<object>(this.project, `SELECT * FROM ${name} WHERE ${key} = ?`);
        const remove = prepared(this.db, `DELETE FROM ${name} WHERE ${key} = ?`);
        const insert = prepared(this.db, `INSERT INTO ${name} VALUES (${columns.map((column) => `@${column}`)})`);
        for (const value of keys) {
          const row = read.get(value);
          remove.run(value);
          if (row) insert.run(row);
        }
      }
    })();
    this.changed.clear();
  }

  /** Whether the file, read afresh, has exactly these rows. It reads the whole file. */
  matchesFile(): boolean {
    const count = (from: string): unknown => this.db.prepare(`SELECT count(*) FROM ${from}`).pluck().get();
    const isSame = ({ name, key, columns }: MirroredTable): boolean => {
      const equal = columns.map((column) => `ours.${column} IS theirs.${column}`).join(' AND ');
      const alike = count(`main.${name} AS ours JOIN file.${name} AS theirs USING (${key}) WHERE ${equal}`);
      return alike === count(`main.${name}`) && alike === count(`file.${name}`);
    };
    try {
      return this.withFile(() => this.tables.every(isSame));
    } catch {
      return false;
    }
  }

  private withFile<Value>(work: () => Value): Value {
    this.db.prepare('ATTACH ? AS file').run(this.file);
    try {
      return work();
    } finally {
      this.db.exec('DETACH file');
    }
  }

  /** Temporary triggers belong to the connection and are never in the file. They see every write, whoever makes it. */
  private followChanges(): void {
    this.project.function('note_change', (position, key) => {
      const table = this.tables[position as number];
      this.changed.set(table, (this.changed.get(table) ?? new Set()).add(key));
      return null;
    });
    this.tables.forEach(({ name, key }, position) => {
      for (const [event, row] of Object.entries({ INSERT: 'NEW', UPDATE: 'NEW', DELETE: 'OLD' })) {
        this.project.exec(`
          CREATE TEMP TRIGGER note_${event}_${name} AFTER ${event} ON main.${name}
          BEGIN SELECT note_change(${position}, ${row}.${key}); END`);
      }
    });
  }
}
