import fs from 'node:fs';
import path from 'node:path';
import ExcelJS from 'exceljs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ProjectReader } from '../../db/project-reader';
import { ProjectStore } from '../../db/project-store';
import { outputFormat } from '../../main/cli/output-file';
import { backUpWork } from '../../main/cli/backups';
import { writeFileAtomically } from '../../main/services/atomic-file';
import { contentsOf, moreDemand, pathNetwork, sampleProject, sampleRun } from '../db/samples';
import { scratchFolder } from '../support/build';
import { headwater } from '../support/cli';
import { fileOf, threeTowns } from './networks';

const namesBeside = (file: string) => fs.readdirSync(path.dirname(file)).sort();

function fileHolding(text: string, name = 'plan.xlsx') {
  const file = path.join(scratchFolder(), name);
  fs.writeFileSync(file, text);
  return file;
}

async function fillIn(file: string) {
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(file);
  workbook.worksheets[0].addRow(['leeds', 12]);
  await workbook.xlsx.writeFile(file);
  return fs.readFileSync(file);
}

describe.concurrent('-o over a file', () => {
  it('keeps a project that holds work, once', async () => {
    const file = sampleProject(scratchFolder());
    const before = fs.readFileSync(file);
    const convert = () => headwater(['convert', fileOf(threeTowns), '-o', file]);
    expect(await convert()).toMatchObject({ code: 0, stderr: expect.stringContaining(`kept as ${file}.1.bak`) });
    expect(fs.readFileSync(`${file}.1.bak`).equals(before)).toBe(true);
    expect(await convert()).toMatchObject({ code: 0, stderr: '' });
    expect(namesBeside(file)).toEqual(['plan.headwater', 'plan.headwater.1.bak']);

    const store = ProjectStore.open(file);
    store.setBaseline(1, ['west']);
    store.close();
    expect((await convert()).stderr).toContain(`kept as ${file}.2.bak`);
  });

  it('keeps a workbook that was filled in, and no blank one or earlier report', async () => {
    const file = path.join(scratchFolder(), 'plan.xlsx');
    const template = () => headwater(['template', '-o', file]);
    const report = () =>
      headwater(['report', fileOf(threeTowns), '--algorithm', 'tree', '--only', 'headroom', '-o', file]);
    await template();
    expect(await template()).toMatchObject({ code: 0, stderr: '' });
    const filled = await fillIn(file);
    expect((await template()).stderr).toContain(`kept as ${file}.1.bak`);
    await fillIn(file);
    expect((await report()).stderr).toContain(`kept as ${file}.2.bak`);
    expect(await report()).toMatchObject({ code: 0, stderr: '' });
    expect(fs.readFileSync(`${file}.1.bak`).equals(filled)).toBe(true);
  });

  it('says what a project made from a project leaves out', async () => {
    const copy = path.join(scratchFolder(), 'copy.headwater');
    const { code, stderr } = await headwater(['convert', sampleProject(scratchFolder()), '-o', copy]);
    expect([code, stderr]).toEqual([0, expect.stringContaining('holds only North. Left out: 1 scenario, 1 run.')]);
  });
});

describe('a project holds work', () => {
  const changes: Record<string, (store: ProjectStore) => unknown> = {
    'a run': (store) => store.addRun(sampleRun(store, 1), null),
    'a correction': (store) => store.setEdits(1, 'Edit', [{ kind: 'add-node', id: 'new', fields: {} }]),
    'a rule': (store) => store.updateScenario({ ...store.scenario(1), rules: [moreDemand(2)] }, 'Grow'),
    'a note': (store) => store.updateScenario({ ...store.scenario(1), note: 'Ask finance' }, 'Note'),
    'a scenario': (store) => store.addScenario({ networkId: 1, name: 'Other', note: '', rules: [] }),
    'a network': (store) => store.addNetwork(pathNetwork('South', 4)),
    'another name': (store) => store.rename('Plan'),
  };

  it.each(Object.keys(changes))('once it has %s', (change) => {
    const file = path.join(scratchFolder(), 'plan.headwater');
    ProjectStore.create(file, pathNetwork('North'));
    const isKept = () => backUpWork(file, { kind: 'project', networkName: 'North' }) !== undefined;
    expect(isKept()).toBe(false);
    const store = ProjectStore.open(file);
    changes[change](store);
    store.close();
    expect(isKept()).toBe(true);
  });

  it('if it cannot be read, or goes by another extension', () => {
    const damaged = fileHolding('?', 'plan.headwater');
    expect(() => ProjectReader.read(damaged)).toThrow();
    expect(backUpWork(damaged, { kind: 'project', networkName: 'North' })).toBeDefined();
    const disguised = fileHolding('{}', 'plan.json');
    expect(backUpWork(disguised, { kind: 'network', content: '' })).toBeUndefined();
    fs.copyFileSync(sampleProject(scratchFolder()), disguised);
    expect(backUpWork(disguised, { kind: 'network', content: '' })).toBeDefined();
  });
});

describe('replacing a file', () => {
  const { platform } = process;
  afterEach(() => {
    vi.restoreAllMocks();
    Object.defineProperty(process, 'platform', { value: platform });
  });

  /** Stands in for Windows, where renaming over a file that is open elsewhere gives EPERM. */
  function holdOpen(attempts: number) {
    Object.defineProperty(process, 'platform', { value: 'win32' });
    const { rename } = fs.promises;
    vi.spyOn(fs.promises, 'rename').mockImplementation((from, to) =>
      attempts-- > 0 ? Promise.reject(Object.assign(new Error('denied'), { code: 'EPERM' })) : rename(from, to),
    );
  }

  it('waits for a program that soon lets go', async () => {
    const file = fileHolding('old');
    holdOpen(3);
    await writeFileAtomically(file, 'new');
    expect(fs.readFileSync(file, 'utf8')).toBe('new');
  });

  it('asks for one that does not to be closed, and leaves nothing behind', async () => {
    const file = fileHolding('old');
    const before = contentsOf(path.dirname(file));
    holdOpen(Infinity);
    await expect(writeFileAtomically(file, 'new', { backUp() {} })).rejects.toThrow('Close it in the other program');
    expect(contentsOf(path.dirname(file))).toEqual(before);
  });

  it('refuses a read-only one', async () => {
    const file = fileHolding('old');
    fs.chmodSync(file, 0o444);
    await expect(writeFileAtomically(file, 'new')).rejects.toThrow('read-only. Nothing was changed.');
    expect(fs.readFileSync(file, 'utf8')).toBe('old');
  });

  it('refuses an input under another of its names', () => {
    const input = fileHolding('{}', 'network.json');
    // Two names of one file, as two spellings are where case is ignored.
    const output = path.join(path.dirname(input), 'other.json');
    fs.linkSync(input, output);
    expect(() => outputFormat(output, ['json'], [input])).toThrow('is also an input');
  });

  it.skipIf(platform === 'win32')('keeps its permissions and a link to it, and syncs its folder', async () => {
    const file = fileHolding('old');
    const link = path.join(scratchFolder(), 'link.xlsx');
    fs.chmodSync(file, 0o600);
    fs.symlinkSync(file, link);
    const synced: number[] = [];
    vi.spyOn(fs, 'fsyncSync').mockImplementation((descriptor) => void synced.push(fs.fstatSync(descriptor).ino));
    await writeFileAtomically(link, 'new');
    expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode & 0o777]).toEqual(['new', 0o600]);
    expect(synced).toEqual([fs.statSync(path.dirname(file)).ino]);
  });
});
