import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { mesh } from '../bench/generators';
import { startApp, type App } from '../support/app';
import { scratchFolder } from '../support/build';
import { Planner } from './planner';
import { writeTowns } from './towns';

const patiently = { timeout: 30_000 };

let app: App;
let planner: Planner;

beforeAll(async () => {
  app = await startApp();
  planner = new Planner(app);
});

afterEach(async () => {
  await app.page.getByRole('heading', { level: 1 }).getByRole('button').click();
  await app.page.getByRole('menuitem', { name: 'Close project' }).click();
  await planner.button('Import a network').waitFor();
  expect(app.errors.splice(0)).toEqual([]);
});

afterAll(() => app.close());

const resultText = () => expect.poll(() => planner.result.innerText(), patiently);

it('answers each click by hand, and keeps the placement as a run', async () => {
  await planner.importFiles(writeTowns());
  await planner.solve();
  await planner.button('York', planner.result).click();
  await planner.button('Close it by hand').click();
  await resultText().toMatch(/Does not fit\s+18 of the demand goes unmet/);
  expect(await planner.accessibilityFaults()).toEqual([]);

  await planner.showTab(/^Nodes/);
  await app.page.getByRole('gridcell', { name: 'Leeds', exact: true }).click();
  await planner.button('Open it by hand').click();
  await resultText().toContain('It costs 30 more than the cheapest run');
  await planner.button('Save as a run').click();
  await resultText().toMatch(/By hand.*At most 60% above optimal/s);
});

it('names the starved region, its shortfall and its limiting link when nothing can fit', async () => {
  await planner.importFiles(writeTowns());
  await planner.addRule({ How: 'Set to', Amount: '8', 'Applies to': 'Chosen nodes', Nodes: 'hull' });
  await planner.solve();
  await resultText().toMatch(/No placement can fit.*Hull\s+3 short\s+Limited by 1 link:\s+York–Hull/s);
  expect(await planner.accessibilityFaults()).toEqual([]);
});

it('never passes off an overload as fitting, and offers its repair', async () => {
  await planner.importFiles(writeTowns());
  await planner.solve();
  await planner.addRule({ Factor: '1.2' });
  await planner.button('Short by 0.8').click();
  await planner.button('Save as a run').click();
  await resultText().toMatch(/Does not fit\s+Needs 8% more capacity on this link:\s+Leeds–York/);
  expect(await planner.accessibilityFaults()).toEqual([]);
  await planner.button(/^Repaired/).click();
  await resultText().toContain('The repaired placement fits');
  expect((await planner.figures()).peakLoad).toBeLessThanOrEqual(100);
});

it('shows an out-of-date run on the inputs that it saw, and applies rules in their order', async () => {
  await planner.importFiles(writeTowns());
  await planner.solve();
  await planner.addRule({ How: 'Set to', Amount: '1' });
  await planner.addRule({ Factor: '3' });
  await resultText().toMatch(/Total demand\s+12/);
  await planner.button('Move down').first().click();
  await resultText().toMatch(/Total demand\s+4/);

  await planner.scenarios.getByRole('list', { name: 'Runs of Base' }).getByRole('button').click();
  await resultText().toContain('Out of date');
  expect(await planner.figures()).toEqual({ cost: 50, sites: 1, peakLoad: 90 });
  await app.page.getByText('This run had no rules').waitFor();
});

it('changes the terms by rules, totals a placement by hand under them, and deletes one rule for a double click', async () => {
  await planner.importFiles(writeTowns());
  await planner.addRule({ 'What to do': 'Change the transport rate', Amount: '1' });
  await planner.addRule({ 'What to do': 'Open at most so many sites', Amount: '4' });
  await planner.addRule({ 'What to do': 'Change the transport rate', Factor: '+15%' });
  const rules = app.page.getByRole('list', { name: /^Rules/ });
  expect(await rules.innerText()).toMatch(/Transport rate 1.*At most 4 sites.*Transport \+15%/s);

  await planner.showTab(/^Nodes/);
  await app.page.getByRole('gridcell', { name: 'York', exact: true }).click();
  await planner.button('Open it by hand').click();
  // 50 for the site, and 16 units over one link each at 1.15.
  await resultText().toMatch(/cost\s+68\.4\b/i);

  await planner.showTab(/^Rules/);
  await planner.button('Delete rule').nth(1).dblclick({ delay: 100 });
  await resultText().not.toContain('at most 4');
  await planner.button('Undo: Delete rule').click();
  await rules.getByText('At most 4 sites').first().waitFor();
  expect(await rules.getByRole('listitem').count()).toBe(3);
});

it('steps through placements that cost the same', async () => {
  await planner.importFiles(writeTowns());
  await planner.addRule({ 'What to do': 'Change site cost', How: 'Set to', Amount: '50' });
  await planner.solve();
  await planner.button('Next alternative').click();
  await resultText().toMatch(/Optimal.*Alternative 1 of 1\s+Opens (Leeds\. Closes York|York\. Closes Leeds)/s);
});

it('charts a long run as it goes, and keeps the best so far at Stop', async () => {
  const file = path.join(scratchFolder(), 'mesh.json');
  fs.writeFileSync(file, JSON.stringify(mesh(1600)));
  await planner.importFiles([file]);
  await planner.useAlgorithm('Best', { 'Time limit': '600' });
  await planner.button('Solve').click();
  await planner.result.getByRole('img', { name: 'Best cost and proven bound over time' }).waitFor();
  await planner.button('Stop and keep this').click();
  await resultText().toContain('Every demand is met');
});

it('renames a project, saves a copy, and opens it', async () => {
  await planner.openExample(/British regional/);
  await planner.choose('British regional warehouses', 'Rename…');
  await planner.dialog.getByLabel('Name').fill('<b>Depots</b>');
  await app.page.keyboard.press('Enter');
  const copy = await app.saveFile(() => planner.choose('<b>Depots</b>', /^Save a copy/));

  await planner.newScenario('After the copy');
  await app.pickFiles([copy], () => planner.choose('<b>Depots</b>', /^Open/));
  await planner.scenario('After the copy').waitFor({ state: 'detached' });
  expect(await app.page.title()).toBe('<b>Depots</b> – Headwater');
});
