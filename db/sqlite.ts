import Sqlite, { type Database, type Options } from 'better-sqlite3';
import { HeadwaterError } from '../shared/errors';

const OLDEST_NODE = 22;

/** The only place that loads the native library, which crashes an old Node instead of failing to load. */
export function connect(source: string | Buffer, options?: Options): Database {
  if (!process.versions.electron && parseInt(process.versions.node) < OLDEST_NODE) {
    const message = `Project files need Node ${OLDEST_NODE} or later, and this is Node ${process.versions.node}.`;
    throw new HeadwaterError('storage', message);
  }
  return new Sqlite(source, options);
}
