import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { ProjectStore } from '../../db/project-store';
import { algorithms } from '../../shared/algorithms/catalogue';
import { contentsOf, moreDemand } from '../db/samples';
import { exampleFile, scratchFolder } from '../support/build';
import { headwater, startHeadwater, WINDOW_ADDRESS } from '../support/cli';
import { fileOf, ring, starved, threeTowns } from './networks';

async function json(...args: string[]) {
  const { code, stdout, stderr } = await headwater([...args, '--json']);
  return { code, stderr, answer: JSON.parse(stdout) };
}

/** Base, Growth (which needs every site) and Closed (in which nothing can fit). */
async function townsProject() {
  const file = path.join(scratchFolder(), 'towns.headwater');
  await headwater(['convert', fileOf(threeTowns), '-o', file]);
  const store = ProjectStore.open(file);
  store.addScenario({ networkId: 1, name: 'Growth', note: '', rules: [moreDemand(3)] });
  const forbidAll = { select: { kind: 'all' }, change: { kind: 'forbid' }, enabled: true } as const;
  store.addScenario({ networkId: 1, name: 'Closed', note: '', rules: [forbidAll] });
  store.close();
  return file;
}

describe.concurrent('solve', () => {
  it('answers in words, with paths relative to where it was typed', async () => {
    const { code, stdout, stderr } = await headwater(['solve', 'network.json'], {
      cwd: path.dirname(fileOf(threeTowns)),
    });
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/Cost +3\n[^]*Peak load +100%\nVerdict +Optimal\n[^]*1 site: middle\n$/);
  });

  it("gives figures in the network's units", async () => {
    const file = fileOf({ ...threeTowns, units: { money: '£', amount: 'pallets', distance: 'km', period: 'year' } });
    const [solved, compared, short] = await Promise.all([
      headwater(['solve', file, '--unmet-penalty', '0.1']),
      headwater(['compare', file, '--algorithm', 'tree']),
      headwater(['solve', fileOf({ ...starved, units: { amount: 'pallets' } })]),
    ]);
    expect(solved.stdout).toMatch(/Total cost +£1.20 a year\n +Penalties +£1.20\nUnmet demand +12 pallets a year\n/);
    expect(compared.stdout).toMatch(/tree +1 +£3 \*[^]*costs less than £3 a year\./);
    expect(short.stdout).toContain('Short by 3 pallets');
  });

  it('scales demand and capacity', async () => {
    const scaled = async (...flags: string[]) => (await json('solve', fileOf(threeTowns), ...flags)).answer.cost;
    expect(await scaled('--demand-scale', '0.5')).toBe(2);
    expect(await scaled('--capacity-scale', '0.25')).toBe(7);
  });

  it('exits with 1 and names the starved region when nothing can fit', async () => {
    const { code, stdout } = await headwater(['solve', fileOf(starved)]);
    expect([code, stdout]).toEqual([1, expect.stringContaining('Short by 3: island (limited by link ferry)')]);
  });

  it('exits with 3 when the algorithm does not apply', async () => {
    const answer = await headwater(['solve', fileOf(ring), '--algorithm', 'tree']);
    expect(answer).toEqual({ code: 3, stdout: '', stderr: expect.stringMatching(/cycle|loop|ring/) });
  });

  it.each([
    [['--algorithm', 'magic'], 'Allowed choices are'],
    [['--time-limit', 'soon'], '--time-limit'],
    [['--seed', '1.5'], 'whole number'],
    [['--demand-scale', '-1'], '0 or more'],
    [['--scenario', 'Base'], 'needs a project'],
    [['--all-scenarios'], 'needs a project'],
    [['missing.csv'], 'missing.csv'],
  ])('exits with 2 on %j', async (flags, words) => {
    const answer = await headwater(['solve', fileOf(threeTowns), ...flags]);
    expect(answer).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(words) });
  });

  it('lets no name steer the terminal', async () => {
    const { stdout } = await headwater(['solve', fileOf({ nodes: [{ id: 'a\u001b[2Jb', demand: 1 }], links: [] })]);
    expect(stdout).toContain('a\ufffd[2Jb');
  });
});

describe.concurrent('a project as FILES', () => {
  it('is its first network or a named scenario, and is not changed even while a window has it', async () => {
    const file = await townsProject();
    const window = ProjectStore.open(file);
    const before = fs.readFileSync(file);
    expect((await json('solve', file)).answer.cost).toBe(3);
    expect((await json('solve', file, '--scenario', 'Growth')).answer.cost).toBe(7);
    expect((await headwater(['solve', file, '--scenario', 'Peak'])).stderr).toContain(
      'It has: "Base", "Growth", "Closed"',
    );
    expect((await headwater(['solve', file, '--all-scenarios', '--save'])).stderr).toContain('already open');
    window.close();
    expect(fs.readFileSync(file).equals(before)).toBe(true);
  });

  it('has the corrections made in Base, and warns of the rules of Base that it leaves out', async () => {
    const file = await townsProject();
    const store = ProjectStore.open(file);
    const ids = threeTowns.nodes.map(({ id }) => id);
    const columns = [{ field: 'cost' as const, ids, values: ids.map(() => 11) }];
    store.setEdits(1, 'Paste', [{ kind: 'set-values', columns }], [{ scenarioId: 1, rules: [moreDemand(3)] }]);
    store.close();
    const { answer, stderr } = await json('solve', file);
    expect([answer.cost, stderr]).toEqual([11, expect.stringContaining('without the 1 rule of "Base"')]);
  });

  it('takes --default-demand', async () => {
    const file = path.join(scratchFolder(), 'gaps.headwater');
    await headwater(['convert', fileOf({ nodes: [{ id: 'a' }, { id: 'b', demand: 1 }], links: [] }), '-o', file]);
    expect((await json('solve', file, '--default-demand', '2')).answer.sources).toEqual(['a', 'b']);
  });

  it('has all its scenarios solved, and keeps the runs only when asked', async () => {
    const file = await townsProject();
    const before = contentsOf(path.dirname(file));
    const { code, answer } = await json('solve', file, '--all-scenarios');
    expect([code, answer]).toMatchObject([
      1,
      [
        { network: 'Three towns', scenario: 'Base', cost: 3 },
        { scenario: 'Growth', cost: 7 },
        { scenario: 'Closed', infeasible: true, unmetDemand: 12 },
      ],
    ]);
    expect(contentsOf(path.dirname(file))).toEqual(before);

    expect((await headwater(['solve', file, '--all-scenarios', '--save'])).stdout).toMatch(/Growth +3 +7 /);
    const runs = (await json('runs', file)).answer;
    expect(runs.map((run) => [run.scenario, run.cost, run.outOfDate]).sort()).toEqual([
      ['Base', 3, false],
      ['Closed', undefined, false],
      ['Growth', 7, false],
    ]);
  });
});

describe.concurrent('compare', () => {
  it('gives a result for each algorithm that applies, and explains the others', async () => {
    const { code, answer, stderr } = await json('compare', fileOf(ring));
    expect(code).toBe(0);
    expect(answer.map((result) => result.algorithm)).toEqual(
      algorithms.map(({ id }) => id).filter((id) => id !== 'tree'),
    );
    expect(stderr).toMatch(/^tree is left out: /);
  });

  it('adds each algorithm’s working when asked to explain', async () => {
    const { answer } = await json('compare', fileOf(ring), '--explain');
    const keys = answer.map(({ algorithm, explanation }) => [algorithm, Object.keys(explanation ?? {})[0]]);
    expect(Object.fromEntries(keys)).toEqual({
      greedy: 'order',
      'tree-embedding': 'clusters',
      'treewidth-approx': 'bags',
      'treewidth-ptas': 'bags',
    });
  });

  it('marks the cheapest placement that fits, and never one that overloads', async () => {
    const flags = ['--algorithm', 'treewidth-ptas', '--algorithm', 'greedy'];
    const { stdout } = await headwater(['compare', exampleFile(), ...flags]);
    const [greedy, ptas] = stdout
      .split('\n')
      .slice(1, 3)
      .map((row) => row.split(/ {2,}/));
    const [fitting, overloading, repaired] = [greedy[2], ptas[2], ptas[5]];
    const amount = (cell: string) => Number(cell.replace(/[£,*]/g, ''));
    expect([greedy[4], ptas[4]]).toEqual(['yes', 'NO']);
    expect(amount(overloading)).toBeLessThan(Math.min(amount(fitting), amount(repaired)));
    const marked = [fitting, overloading, repaired].filter((cell) => cell.endsWith('*'));
    expect(marked.map(amount)).toContain(Math.min(amount(fitting), amount(repaired)));
    expect(marked).not.toContain(overloading);
    expect(stdout).toMatch(/treewidth-ptas +Does not fit: needs [\d.]+% more capacity on \d+ links?/);
  });

  it('answers as solve does when nothing can fit', async () => {
    expect(await json('compare', fileOf(starved))).toEqual(await json('solve', fileOf(starved)));
  });
});

describe.skipIf(process.platform !== 'linux').concurrent('open', () => {
  async function fallBack(env: Record<string, string>) {
    const home = { HEADWATER_HOME: scratchFolder(), DISPLAY: '', WAYLAND_DISPLAY: '' };
    const { child, printed, ended } = await startHeadwater(['open'], { env: { ...home, ...env } });
    await printed(WINDOW_ADDRESS);
    child.kill('SIGINT');
    const { code, stderr } = await ended;
    return [code, stderr.replace(/^warning: .*\n/, '')];
  }

  it('says in one line that there is no display, and serves the window instead', async () => {
    expect(await fallBack({})).toEqual([0, expect.stringMatching(/^There is no display, so .* browser.*\n$/)]);
  });

  it('does the same when Electron will not start', async () => {
    const folder = scratchFolder();
    fs.writeFileSync(path.join(folder, 'electron'), '#!/bin/sh\necho "libgtk is missing" >&2\nexit 1\n', {
      mode: 0o755,
    });
    expect(await fallBack({ DISPLAY: 'unused', ELECTRON_OVERRIDE_DIST_PATH: folder })).toEqual([
      0,
      expect.stringMatching(/^Electron would not start \(libgtk is missing\), so .*\n$/),
    ]);
  });
});
