// A project file of each released format, with every feature in it. Neither it nor its .json is ever changed.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, it } from 'vitest';
import { migrations } from '../../db/migrations';
import { decodeSnapshot } from '../../shared/model/snapshot';
import { fits } from '../../shared/result';
import { root, scratchFolder } from '../support/build';
import { startServices } from '../support/services';

let app: Awaited<ReturnType<typeof startServices>>;
afterEach(() => app.close());

it.each(migrations.map((_, index) => index + 1))('a project of format %i opens whole', async (format) => {
  app = await startServices();
  const released = path.join(root, `test/db/released/format-${format}`);
  const expected = JSON.parse(fs.readFileSync(`${released}.json`, 'utf8'));
  const file = path.join(scratchFolder(), 'plan.headwater');
  fs.copyFileSync(`${released}.headwater`, file);

  const state = await app.call('project:open', { file: app.services.files.addSource(file).token });
  expect(state).toMatchObject(expected.project);
  expect(await Promise.all(state.runs.map(({ id }) => app.call('run:get', { runId: id })))).toMatchObject(
    expected.runs,
  );
  for (const [snapshot, network] of Object.entries(expected.snapshots)) {
    expect(decodeSnapshot(await app.call('network:snapshot', { snapshot }))).toEqual(network);
  }

  // Its corrections and rules must also still mean what they meant, and its drawing be the one that was saved.
  for (const { id, outcome } of expected.runs.filter((run) => run.outcome.sources)) {
    const check = await app.call('placement:check', { model: { runId: id }, sources: outcome.sources });
    expect(check).toMatchObject({ cost: outcome.cost, fits: fits(outcome) });
  }
  const { x, y } = await app.call('map:layout', { model: { scenarioId: expected.layout.scenarioId } });
  expect({ x: [...x], y: [...y] }).toEqual({ x: expected.layout.x, y: expected.layout.y });
});
