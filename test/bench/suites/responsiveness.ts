import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import v8 from 'node:v8';
import vm from 'node:vm';
import type { Network } from '../../../shared/model/network';
import { moreDemand } from '../../db/samples';
import { Planner } from '../../e2e/planner';
import { startApp, type App } from '../../support/app';
import { scratchFolder } from '../../support/build';
import { headwater } from '../../support/cli';
import { mapSettled } from '../../support/map';
import { startServices } from '../../support/services';
import { fileOf } from '../commands';
import { mesh } from '../generators';
import { stallsDuring } from '../stalls';
import { reportGoal, startTable, timed, type Suite } from '../suite';

const NODES = 100_000;
const LONGEST_STALL_MS = 100;
const PASTE = 'Paste every demand';
const PATIENCE_MS = 90_000;
const RUNS = 1500;
const RUNS_BETWEEN_READINGS = 250;
/** Each run rightly keeps its line in the list of runs. */
const MOST_KB_A_RUN = 5;

type Services = Awaited<ReturnType<typeof startServices>>;
type Edit = () => Promise<unknown>;

/** What a planner does, through the window where that is a matter of keys, and otherwise by the call that it makes. */
function editsOf(app: App, { nodes, links }: Network): Record<string, Edit> {
  const planner = new Planner(app);
  const { page } = app;
  const correct = (edit: object) =>
    page.evaluate(
      async (text) => {
        const reply = await globalThis['headwater'].call('network:edit', JSON.parse(text));
        if (!reply.ok) throw new Error(reply.message);
      },
      JSON.stringify({ networkId: 1, label: 'Edit', edits: [edit] }),
    );
  async function typeDemand(row: number) {
    await page.locator('[role=row]').nth(row).locator('[role=gridcell]').nth(1).click();
    await page.keyboard.type('77');
    await page.keyboard.press('Enter');
  }
  async function paste(distinctValues: number) {
    await page.locator('[role=row]').nth(1).locator('[role=gridcell]').nth(1).click();
    const column = nodes.slice(1).map((_, row) => row % distinctValues);
    await page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
    }, column.join('\n'));
  }
  const { id, x = 0, y = 0 } = nodes[nodes.length >> 1];
  return {
    'Type a demand': () => typeDemand(1),
    'Type another': () => typeDemand(2),
    Undo: () => page.locator('button[aria-label^=Undo]').click(),
    'Move a node': () => correct({ kind: 'update-node', id, fields: { x: x + 3, y: y + 3 } }),
    'Change a capacity': () => correct({ kind: 'update-link', id: links[7].id, fields: { capacity: 99 } }),
    'Add a link': () =>
      correct({ kind: 'add-link', link: { id: 'new', source: id, target: nodes[0].id, capacity: 5 } }),
    'Delete a node': () => correct({ kind: 'delete-node', id: nodes[5].id }),
    [PASTE]: () => paste(9),
    'Type a demand after that': () => typeDemand(3),
    'New scenario': () => planner.newScenario('Growth'),
    'A rule on every demand': async () => {
      await planner.showTab(/^Rules/);
      await planner.addRule({ Factor: '1.2' });
    },
    [`${PASTE}, as a rule`]: async () => {
      await planner.showTab(/^Nodes/);
      await paste(7);
    },
    'Type a demand after that rule': () => typeDemand(4),
  };
}

async function measureStalls(network: Network, host: 'browser' | 'electron') {
  const project = path.join(scratchFolder(), 'large.headwater');
  const { code, stderr } = await headwater(['convert', fileOf(network).path, '-o', project]);
  if (code !== 0) throw new Error(stderr);
  const app = await startApp({ host, files: [project] });
  try {
    app.page.setDefaultTimeout(PATIENCE_MS);
    await mapSettled(app.page, PATIENCE_MS);
    await new Planner(app).showTab(/^Nodes/);
    await app.page.evaluate('headwater.onEvent(({ revision }) => revision && (window.changed = true)), null');
    const print = startTable(
      'Edit',
      'Window: longest task (ms)',
      'of which work',
      'Main process (ms)',
      'of which work',
    );
    const all = [];
    for (const [name, edit] of Object.entries(editsOf(app, network))) {
      await app.page.evaluate('window.changed = false');
      const { window, main } = await stallsDuring(app, async () => {
        await edit();
        await app.page.waitForFunction(() => 'changed' in globalThis && globalThis['changed']);
        await app.page.evaluate('new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn, 50)))');
        await mapSettled(app.page, PATIENCE_MS);
      });
      all.push({ window, main });
      print(name, ...[window.clock, window.work, main?.clock, main?.work].map((ms) => ms?.toFixed(0) ?? ''));
    }
    if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
    console.log();
    for (const part of host === 'electron' ? ['window', 'main'] : ['window']) {
      const longest = Math.max(...all.map((stalls) => stalls[part].clock));
      const goal = `no edit stalls the ${part === 'main' ? 'main process' : part} over ${LONGEST_STALL_MS} ms`;
      reportGoal(goal, `${longest.toFixed(0)} ms`, longest <= LONGEST_STALL_MS);
    }
  } finally {
    await app.close();
  }
}

async function withNetwork(network: Network, work: (app: Services) => Promise<void>) {
  const app = await startServices();
  try {
    const files = [app.services.files.addSource(fileOf(network).path).token];
    await app.call('import:apply', { taskId: 'import', files, options: {} });
    await work(app);
  } finally {
    await app.close();
  }
}

async function measureSaving(app: Services, { nodes }: Network) {
  const model = { scenarioId: 1 };
  const edits = [{ kind: 'update-node' as const, id: nodes[0].id, fields: { demand: 77 } }];
  const target = app.services.files.addTarget(path.join(scratchFolder(), 'network.xlsx')).token;
  const others = {
    'nothing, the first time': undefined,
    nothing: undefined,
    'a layout': () => app.call('map:layout', { model }),
    'an export': () => app.call('network:export', { taskId: 'export', model, name: 'Large', format: 'xlsx', target }),
  };
  const print = startTable('Beside', 'Saving an edit (ms)', 'Undo (ms)', 'The other work (ms)');
  let overtook = true;
  for (const [name, start] of Object.entries(others)) {
    const other = start && timed(start);
    const saving = await timed(() => app.call('network:edit', { networkId: 1, label: 'Edit', edits }));
    const undoing = await timed(() => app.call('project:undo', {}));
    const otherSeconds = (await other)?.seconds;
    if (other && otherSeconds <= saving.seconds + undoing.seconds) overtook = false;
    print(
      name,
      ...[saving.seconds, undoing.seconds, otherSeconds].map((time) => (time ? Math.round(1000 * time) : '')),
    );
  }
  console.log();
  reportGoal(
    'saving and Undo wait behind neither a layout nor an export',
    overtook ? 'both end first' : 'waited',
    overtook,
  );
}

/** Each run is on another model, so that a cache which never lets go would show. */
async function measureMemory(app: Services) {
  v8.setFlagsFromString('--expose-gc');
  const collect = vm.runInNewContext('gc');
  const print = startTable('Runs', 'Heap of the services (MB)', 'Whole process (MB)', 'An edit and a run (ms)');
  const heaps = [];
  for (let done = 0; done < RUNS;) {
    const { seconds } = await timed(async () => {
      for (const last = done + RUNS_BETWEEN_READINGS; done < last; done++) {
        await app.call('scenario:update', { scenarioId: 1, label: 'Vary', rules: [moreDemand(1 + done / 10_000)] });
        await app.call('run:start', { taskId: 'solve', scenarioId: 1, algorithm: 'greedy', parameters: {} });
        app.events.length = 0;
      }
    });
    collect();
    await sleep(100);
    const { heapUsed, rss } = process.memoryUsage();
    heaps.push(heapUsed);
    print(
      done,
      (heapUsed / 2 ** 20).toFixed(1),
      Math.round(rss / 2 ** 20),
      Math.round((1000 * seconds) / RUNS_BETWEEN_READINGS),
    );
  }
  console.log();
  const growth = (heaps.at(-1) - heaps[0]) / 1024 / (RUNS - RUNS_BETWEEN_READINGS);
  reportGoal(`the heap grows by at most ${MOST_KB_A_RUN} kB a run`, `${growth.toFixed(1)} kB`, growth <= MOST_KB_A_RUN);
}

export const suite: Suite = {
  title: 'Editing 100,000 nodes, and memory over 1,500 runs (--host electron for the desktop window)',
  async run({ wanted, flags }) {
    if (wanted('memory')) await withNetwork(mesh(400), measureMemory);
    const large = mesh(NODES);
    const unplaced = { ...large, nodes: large.nodes.map((node) => ({ ...node, x: undefined, y: undefined })) };
    if (wanted('saving')) await withNetwork(unplaced, (app) => measureSaving(app, unplaced));
    if (wanted('stalls')) await measureStalls(large, flags.host === 'electron' ? 'electron' : 'browser');
    if (wanted('stalls-unplaced')) await measureStalls(unplaced, flags.host === 'electron' ? 'electron' : 'browser');
  },
};
