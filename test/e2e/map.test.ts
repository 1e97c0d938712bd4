import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { palettes } from '../../shared/map/palette';
import { startApp, type App } from '../support/app';
import { findOnMap, mapOf, mapSettled } from '../support/map';
import { Planner } from './planner';
import { writeTowns } from './towns';

const patiently = { timeout: 30_000 };

let app: App;
let planner: Planner;

beforeAll(async () => {
  app = await startApp();
  planner = new Planner(app);
});
afterEach(() => expect(app.errors.splice(0)).toEqual([]));
afterAll(() => app.close());

const textOf = (locator: { innerText(): Promise<string> }) => expect.poll(() => locator.innerText(), patiently);
const legend = () => app.page.getByRole('group', { name: 'Legend' });
const dock = () => app.page.getByRole('region', { name: 'Rules and tables' });
const mapName = () => expect.poll(() => mapOf(app.page).getAttribute('aria-label'), patiently);
const row = (name: string) =>
  app.page.getByRole('row').filter({ has: app.page.getByRole('gridcell').first().getByText(name, { exact: true }) });
const firstColumn = () => app.page.locator('[role=gridcell]:first-child').allInnerTexts();

/** How many of the map's pixels have exactly this colour. */
async function pixelsOf(color: string) {
  await mapSettled(app.page);
  return mapOf(app.page)
    .locator('canvas')
    .evaluate(
      (canvas: HTMLCanvasElement, wanted) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        let count = 0;
        for (let at = 0; at < data.length; at += 4)
          count += +(((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === wanted);
        return count;
      },
      parseInt(color.slice(1), 16),
    );
}

const paste = (text: string) =>
  app.page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);

describe('four towns', () => {
  beforeAll(async () => {
    await planner.importFiles(writeTowns());
    await planner.useAlgorithm('Greedy');
    await planner.solve();
  });

  it('shows the site, the loads and the bottleneck on a base map', async () => {
    await textOf(legend()).toMatch(/Open site.*Service area.*Bottleneck/s);
    const { site, sea, loads } = palettes.light;
    for (const color of [site, sea, loads[3]]) expect(await pixelsOf(color), color).toBeGreaterThan(30);
    expect(await pixelsOf(loads[4])).toBe(0);
    const { x, y } = await findOnMap(app.page, 'leeds york');
    await app.page.mouse.move(x, y);
    await textOf(app.page.getByRole('tooltip')).toMatch(/Leeds–York\s+Capacity 10\s+Flow 9 \(90%\)/);
    expect(await planner.accessibilityFaults()).toEqual([]);
  });

  it('opens and closes sites by click and by keyboard, and shows the overload', async () => {
    await planner.button('Try it by hand').click();
    const { x, y } = await findOnMap(app.page, 'York');
    await app.page.mouse.click(x, y);
    await mapName().toMatch(/0 sites$/);
    await findOnMap(app.page, 'Bradford');
    await app.page.keyboard.press('Enter');
    await textOf(planner.result).toMatch(/Does not fit\s+4 of the demand/);
    await textOf(legend()).toMatch(/Falls short.*Limiting link/s);
    expect(await pixelsOf(palettes.light.loads[4])).toBeGreaterThan(30);
    await planner.button('Leave').click();
  });

  it('makes a rule by right-click', async () => {
    const { x, y } = await findOnMap(app.page, 'Leeds');
    await app.page.keyboard.press('Escape');
    await app.page.mouse.click(x, y, { button: 'right' });
    await app.page.getByRole('menuitem', { name: 'Keep a site open here' }).click();
    await textOf(dock()).toContain('Leeds stays open');
  });

  it('sorts and filters a table, whose selection follows the map', async () => {
    await planner.showTab(/^Nodes/);
    expect(await row('Leeds').getAttribute('aria-selected')).toBe('true');
    await app.page.getByRole('columnheader', { name: 'Demand' }).click();
    await expect.poll(firstColumn).toEqual(['York', 'Leeds', 'Bradford', 'Hull']);
    await app.page.getByLabel('Filter nodes').fill('demand < 5');
    await expect.poll(firstColumn).toEqual(['Bradford', 'Hull']);
    await app.page.getByLabel('Filter nodes').fill('');
    await app.page.getByRole('columnheader', { name: 'Name' }).click();
  });

  it('refuses a bad cell in place, and corrects the network with a good one and with a paste', async () => {
    await row('Bradford').getByRole('gridcell').nth(1).click();
    await app.page.keyboard.type('-3');
    await app.page.keyboard.press('Enter');
    await textOf(dock().getByRole('alert')).toBe('Enter 0 or more.');
    expect(await planner.accessibilityFaults()).toEqual([]);
    await app.page.getByRole('textbox', { name: 'Demand' }).fill('2.5');
    await app.page.keyboard.press('Enter');
    await textOf(row('Bradford').getByRole('gridcell').nth(1)).toBe('2.5');

    await paste('1\nmany\n');
    await textOf(dock().getByRole('alert')).toContain('Nothing was pasted');
    await paste('7\n7\n');
    await textOf(row('York').getByRole('gridcell').nth(1)).toBe('7');
    await planner.showTab(/^Rules/);
    await textOf(dock()).toContain('Leeds stays open');
    expect(await dock().innerText()).not.toContain('Demand');
  });

  it('marks the starved region when no placement can fit', async () => {
    const { x, y } = await findOnMap(app.page, 'york hull');
    await app.page.mouse.click(x, y, { button: 'right' });
    await app.page.getByRole('menuitem', { name: 'Take this link out' }).click();
    await mapName().toBe('Map: 4 nodes, 2 links');
    await planner.solve();
    await textOf(legend()).toContain('Falls short');
    await findOnMap(app.page, 'Hull');
    // Hull can have no site, so its mark is a thin ring.
    expect(await pixelsOf(palettes.light.starved)).toBeGreaterThan(5);
  });
});

it('draws a network from nothing: add, link, move, delete and undo', async () => {
  const { page } = app;
  await page.getByRole('heading', { level: 1 }).getByRole('button').click();
  await page.getByRole('menuitem', { name: 'Close project' }).click();
  await planner.button('New project').click();
  await planner.button('Create').click();
  await planner.button('Draw on a blank sheet').click();
  await mapSettled(page);
  const { x, y } = await mapOf(page).boundingBox();
  const click = (right: number, down: number) => page.mouse.click(x + right, y + down);
  for (const [name, right] of [
    ['Depot', 200],
    ['Shop', 400],
  ] as const) {
    await click(right, 150);
    await planner.dialog.getByLabel('Name').fill(name);
    await page.keyboard.press('Enter');
    await planner.dialog.waitFor({ state: 'detached' });
  }
  await planner.button('Add links').click();
  await click(200, 150);
  await click(400, 150);
  expect(await planner.button('Add link').isDisabled()).toBe(true);
  await planner.dialog.getByLabel('Capacity', { exact: true }).fill('12');
  await planner.button('Add link').click();
  await mapName().toBe('Map: 2 nodes, 1 link');

  await planner.button('Move nodes').click();
  await page.mouse.move(x + 400, y + 150);
  await page.mouse.down();
  await page.mouse.move(x + 400, y + 250, { steps: 4 });
  await page.mouse.up();
  await planner.button(/^Undo.*Move Shop/).waitFor();
  await planner.button('Select').click();
  await page.mouse.move(x + 300, y + 200);
  await textOf(page.getByRole('tooltip')).toMatch(/Depot–Shop\s+Capacity 12/);

  await click(400, 250);
  await page.keyboard.press('Delete');
  await mapName().toBe('Map: 1 node, 0 links');
  await page.getByText('Its demand of 0 goes too, and 1 link.').first().waitFor();
  await planner.button('Undo: Delete Shop').click();
  await mapName().toBe('Map: 2 nodes, 1 link');

  // A drawn link has neither a length nor a unit cost until it is given one.
  await planner.showTab(/^Links/);
  const cells = await row('Depot').getByRole('gridcell').allInnerTexts();
  expect(cells.slice(0, 7)).toEqual(['Depot', 'Shop', '12', '', '', '', '']);
});
