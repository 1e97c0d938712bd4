import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { beforeEach, expect, it } from 'vitest';
import { createDatabase, openDatabase } from '../../db/connection';
import { isProjectFile } from '../../db/file-header';
import { ProjectReader } from '../../db/project-reader';
import { ProjectStore } from '../../db/project-store';
import { storageError } from '../../db/storage-error';
import { root, scratchFolder } from '../support/build';
import { contentsOf, pathNetwork, sampleProject } from './samples';

let folder: string;
let file: string;

beforeEach(() => {
  folder = scratchFolder();
  file = sampleProject(folder);
});

const runSql = (sql: string) => new Sqlite(file).unsafeMode().exec(`PRAGMA foreign_keys = OFF; ${sql}`).close();

it.each([
  ['PRAGMA application_id = 1', 'not a Headwater project'],
  ['PRAGMA user_version = 999', 'newer version'],
  ['PRAGMA user_version = -1; DROP TABLE solver_choice', 'damaged'],
  ['CREATE VIEW extra AS SELECT 1', 'damaged'],
  ['DELETE FROM scenario', 'damaged'],
  ['PRAGMA ignore_check_constraints = ON; UPDATE snapshot SET node_count = -1', 'damaged'],
])('refuses a file after "%s", and leaves neither a change nor a lock', (sql, cause) => {
  runSql(sql);
  const before = contentsOf(folder);
  expect(() => ProjectStore.open(file)).toThrow(cause);
  expect(contentsOf(folder)).toEqual(before);
});

it('lets in one writer at a time, even if an earlier one closes twice', () => {
  const earlier = ProjectStore.open(file);
  earlier.close();
  const store = ProjectStore.open(file);
  earlier.close();
  expect(() => ProjectStore.open(file)).toThrow('already open');
  expect(() => earlier.name()).toThrow('The project was closed');
  store.close();
});

it('never creates a project over a file', () => {
  const before = contentsOf(folder);
  expect(() => ProjectStore.create(file, pathNetwork('South'))).toThrow('EEXIST');
  expect(contentsOf(folder)).toEqual(before);
});

it('waits for the disk and checks references, and cannot write as a reader', () => {
  const EXTRA = 3;
  for (const { db, close } of [openDatabase(file, 'write'), createDatabase(path.join(folder, 'new'))]) {
    const settings = ['synchronous', 'fullfsync', 'foreign_keys', 'trusted_schema'];
    expect(settings.map((name) => db.pragma(name, { simple: true }))).toEqual([EXTRA, 1, 1, 0]);
    close();
    expect(db.open).toBe(false);
  }
  const { db, close } = openDatabase(file, 'read');
  expect(() => db.exec('DELETE FROM run')).toThrow('readonly');
  close();
});

it.each(["'$.cost', NULL", "'$.sources', 5"])('calls a run damaged whose result has %s', (change) => {
  runSql(`UPDATE run SET outcome = json_set(outcome, ${change})`);
  const reader = ProjectReader.read(file);
  expect(() => reader.runs()).toThrow('damaged');
  reader.close();
});

// Windows cannot rename or delete a file that is open, but only Linux can list them.
it.skipIf(process.platform !== 'linux')('leaves open no file that it has made, copied or closed', async () => {
  const store = ProjectStore.open(file);
  await store.copyTo(path.join(folder, 'copy'));
  store.close();
  ProjectStore.createFilled(path.join(folder, 'filled'), 'Filled', () => undefined);
  const older = path.join(folder, 'older');
  fs.copyFileSync(path.join(root, 'test/db/released/format-1.headwater'), older);
  for (const access of ['read', 'write'] as const) openDatabase(older, access).close();
  const descriptors = fs.readdirSync('/proc/self/fd').map((number) => `/proc/self/fd/${number}`);
  const open = descriptors
    .filter((link) => fs.lstatSync(link, { throwIfNoEntry: false }))
    .map((link) => fs.readlinkSync(link));
  expect(open.filter((name) => name.includes(path.basename(folder)))).toEqual([]);
});

it('knows a project by its name or by its content', () => {
  fs.copyFileSync(file, path.join(folder, 'plan.bak'));
  fs.writeFileSync(path.join(folder, 'sites.csv'), `${' '.repeat(68)}HdWt`);
  const names = ['plan.bak', 'MISSING.HEADWATER', 'sites.csv', 'missing.csv', '.'];
  expect(names.map((name) => isProjectFile(path.join(folder, name)))).toEqual([true, true, false, false, false]);
});

it("puts a failure of the disk in the planner's words, and passes on any other", () => {
  expect(() => ProjectStore.open(path.join(folder, 'missing'))).toThrow('no such file or folder');
  const failure = (code: string) => Object.assign(new Error('Raw'), { code });
  const causes = {
    ENOSPC: 'the disk is full',
    SQLITE_READONLY_DBMOVED: 'moved or deleted',
    SQLITE_READONLY_DIRECTORY: 'read-only',
    EISDIR: 'a folder',
    SQLITE_BUSY: 'another program is using',
    SQLITE_CANTOPEN: 'cannot be opened',
    SQLITE_IOERR_WRITE: 'could not be read or written',
    SQLITE_NOTADB: 'not a Headwater project',
    SQLITE_CORRUPT: 'damaged',
    SQLITE_TOOBIG: 'too large',
  };
  for (const [code, cause] of Object.entries(causes)) {
    expect(storageError(failure(code), file)).toMatchObject({
      code: 'storage',
      message: expect.stringContaining(cause),
    });
  }
  for (const other of [failure('EOTHER'), 'text']) expect(storageError(other, file)).toBe(other);
});
