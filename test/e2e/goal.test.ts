import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { depots } from '../renderer/depots';
import { startApp, type App } from '../support/app';
import { scratchFolder } from '../support/build';
import { Planner } from './planner';

let app: App;
afterAll(() => app.close());

it('takes a planner from a goal to what it saves, in a small window', async () => {
  app = await startApp({ viewport: { width: 1024, height: 700 } });
  const planner = new Planner(app);
  const { page, dialog, result } = planner;
  const textOf = (locator: typeof result) => expect.poll(() => locator.innerText(), { timeout: 30_000 });
  const file = path.join(scratchFolder(), 'depots.json');
  fs.writeFileSync(file, JSON.stringify(depots));
  await planner.importFiles([file]);
  await planner.useAlgorithm('Greedy');

  await planner.button('Price it…').click();
  await dialog.getByLabel('Transport rate').fill('0.02');
  await textOf(dialog).toContain('1 pallet over 100 km costs £2.');
  expect(await planner.accessibilityFaults()).toEqual([]);
  await planner.button('Save and solve').click();
  await textOf(result).toMatch(/£266 a week.*Transport\s+£106\s+39\.8%.*40 of 40.*split between sites:\s+York/s);

  await planner.button(/^Mark today’s sites/).click();
  await dialog.getByLabel('West').check();
  await planner.button('Mark 1 site').click();
  await textOf(result).toMatch(/Saves £84 a week \(24%\).*Opens East/s);
  await planner.button('Who is served from where').click();
  await page.getByRole('gridcell', { name: 'Split: East (40), West (20)' }).waitFor();
  expect(await planner.accessibilityFaults()).toEqual([]);

  await planner.newScenario('Nearby');
  await planner.button('Goal: Lowest total cost').click();
  await dialog.getByRole('radio', { name: /^Fewest sites/ }).check();
  await dialog.getByLabel('Distance limit').fill('15');
  await page.keyboard.press('Enter');
  await planner.button('Try a limit of 200 km').click();
  await textOf(planner.scenario('Nearby')).toMatch(/1 site$/);
  await textOf(result).toContain('Fewest sites within 200 km');
  await textOf(planner.scenario('Base')).toContain('2 sites · £266');

  const overflows = (strip: Element) => strip.scrollWidth > strip.clientWidth;
  for (const tabs of await page.getByRole('tablist').all()) {
    expect([await tabs.evaluate(overflows), await tabs.locator('..').evaluate(overflows)]).toEqual([false, false]);
  }

  await page.reload();
  await planner.button('Algorithm: Greedy').waitFor();
  expect(app.errors).toEqual([]);
});
