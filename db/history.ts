import type { Database } from 'better-sqlite3';
import { prepared } from './sqlite';

export type Row = Record<string, string | number>;

/** A row as it stood, or null where there was none. */
interface Image {
  table: string;
  id: number;
  row: Row | null;
}

interface Step {
  label: string;
  images: Image[];
}

/** For each table, the tables whose rows go when one of its own does. */
export type Dependants = Record<string, { table: string; column: string }[] | undefined>;

const MOST_STEPS = 200;

/** Writes rows and keeps what they were. Table and column names come from code, never from a user or a file. */
export class RowWriter {
  readonly images: Image[] = [];

  constructor(
    private readonly db: Database,
    private readonly dependants: Dependants,
  ) {}

  insert(table: string, row: Row): number {
    const columns = Object.keys(row);
    const sql = `INSERT INTO ${table} (${columns}) VALUES (${columns.map((column) => `@${column}`)})`;
    const id = Number(prepared(this.db, sql).run(row).lastInsertRowid);
    this.images.push({ table, id, row: null });
    return id;
  }

  update(table: string, id: number, row: Row): void {
    const before = this.read(table, id);
    if (!before || Object.keys(row).every((column) => row[column] === before[column])) return;
    const assignments = Object.keys(row).map((column) => `${column} = @${column}`);
    prepared(this.db, `UPDATE ${table} SET ${assignments} WHERE id = @id`).run({ ...row, id });
    this.images.push({ table, id, row: before });
  }

  delete(table: string, id: number): void {
    const before = this.read(table, id);
    if (!before) return;
    for (const dependant of this.dependants[table] ?? []) {
      const ids = prepared(this.db, `SELECT id FROM ${dependant.table} WHERE ${dependant.column} = ?`).pluck().all(id);
      for (const dependantId of ids) this.delete(dependant.table, dependantId as number);
    }
    prepared(this.db, `DELETE FROM ${table} WHERE id = ?`).run(id);
    this.images.push({ table, id, row: before });
  }

  restore({ table, id, row }: Image): void {
    if (!row) this.delete(table, id);
    else if (this.read(table, id)) this.update(table, id, row);
    else this.insert(table, row);
  }

  private read(table: string, id: number): Row | undefined {
    return prepared<Row>(this.db, `SELECT * FROM ${table} WHERE id = ?`).get(id);
  }
}

/**
 * Undo and redo for as long as a project is open. Reversing a step records its opposite afresh, so rows added outside
 * the history (a scenario's runs) leave with their owner and come back with it.
 */
export class History {
  private readonly done: Step[] = [];
  private readonly undone: Step[] = [];

  constructor(
    private readonly db: Database,
    private readonly dependants: Dependants,
  ) {}

  get labels(): { undo: string | null; redo: string | null } {
    return { undo: this.done.at(-1)?.label ?? null, redo: this.undone.at(-1)?.label ?? null };
  }

  /** One transaction, and one step of Undo unless `label` is null. */
  record<Value>(label: string | null, work: (rows: RowWriter) => Value): Value {
    const rows = new RowWriter(this.db, this.dependants);
    const value = this.db.transaction(work).immediate(rows);
    if (label !== null && rows.images.length > 0) {
      this.done.push({ label, images: rows.images });
      if (this.done.length > MOST_STEPS) this.done.shift();
      this.undone.length = 0;
    }
    return value;
  }

  undo(): void {
    this.reverse(this.done, this.undone);
  }

  redo(): void {
    this.reverse(this.undone, this.done);
  }

  private reverse(from: Step[], to: Step[]): void {
    const step = from.at(-1);
    if (!step) return;
    const images = this.record(null, (rows) => {
      for (const image of [...step.images].reverse()) rows.restore(image);
      return rows.images;
    });
    from.pop();
    to.push({ label: step.label, images });
  }
}
