import { createHash } from 'node:crypto';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { encodeSnapshot } from '../../shared/model/snapshot';
import { decodeLayout, encodeLayout } from '../../solver-worker/layout/stored';
import { tree } from '../bench/generators';
import { startServices } from '../support/services';

const NODES = 30;
const bytes = encodeSnapshot(tree(NODES));
const hash = createHash('sha256').update(bytes).digest('hex');

let host: Awaited<ReturnType<typeof startServices>>;
let model: { scenarioId: number };

beforeAll(async () => {
  host = await startServices();
  const { scenarios } = await host.services.workspace.addNetwork({ bytes, hash, name: 'Tree', nodeCount: NODES });
  model = { scenarioId: scenarios.at(-1).id };
});
afterAll(() => host.close());

it('computes a layout once, and from then on serves what the project has stored', async () => {
  const { workspace } = host.services;
  const first = await host.call('map:layout', { model });
  expect(first).toMatchObject(decodeLayout(workspace.storedLayout(hash), NODES));

  const mirrored = first.x.map((x) => -x);
  workspace.storeLayout(hash, encodeLayout({ ...first, x: mirrored }));
  expect((await host.call('map:layout', { model })).x).toEqual(mirrored);
});

it('routes under the rules of the scenario, with its required sites open', async () => {
  const rules = [{ select: { kind: 'ids', ids: ['3'] }, change: { kind: 'require' }, enabled: true }];
  await host.call('scenario:update', { ...model, label: 'Keep 3', rules: rules as never });
  const routing = await host.call('map:routing', { taskId: 'route', model, sources: ['unknown'] });
  expect([...routing.servedBy]).toEqual(new Array(NODES).fill(3));
});
