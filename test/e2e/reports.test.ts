import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { afterEach, describe, expect, it } from 'vitest';
import { readCsv } from '../solver-worker/reports/cases';
import { electronFolder, startApp, type App } from '../support/app';
import { launchChromium } from '../support/chromium';
import { needing } from '../support/outside';
import { Planner } from './planner';

let app: App;
afterEach(() => app.close());

async function solvedExample(host: 'browser' | 'electron') {
  app = await startApp({ host });
  const planner = new Planner(app);
  await planner.openExample(/Irish access tree/);
  await planner.solve();
  return planner;
}

const openDialog = (planner: Planner) => planner.choose('Export', /^Report/);

async function save(planner: Planner, format: RegExp) {
  await planner.dialog.getByRole('radio', { name: format }).check();
  const file = await app.saveFile(() => planner.button('Export', planner.dialog).click());
  await planner.dialog.waitFor({ state: 'detached' });
  return file;
}

/** Opens a saved page as its reader would. */
async function readInBrowser(file: string) {
  const browser = await launchChromium();
  const page = await browser.newPage();
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  const text = await page.locator('main').innerText();
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => (window as unknown as { axe: typeof axe }).axe.run());
  await browser.close();
  const faults = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  return { text, requests, faults: faults.map(({ id }) => id) };
}

describe('in Chromium', () => {
  it('exports the run on show, and then a comparison that stands alone', async () => {
    const planner = await solvedExample('browser');
    const { sites } = await planner.figures();
    // The result is dimmed until its routing arrives.
    await planner.result.getByText('Throughput').first().waitFor();
    await planner.result.locator('.pending').waitFor({ state: 'detached' });
    await openDialog(planner);
    expect(await planner.accessibilityFaults()).toEqual([]);
    const csv = await save(planner, /^CSV/);
    expect(path.basename(csv)).toBe('Irish access tree - Base.csv');
    expect(readCsv(fs.readFileSync(csv, 'utf8'))).toHaveLength(sites);

    await planner.newScenario('Copy');
    await planner.solve();
    await openDialog(planner);
    const runOf = (scenario: string) => planner.dialog.getByRole('group', { name: scenario }).getByRole('checkbox');
    await runOf('Copy').uncheck();
    expect(await planner.button('Export', planner.dialog).isDisabled()).toBe(true);
    await runOf('Base').check();
    await runOf('Copy').check();
    await planner.dialog.getByText('Compares 2 runs, led by the best run in “Base”.').waitFor();

    const { text, requests, faults } = await readInBrowser(await save(planner, /^Web page/));
    expect(text).toContain(`Open ${sites} sites at a total cost of €229,000 a year`);
    expect(text).toContain('These sites would also do for “Copy”');
    expect([requests.length, faults, app.errors]).toEqual([1, [], []]);
  });
});

describe.skipIf(!electronFolder)(needing('in Electron', 'ELECTRON_OVERRIDE_DIST_PATH'), () => {
  it('saves a PDF, a workbook and a picture', async () => {
    const planner = await solvedExample('electron');
    for (const [format, start] of [
      [/^PDF/, '%PDF'],
      [/^Excel/, 'PK'],
      [/^PNG/, 'PNG'],
    ] as const) {
      await openDialog(planner);
      expect(fs.readFileSync(await save(planner, format), 'latin1').slice(0, 4)).toContain(start);
    }
    expect(app.errors).toEqual([]);
  });
});
