import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { ProjectStore } from '../../db/project-store';
import { describeProgress } from '../../main/cli/describe-progress';
import { solvedStep } from '../../shared/analyses/steps';
import { standingOfRepair } from '../../shared/comparison/promise';
import { objectiveOf } from '../../shared/objective';
import { proveStanding } from '../../shared/verdict';
import { moreDemand, sampleProject, sampleRun } from '../db/samples';
import { scratchFolder } from '../support/build';
import { headwater } from '../support/cli';
import { fileOf } from './networks';

/** Stored as the first release did, with no gap. */
function addRun(store: ProjectStore, scenarioId: number, sources: string[], claims: object) {
  const run = sampleRun(store, scenarioId, sources);
  store.addRun({ ...run, outcome: { ...run.outcome, ...claims } }, null);
}

it('the window, `runs` and a report grade a run by the best bound of its scenario', async () => {
  const file = sampleProject(scratchFolder());
  const store = ProjectStore.open(file);
  addRun(store, 1, ['n0', 'n1'], { lowerBound: 1 });
  addRun(store, 2, ['n0', 'n1', 'n2'], { lowerBound: 3, optimal: true });
  store.updateScenario({ ...store.scenario(2), rules: [moreDemand(0.5)] }, 'Shrink');
  addRun(store, 2, ['n0', 'n1'], {});
  expect(store.run(2).outcome).toMatchObject({ gap: 1 });
  expect(store.state().runs.map(({ standing }) => standing)).toEqual([
    { bound: 1, optimal: true, gap: 0 },
    { bound: 1, optimal: false, gap: 1 },
    { bound: 3, optimal: true, gap: 0 },
    { bound: 0, optimal: false, gap: null },
  ]);
  store.close();

  const report = path.join(scratchFolder(), 'report.html');
  const [{ stdout }] = await Promise.all([
    headwater(['runs', file]),
    headwater(['report', file, '--run', '1', '--only', 'headroom', '-o', report]),
  ]);
  const verdicts = stdout
    .trim()
    .split('\n')
    .map((line) => line.split(/ {2,}/).at(-1));
  expect(verdicts.slice(1)).toEqual([
    'Optimal',
    'At most 100% above optimal',
    'Optimal (out of date)',
    'No bound proven',
  ]);
  expect(fs.readFileSync(report, 'utf8')).toContain('Proven optimal');
});

it('a run on a network that looks misread is listed as doubtful', async () => {
  const file = path.join(scratchFolder(), 'empty.headwater');
  await headwater(['convert', fileOf({ name: 'No demand', nodes: [{ id: 'a' }], links: [] }), '-o', file]);
  await headwater(['solve', file, '--all-scenarios', '--save']);
  const { stdout } = await headwater(['runs', file, '--json']);
  expect(JSON.parse(stdout)).toMatchObject([{ optimal: true, doubtful: true }]);
});

it('a repair or a step of an analysis is not allowed the millionth a second time', () => {
  const [bound, cost] = [1_000_000, 1_000_000.5];
  const overloaded = { fits: false, repaired: { sources: [], cost } };
  const costs = { sites: cost, transport: 0, handling: 0, unmet: 0 };
  expect(standingOfRepair(overloaded, bound)).toEqual(proveStanding(cost, bound));
  expect(solvedStep({ sources: [], cost, costs }, bound).optimal).toBe(false);
});

it('the progress line says what the best so far measures', () => {
  const progress = { message: 'Searching', point: { seconds: 1, cost: 5000, lowerBound: 4200.9 } };
  const objective = objectiveOf({ terms: { transportRate: 1 }, units: { money: '£' } }, []);
  expect(describeProgress(progress, objective)).toBe('Searching: total cost £5,000, bound £4,200');
});
