import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ProjectStore } from '../../db/project-store';
import { toReply } from '../../shared/errors';
import { randomBelow, seededRandom } from '../../solver-worker/random';
import { contentsOf, sampleProject } from '../db/samples';
import { scratchFolder } from '../support/build';
import { startServices } from '../support/services';

let app: Awaited<ReturnType<typeof startServices>>;

beforeAll(async () => {
  app = await startServices();
});
afterAll(() => app.close());

const open = (file: string) => app.call('project:open', { file: app.services.files.addSource(file).token });

const withSql = (sql: string) => (file: string) => new Sqlite(file).exec(`PRAGMA foreign_keys = OFF; ${sql}`).close();

const withNetwork = (network: object) => (file: string) => {
  const text = JSON.stringify({ name: 'North', directed: false, links: [], ...network });
  const hash = createHash('sha256').update(text).digest('hex');
  withSql(`UPDATE snapshot SET hash = '${hash}', bytes = CAST('${text}' AS BLOB), node_count = ${network['nodes'].length};
    UPDATE network SET snapshot = '${hash}'; UPDATE run SET snapshot = '${hash}'`)(file);
};

function asForeignDatabase(file: string) {
  fs.rmSync(file);
  withSql('PRAGMA journal_mode = WAL; CREATE TABLE recipe (name TEXT)')(file);
}

const FOREIGN = 'this is not a Headwater project';
const DAMAGED = 'the file is damaged';

const cases: [string, (file: string) => unknown, string][] = [
  ['an empty file', (file) => fs.writeFileSync(file, ''), FOREIGN],
  ['a text file', (file) => fs.writeFileSync(file, 'source,target\n'.repeat(100)), FOREIGN],
  ["another program's database", asForeignDatabase, FOREIGN],
  ['a newer format', withSql('PRAGMA user_version = 999'), 'this project was saved by a newer version'],
  ['half a file', (file) => fs.truncateSync(file, fs.statSync(file).size / 2), DAMAGED],
  ['a trigger', withSql('CREATE TRIGGER t AFTER UPDATE ON project BEGIN DELETE FROM run; END'), DAMAGED],
  ['a view for a table', withSql("DROP TABLE project; CREATE VIEW project AS SELECT 1 id, 'x' name"), DAMAGED],
  ['no project row', withSql('DELETE FROM project'), DAMAGED],
  ['a run without its scenario', withSql('DELETE FROM scenario WHERE id = 1'), DAMAGED],
  ['rules that are not JSON', withSql("UPDATE scenario SET rules = '['"), DAMAGED],
  ['rules of an unknown kind', withSql(`UPDATE scenario SET rules = '[{"eval":"1"}]'`), DAMAGED],
  ['a result of the wrong shape', withSql(`UPDATE run SET outcome = '{"sources":5}'`), DAMAGED],
  ['an edit that cannot apply', withSql(`UPDATE network SET edits = '[{"kind":"delete-node","id":"?"}]'`), DAMAGED],
  ['a changed network', withSql("UPDATE snapshot SET bytes = CAST(replace(bytes, ':1', ':2') AS BLOB)"), DAMAGED],
  ['a false node count', withSql('UPDATE snapshot SET node_count = 1e12'), DAMAGED],
  ['a negative demand', withNetwork({ nodes: [{ id: 'a', demand: -1 }] }), DAMAGED],
  ['repeated ids', withNetwork({ nodes: [{ id: 'a' }, { id: 'a' }] }), DAMAGED],
  [
    'a loose link',
    withNetwork({ nodes: [{ id: 'a' }], links: [{ id: '0', source: 'a', target: 'b', capacity: 1 }] }),
    DAMAGED,
  ],
];

describe('opening a project file', () => {
  it.each(cases)('refuses %s, changes nothing, and keeps the open project', async (_, spoil, cause) => {
    const kept = await app.call('project:new', { name: 'Kept' });
    const folder = scratchFolder();
    const file = sampleProject(folder);
    spoil(file);
    const before = contentsOf(folder);
    await expect(open(file)).rejects.toThrow(`${file}: ${cause}`);
    expect(contentsOf(folder)).toEqual(before);
    expect((await app.call('app:state', {})).project).toEqual(kept);
  });

  it('accepts a sound network put there by other means', async () => {
    const file = sampleProject(scratchFolder());
    withNetwork({ nodes: [{ id: 'a', demand: 1 }] })(file);
    expect((await open(file)).runs).toHaveLength(1);
  });

  it('opens or clearly refuses a file with bytes changed at random', async () => {
    const original = fs.readFileSync(sampleProject(scratchFolder()));
    const used = [...original.keys()].filter((at) => original[at] !== 0);
    const random = seededRandom(3);
    const codes = new Set<string>();
    for (let trial = 0; trial < 200; trial++) {
      const file = path.join(scratchFolder(), 'plan.headwater');
      const bytes = Buffer.from(original);
      bytes[used[randomBelow(random, used.length)]] = randomBelow(random, 256);
      fs.writeFileSync(file, bytes);
      const reply = await toReply(() => open(file));
      codes.add(reply.ok ? 'opened' : reply.code === 'storage' ? 'refused' : reply.message);
    }
    expect([...codes].sort()).toEqual(['opened', 'refused']);
  });

  it('refuses one that is open elsewhere, under any name, until it is closed there', async () => {
    const folder = scratchFolder();
    const file = sampleProject(folder);
    const alias = path.join(scratchFolder(), 'alias', path.basename(file));
    // Windows lets anyone make a junction to a folder, but not a link to a file.
    fs.symlinkSync(folder, path.dirname(alias), 'junction');
    const elsewhere = ProjectStore.open(file);
    const before = fs.readFileSync(file);
    for (const name of [file, alias]) await expect(open(name)).rejects.toThrow('already open in a Headwater window');
    await app.call('project:new', { name: 'Other' });
    const target = app.services.files.addTarget(file).token;
    await expect(app.call('project:save-copy', { target })).rejects.toThrow('already open');
    expect(fs.readFileSync(file).equals(before)).toBe(true);
    elsewhere.close();
    expect((await open(file)).name).toBe('North');
  });

  it('keeps an uploaded project in the projects folder, and nothing of one that it refuses', async () => {
    const upload = (file: string, name: string) =>
      app.call('project:open', { file: app.services.files.addSource(file, { name, uploaded: true }).token });
    const file = sampleProject(scratchFolder());
    expect((await upload(file, '../From Ann.headwater')).location).toBe(path.join(app.home, 'From Ann.headwater'));
    const before = fs.readdirSync(app.home);
    fs.writeFileSync(file, 'text');
    await expect(upload(file, 'notes.headwater')).rejects.toThrow(/^notes.headwater: this is not a Headwater project/);
    expect(fs.readdirSync(app.home)).toEqual(before);
  });
});
