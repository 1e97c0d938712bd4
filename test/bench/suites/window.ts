import fs from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import type { Network } from '../../../shared/model/network';
import { startApp, type App } from '../../support/app';
import { scratchFolder } from '../../support/build';
import { headwater } from '../../support/cli';
import { findOnMap, mapOf, mapSettled, solveGreedily } from '../../support/map';
import { networkNames, readCleanNetwork } from '../../support/outside';
import { backbone, mesh, streets } from '../generators';
import { reportGoal, startTable, type Suite } from '../suite';

const CLICKS = 7;
const PAN_SECONDS = 3;
/** On the welcome page first, so that the application's own start is not counted. */
const IDLE_MS = 2000;
const PATIENCE_MS = 180_000;

const median = (values: number[]) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** Seconds from picking a project file to its finished map: opening, reading and layout included. */
async function open(app: App, network: Network) {
  const folder = scratchFolder();
  const [json, project] = ['json', 'headwater'].map((extension) => path.join(folder, `network.${extension}`));
  fs.writeFileSync(json, JSON.stringify(network));
  const { code, stderr } = await headwater(['convert', json, '-o', project]);
  if (code !== 0) throw new Error(stderr);
  await app.page.evaluate(`
    addEventListener('change', () => (window.pickedAt = performance.now()), true);
    addEventListener('click', () => (window.pickedAt = performance.now()), true);
    new MutationObserver(() => {
      if (document.querySelector('[role=application][aria-busy=false]')) window.drawnAt ??= performance.now();
    }).observe(document.body, { subtree: true, attributeFilter: ['aria-busy'] });`);
  await app.page.waitForTimeout(IDLE_MS);
  await app.pickFiles([project], () => app.page.getByRole('button', { name: 'Open a project' }).click());
  await mapSettled(app.page, PATIENCE_MS);
  return app.page.evaluate<number>('(drawnAt - pickedAt) / 1000');
}

/** Drags the map round a circle, one step for each frame that the browser manages, and counts the map's own redraws. */
async function pan(page: Page) {
  const { x, y, width, height } = await mapOf(page).boundingBox();
  const [fromX, fromY] = [x + width / 2, y + height / 2];
  await page.mouse.move(fromX, fromY);
  await page.mouse.down();
  const perSecond = await page.evaluate<number>(`new Promise((resolve) => {
    const canvas = document.querySelector('[role=application] canvas');
    const context = canvas.getContext('2d');
    let [frames, cleared] = [0, false];
    context.clearRect = (...box) => ((cleared = true), CanvasRenderingContext2D.prototype.clearRect.apply(context, box));
    const started = performance.now();
    const step = () => {
      const seconds = (performance.now() - started) / 1000;
      [frames, cleared] = [frames + cleared, false];
      if (seconds >= ${PAN_SECONDS}) return resolve(frames / seconds);
      const angle = (4 * Math.PI * seconds) / ${PAN_SECONDS};
      const at = { clientX: ${fromX} + 250 * Math.sin(angle), clientY: ${fromY} + 60 * (1 - Math.cos(angle)) };
      canvas.dispatchEvent(new PointerEvent('pointermove', { ...at, pointerId: 1, pointerType: 'mouse', buttons: 1, bubbles: true }));
      requestAnimationFrame(step);
    };
    step();
  })`);
  await page.mouse.up();
  await mapSettled(page);
  return perSecond;
}

/** Milliseconds from each click on a node until the window shows the verifier's answer, and until the map is redrawn. */
async function toggleByHand(page: Page, network: Network) {
  const node = network.nodes.find(
    ({ demand, candidate, required, cost }) => demand && candidate !== false && !required && cost !== 0,
  );
  await page.getByRole('button', { name: 'Try it by hand' }).click();
  const { x, y } = await findOnMap(page, node.id);
  const [answered, redrawn]: number[][] = [[], []];
  for (let click = 0; click < CLICKS; click++) {
    await page.evaluate(`{
      const cost = () => [...document.querySelectorAll('dt')].find((term) => /^(Total cost|Cost)$/.test(term.textContent.trim())).nextElementSibling.textContent;
      const before = cost();
      let clickedAt, answeredAt;
      addEventListener('pointerup', (event) => (clickedAt = event.timeStamp), { once: true, capture: true });
      window.clicked = new Promise((resolve) => {
        const watcher = new MutationObserver(() => {
          if (cost() !== before && /\\d/.test(cost())) answeredAt ??= performance.now();
          if (!answeredAt || document.querySelector('[role=application][aria-busy=true]')) return;
          watcher.disconnect();
          resolve([answeredAt - clickedAt, performance.now() - clickedAt]);
        });
        watcher.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
      });
      null;
    }`);
    await page.mouse.click(x, y);
    const [answer, redraw] = await page.evaluate<number[]>('clicked');
    answered.push(answer);
    redrawn.push(redraw);
    await page.waitForTimeout(350);
  }
  return { answer: median(answered), slowestAnswer: Math.max(...answered), redraw: median(redrawn) };
}

async function measure(network: Network, host: 'browser' | 'electron') {
  const app = await startApp({ host });
  try {
    const drawn = await open(app, network);
    await solveGreedily(app.page);
    await mapSettled(app.page, PATIENCE_MS);
    const frames = await pan(app.page);
    const byHand = await toggleByHand(app.page, network);
    if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
    return { drawn, frames, ...byHand };
  } finally {
    await app.close();
  }
}

const withoutPositions = (network: Network): Network => ({
  ...network,
  name: `${network.name}-unplaced`,
  nodes: network.nodes.map((node) => ({ ...node, x: undefined, y: undefined })),
});

export const suite: Suite = {
  title: 'The window, in a real browser at 1280x720 (--host electron for the desktop one)',
  async run({ folder, wanted, flags }) {
    const named = (name: string, standIn: () => Network) =>
      folder && networkNames(folder).includes(name) ? readCleanNetwork(folder, name) : standIn();
    const world = named('wan-world', () => backbone(3815));
    const roads = named('road-berlin-priced', () => withoutPositions(streets(13_000)));
    const large = withoutPositions(mesh(100_000));

    const print = startTable(
      'Network',
      'Nodes',
      'Drawn (s)',
      'Panning (frames/s)',
      'By hand: answer (ms)',
      'slowest',
      'map redrawn (ms)',
    );
    const results = new Map<Network, Awaited<ReturnType<typeof measure>>>();
    for (const network of [world, roads, large].filter(({ name }) => wanted(name))) {
      const result = await measure(network, flags.host === 'electron' ? 'electron' : 'browser');
      results.set(network, result);
      const { drawn, frames, answer, slowestAnswer, redraw } = result;
      print(
        network.name,
        network.nodes.length,
        drawn.toFixed(2),
        ...[frames, answer, slowestAnswer, redraw].map(Math.round),
      );
    }

    console.log();
    if (results.has(world)) {
      const { drawn, frames, answer } = results.get(world);
      reportGoal(`${world.name} is drawn within 1.5 s`, `${drawn.toFixed(2)} s`, drawn <= 1.5);
      reportGoal(`${world.name} pans at 30 frames a second`, frames.toFixed(0), frames >= 30);
      reportGoal(
        `a site opened or closed by hand on ${world.name} is answered within 100 ms`,
        `${answer.toFixed(0)} ms`,
        answer <= 100,
      );
    }
    if (results.has(roads)) {
      const { drawn } = results.get(roads);
      reportGoal(`${roads.name} is usable within 5 s`, `${drawn.toFixed(2)} s`, drawn <= 5);
    }
  },
};
