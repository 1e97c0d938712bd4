import Sqlite, { type Database, type Options, type Statement } from 'better-sqlite3';
import { HeadwaterError } from '../shared/errors';

/** What the native library is built for. An Electron is packed with a library that suits it. */
const OLDEST_NODE_API = 10;

/** The only place that loads the native library, which crashes an old Node instead of failing to load. */
export function connect(source: string | Buffer, options?: Options): Database {
  if (!process.versions.electron && Number(process.versions.napi) < OLDEST_NODE_API) {
    const message = `Project files need Node 22.14 or later (but not 23.0 to 23.5), and this is Node ${process.versions.node}.`;
    throw new HeadwaterError('storage', message);
  }
  return new Sqlite(source, options);
}

const statements = new WeakMap<Database, Map<string, Statement<unknown[]>>>();

/** Each statement is compiled once. Its memory lies outside the heap, so the collector is slow to notice spare ones. */
export function prepared<Row = unknown>(db: Database, sql: string): Statement<unknown[], Row> {
  const known = statements.get(db) ?? new Map<string, Statement<unknown[]>>();
  statements.set(db, known);
  if (!known.has(sql)) known.set(sql, db.prepare(sql));
  return known.get(sql) as Statement<unknown[], Row>;
}
