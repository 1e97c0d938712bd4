import { afterAll, expect, it } from 'vitest';
import { startApp, type App } from '../support/app';
import { Planner } from './planner';
import { writeTowns } from './towns';

const patiently = { timeout: 30_000 };

let app: App;
afterAll(() => app.close());

it('takes a planner from files to a comparison of three scenarios, and keeps it all', async () => {
  app = await startApp();
  const planner = new Planner(app);
  const faults: string[] = [];
  const inspect = async () => faults.push(...(await planner.accessibilityFaults()));
  const statusOf = (name: string) => expect.poll(() => planner.scenario(name).innerText(), patiently);
  const rowOf = (table: string, name: RegExp) =>
    planner.page.getByRole('region', { name: table }).getByRole('row', { name });

  await planner.button('Import a network').waitFor();
  await inspect();
  await planner.importFiles(writeTowns());

  await planner.newScenario('Growth');
  await planner.addRule({ Factor: '2', 'Applies to': 'Nodes where…', Attribute: 'region', Value: 'North' });
  const rule = () => planner.page.getByRole('listitem').filter({ hasText: 'Demand × 2 where region is North' });
  expect(await rule().innerText()).toContain('2 nodes');

  await planner.newScenario('Road closed');
  await planner.addRule({ 'What to do': 'Take links out', 'Applies to': 'Chosen links', Links: 'leeds-y' });
  await planner.page.getByRole('switch', { name: 'Link Leeds–York out' }).waitFor();

  await planner.button('Solve all').click();
  await statusOf('Base').toContain('1 site · cost 50');
  await statusOf('Growth').toContain('1 site · cost 80');
  await statusOf('Road closed').toContain('2 sites · cost 130');
  await planner.result.getByText('Optimal', { exact: true }).waitFor();
  await planner.button('Leeds', planner.result).click();
  await planner.page.getByRole('region', { name: 'Selection' }).getByText('Open site').waitFor();
  await inspect();

  await planner.showTab('Compare algorithms');
  await planner.button('Run all algorithms').click();
  await planner.untilSolved();
  expect(await rowOf('Algorithms on', /^Show Greedy/).innerText()).toMatch(/130.*Cheapest that fits.*Optimal/s);
  await rowOf('Algorithms on', /^Show Greedy/)
    .getByRole('checkbox')
    .check();
  await planner.page.getByText('Both choose the same sites.').waitFor();
  await inspect();

  const working = planner.page.getByRole('region', { name: 'How it decided' });
  await planner.button('See how Greedy decided').click();
  await working.getByText('Site 1 of 2.').waitFor();
  await planner.button('Next step').click();
  await working.getByText('All demand is met.').waitFor();
  await inspect();
  await planner.page.getByLabel('Run to explain').selectOption({ label: 'Tree embedding' });
  await working.getByRole('button', { name: 'The whole network · 2 sites' }).waitFor();
  await planner.page.getByLabel('Run to explain').selectOption({ label: 'Treewidth approximation' });
  await working.getByText('so the width is').waitFor();
  await inspect();

  await planner.button('Dark theme').click();
  await planner.showTab('Compare scenarios');
  expect(await rowOf('Differences from', /^Growth/).innerText()).toMatch(
    /Demand × 2.*\+30 \(\+60%\).*Opens Leeds.*Closes York/s,
  );
  await expect.poll(() => rowOf('Sites across scenarios', /^Leeds/).innerText(), patiently).toContain('2 of 3');
  await inspect();

  await planner.button('+30 (+60%)').click();
  expect(await planner.page.getByRole('group', { name: 'Differences in the inputs' }).innerText()).toContain(
    'Demand × 2 where region is North',
  );
  const changes = planner.page.getByRole('group', { name: 'Changes in the answer' });
  await changes.getByText('Short by 8').waitFor();
  expect(await changes.innerText()).toMatch(/Opens 1\s+Leeds\s+Closes 1\s+York/);
  await inspect();

  await planner.page.getByRole('radio', { name: 'Cross-check' }).click();
  await expect.poll(() => rowOf('do for another', /^Base/).innerText(), patiently).toMatch(/Short by 8\s+Short by 9/);
  await inspect();

  // An edit puts a run out of date, and Undo brings it back; so it does a deleted scenario, with its runs.
  await planner.showTab('Plan');
  await planner.scenario('Growth').click();
  await rule().getByRole('switch').click();
  await statusOf('Growth').toContain('Out of date');
  await inspect();
  await planner.button('Undo: Switch rule off').click();
  await statusOf('Growth').toContain('cost 80');
  await planner.choose('Actions for Growth', 'Delete scenario');
  await planner.scenario('Growth').waitFor({ state: 'detached' });
  await planner.page.keyboard.press('ControlOrMeta+z');
  await statusOf('Growth').toContain('cost 80');

  await app.restart();
  await statusOf('Base').toContain('cost 50');
  await statusOf('Road closed').toContain('cost 130');
  await planner.scenario('Growth').click();
  await rule().waitFor();
  expect(await planner.figures()).toEqual({ cost: 80, sites: 1, peakLoad: 90 });

  expect(faults).toEqual([]);
  expect(app.errors).toEqual([]);
});
