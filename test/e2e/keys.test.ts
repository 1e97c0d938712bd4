/** Playwright's keys go straight to the page. These go through the display, so the native menus see them too. */
import { execFileSync, spawnSync } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { electronFolder, startApp, type App } from '../support/app';
import { needing } from '../support/outside';
import { Planner } from './planner';
import { writeTowns } from './towns';

const hasTools = ['xdotool', 'Xvfb'].every((tool) => !spawnSync(tool, ['-help']).error);
const title = hasTools
  ? needing('real keys in Electron', 'ELECTRON_OVERRIDE_DIST_PATH')
  : 'real keys in Electron (skipped: xdotool or Xvfb is not installed)';

describe.skipIf(!electronFolder || !hasTools)(title, () => {
  let app: App;
  let planner: Planner;
  let display: string;

  const xdotool = (...args: string[]) => execFileSync('xdotool', args, { env: { ...process.env, DISPLAY: display } });
  const press = (...keys: string[]) => xdotool('key', ...keys);
  const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 30_000 });
  const demandCells = () => app.page.locator('[role=gridcell]:nth-child(2)');
  const demands = () => eventually(async () => (await demandCells().allInnerTexts()).join(' '));

  beforeAll(async () => {
    // Always a display of its own: these keys must never land on somebody's desktop.
    vi.stubEnv('DISPLAY', '');
    app = await startApp({ host: 'electron', viewport: { width: 1280, height: 900 } });
    planner = new Planner(app);
    display = await app.electron.evaluate(() => process.env.DISPLAY);
    await planner.importFiles(writeTowns());
    const window = await app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].getNativeWindowHandle().readUInt32LE(),
    );
    xdotool('windowfocus', '--sync', String(window));
    await planner.showTab(/^Nodes/);
  });

  afterAll(() => app.close());

  it('undoes and redoes the last edit, and not old typing in the filter', async () => {
    const filter = app.page.getByLabel('Filter nodes');
    await filter.click();
    xdotool('type', 'north');
    await demands().toBe('4 5');
    await demandCells().first().click();
    press('9', 'Return');
    await demands().toBe('9 5');

    for (const redo of ['ctrl+y', 'ctrl+shift+z']) {
      press('ctrl+z');
      await demands().toBe('4 5');
      press(redo);
      await demands().toBe('9 5');
    }
    await filter.click();
    press('ctrl+z');
    await demands().toBe('4 5');
    expect(await filter.inputValue()).toBe('north');

    press('End', 'x');
    await demands().toBe('');
    press('ctrl+z');
    await eventually(() => filter.inputValue()).toBe('north');
    await filter.fill('');
  });

  it('fills down, clears, copies and pastes, each as one step', async () => {
    await demandCells().first().click();
    press('shift+Down', 'shift+Down', 'ctrl+c', 'ctrl+d');
    await demands().toBe('4 4 4 3');
    expect(await planner.dialog.count()).toBe(0);
    press('7', 'ctrl+z', 'Delete');
    await demands().toBe('0 0 0 3');
    press('ctrl+v');
    await demands().toBe('4 5 6 3');
    press('ctrl+z');
    await demands().toBe('0 0 0 3');
    press('ctrl+z');
    await demands().toBe('4 4 4 3');
    press('ctrl+z');
    await demands().toBe('4 5 6 3');
  });

  it('leaves Ctrl+D to the menu outside a table, and takes back a click by hand', async () => {
    await planner.showTab(/^Rules/);
    press('ctrl+d');
    await planner.dialog.getByLabel('Name').fill('Trial');
    press('Return');
    await planner.scenario('Trial').waitFor();
    await planner.showTab(/^Nodes/);
    await app.page.getByRole('gridcell', { name: 'York', exact: true }).click();
    await planner.button('Open it by hand').click();
    await planner.result.getByText('Every demand is met').waitFor();
    press('ctrl+z', 'ctrl+z');
    await planner.result.getByText('Does not fit').waitFor();
    await app.page.getByText('Nothing to undo by hand').first().waitFor();
    expect([await planner.scenario('Trial').count(), app.errors]).toEqual([1, []]);
  });
});
