import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { contentsOf, sampleProject } from '../db/samples';
import { bin, ensureBuilt, scratchFolder } from '../support/build';
import { headwater, watch } from '../support/cli';
import { fileOf } from './networks';

const through = ([program, ...prefix]: string[], args: string[]) =>
  watch(spawn(program, [...prefix, process.execPath, bin, ...args])).ended;

/** No file may grow past the limit, so writes fail part-way as they do on a full disk. */
const withRoomFor = (bytes: number, args: string[]) => through(['prlimit', `--fsize=${bytes}`], args);

/** Root writes anywhere, unless it gives up that power. */
const asPlainUser = (args: string[]) =>
  process.getuid() === 0 ? through(['setpriv', '--bounding-set=-dac_override'], args) : headwater(args);

/** Its run names every node, and so needs new pages in the file. */
const manySites = { nodes: Array.from({ length: 5000 }, (_, id) => ({ id: `site-${id}`, demand: 1 })), links: [] };

const save = (file: string) => ['solve', file, '--algorithm', 'greedy', '--scenario', 'Base', '--save'];
const refused = (cause: RegExp) => ({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });

beforeAll(() => ensureBuilt('node'));

describe.skipIf(process.platform !== 'linux').concurrent('nothing is changed', () => {
  it('by a full disk, when a run is saved', async () => {
    const folder = scratchFolder();
    const file = path.join(folder, 'sites.headwater');
    await headwater(['convert', fileOf(manySites), '-o', file]);
    const before = contentsOf(folder);
    const answer = await withRoomFor(fs.statSync(file).size, save(file));
    expect(answer).toEqual(refused(/sites.headwater: the disk .*full\. Nothing was changed\./));
    expect(contentsOf(folder)).toEqual(before);
  });

  it('by a full disk, when a project is written over another', async () => {
    const folder = scratchFolder();
    const file = sampleProject(folder);
    const before = contentsOf(folder);
    const answer = await withRoomFor(80_000, ['convert', fileOf(manySites), '-o', file]);
    expect(answer).toEqual(refused(/plan.headwater: the disk .*full\. Nothing was changed\./));
    expect(contentsOf(folder)).toEqual(before);
  });

  it.each(['folder', 'file'])('by a read-only %s, whose project can still be read', async (kind) => {
    const folder = scratchFolder();
    const file = sampleProject(folder);
    const before = contentsOf(folder);
    fs.chmodSync(kind === 'folder' ? folder : file, 0o555);
    const [writing, reading] = [await asPlainUser(save(file)), await asPlainUser(['runs', file])];
    fs.chmodSync(folder, 0o755);
    expect(writing).toEqual(refused(/plan.headwater: the file or its folder is read-only/));
    expect(reading).toMatchObject({ code: 0, stdout: expect.stringContaining('greedy') });
    expect(contentsOf(folder)).toEqual(before);
  });
});
