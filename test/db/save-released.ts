// `npx tsx test/db/save-released.ts` writes the project of the latest format for released.test.ts, with its features in it.
import fs from 'node:fs';
import path from 'node:path';
import { migrations } from '../../db/migrations';
import { decodeSnapshot } from '../../shared/model/snapshot';
import { ruleForAll } from '../../shared/scenario/rule';
import { fileOf } from '../main/networks';
import { root } from '../support/build';
import { startServices } from '../support/services';

const network = {
  name: 'Valley',
  units: { amount: 'pallets', money: '£', distance: 'km', period: 'week' },
  nodes: [
    { id: 'west', demand: 4, cost: 20, handling: 0.5, region: '01' },
    { id: 'middle', demand: 4, cost: 30, supply: 40 },
    { id: 'east', demand: 4.5, cost: 25 },
  ],
  links: [
    { id: 'w', source: 'west', target: 'middle', capacity: 9, length: 12 },
    { id: 'e', source: 'middle', target: 'east', capacity: 9, length: 30 },
    { id: 'around', source: 'east', target: 'west', capacity: 0.5, length: 50 },
  ],
};

async function fill({ call, services }: Awaited<ReturnType<typeof startServices>>) {
  const solve = (scenarioId: number, algorithm: string) =>
    call('run:start', { taskId: 'solve', scenarioId, algorithm, parameters: {} });
  await call('import:apply', {
    taskId: 'import',
    files: [services.files.addSource(fileOf(network)).token],
    options: {},
  });
  await solve(1, 'greedy');
  await call('network:edit', {
    networkId: 1,
    label: 'Correct',
    edits: [
      { kind: 'set-values', columns: [{ field: 'demand', ids: ['west', 'middle'], values: [5, 3] }] },
      { kind: 'set-units', units: { ...network.units, period: 'day' } },
      { kind: 'set-terms', terms: { transportRate: 0.1 } },
    ],
  });
  await call('network:set-baseline', { networkId: 1, sources: ['west', 'east'] });
  await call('project:choose-solver', { algorithm: 'best', parameters: { timeLimit: 20 } });
  const scenarios = {
    Near: [
      ruleForAll({ kind: 'goal', goal: 'total-cost', terms: { transportRate: 0.2, reach: 10, unmetPenalty: 5 } }),
      ruleForAll({ kind: 'term', term: 'reach', operation: 'multiply', value: 2 }),
      ruleForAll({ kind: 'values', columns: [{ field: 'cost', ids: ['middle'], values: [11] }] }),
    ],
    'Sites alone': [ruleForAll({ kind: 'goal', goal: 'cheapest-sites', terms: {} })],
    'No site': [ruleForAll({ kind: 'forbid' })],
  };
  for (const [name, rules] of Object.entries(scenarios))
    await call('scenario:create', { networkId: 1, name, rules: rules.map((rule, at) => ({ ...rule, id: `${at}` })) });
  for (const scenarioId of [1, 2, 3, 4]) await solve(scenarioId, 'best');
  // A ring is no tree, which the project notes.
  await solve(3, 'tree').catch(() => {});
  await call('run:save-by-hand', { scenarioId: 1, sources: ['east'], name: 'East alone' });
}

async function main() {
  const app = await startServices();
  await fill(app);
  const { x, y } = await app.call('map:layout', { model: { scenarioId: 1 } });
  const { name, networks, scenarios, runs, inapplicable, solver } = (await app.call('app:state', {})).project;
  const [{ snapshot }] = networks;
  const expected = {
    project: { name, networks, scenarios, runs, inapplicable, solver },
    runs: await Promise.all(runs.map(({ id }) => app.call('run:get', { runId: id }))),
    snapshots: { [snapshot]: decodeSnapshot(await app.call('network:snapshot', { snapshot })) },
    layout: { scenarioId: 1, x: [...x], y: [...y] },
  };
  const released = path.join(root, `test/db/released/format-${migrations.length}`);
  fs.writeFileSync(`${released}.json`, JSON.stringify(expected));
  await app.call('project:save-copy', { target: app.services.files.addTarget(`${released}.headwater`).token });
  await app.close();
}

void main();
