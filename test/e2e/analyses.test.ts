import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { QUESTION_GROUPS, QUESTION_LABELS } from '../../shared/analyses/questions';
import { electronFolder, startApp, type App } from '../support/app';
import { Planner } from './planner';
import { writeTowns } from './towns';

// York alone serves the four towns, which need 18. The steps below build on each other.
describe(`the analyses, in ${electronFolder ? 'Electron' : 'the browser'}`, () => {
  let app: App;
  let planner: Planner;
  const panel = () =>
    app.page
      .getByRole('tabpanel')
      .filter({ has: app.page.locator('.answer') })
      .last();
  const expectAnswer = (text: string) => panel().getByRole('status').filter({ hasText: text }).waitFor();
  const shown = () => app.page.getByRole('region', { name: 'Shown on the map' });
  const row = (table: string, name: string) => planner.button(name, app.page.getByRole('table', { name: table }));

  async function show(label: string) {
    const group = QUESTION_GROUPS.find(({ questions }) => questions.some((one) => QUESTION_LABELS[one] === label));
    await planner.showTab(group.label);
    await app.page.getByRole('radio', { name: label }).click();
  }

  async function ask(label: string, answer: string) {
    await show(label);
    await expectAnswer(answer);
  }

  beforeAll(async () => {
    app = await startApp({ host: electronFolder ? 'electron' : 'browser' });
    planner = new Planner(app);
    await planner.importFiles(writeTowns());
    await planner.solve();
    await planner.showTab('Analyse');
  });

  afterAll(() => app.close());

  it('explains the site, its headroom and the wider links that would replace it', async () => {
    await expectAnswer('York matters most: without it, 18 of demand (100%) goes unmet.');
    await row('Sites', 'York').click();
    expect(await shown().innerText()).toContain('Leeds (80)');
    expect(await planner.accessibilityFaults()).toEqual([]);
    await ask(
      'Room to grow',
      'Demand can grow by 11.1% before this placement stops fitting. First to run out: Leeds–York.',
    );
    expect(await shown().count()).toBe(0);
    await panel().getByRole('img', { name: 'Unmet demand as demand grows' }).waitFor();
    await ask('Wider links instead', '1 site cannot be replaced by wider links.');
  });

  it('prices each number of sites, and shows one on the map', async () => {
    await ask('Number of sites', 'is 50, with 1 site.');
    await panel().getByRole('img', { name: 'Cost by number of sites' }).waitFor();
    await row('Cost by number of sites', '2').click();
    await shown().getByText('The best 2 sites: 130. Opens Leeds.').waitFor();
    await ask('Distances', 'The mean distance is');
  });

  it('finds what a budget buys, and sweeps the forecast', async () => {
    await ask('Smaller budget', '100% of demand can be served for 50, with 1 site.');
    await panel()
      .getByRole('textbox', { name: /^Budget/ })
      .fill('49');
    await planner.button('Find the best placement').click();
    await expectAnswer('A budget of 49: 0% of demand can be served for 0, with 0 sites.');

    await ask('Re-plan by forecast', 'from 80% to 150% of the forecast, the cost rises from 50 to');
    await panel().getByLabel('From (%)').fill('200');
    await planner.button('Solve each step').click();
    await panel().getByRole('alert').filter({ hasText: 'A sweep runs upwards' }).waitFor();
    await panel().getByLabel('To (%)').fill('200');
    await planner.button('Solve each step').click();
    await expectAnswer('With demand at 200% or more, no placement fits.');
    expect(await planner.accessibilityFaults()).toEqual([]);
  });

  it('turns a failure into a scenario with one click, and plans for both', async () => {
    await show('One plan for all scenarios');
    await panel().getByText('This needs a second scenario').waitFor();
    await ask('Losses', 'The worst single failure is the site at York');
    await app.page.getByRole('combobox', { name: 'Find on the map' }).fill('York');
    await app.page.keyboard.press('Enter');
    await shown().getByText('If the site at York fails, 18 of demand is lost.').waitFor();
    await planner.button('Make the scenario “Leeds–York fails”').click();
    await planner.result.getByText('Ready to solve').waitFor();
    await planner.solve();
    expect(await planner.figures()).toMatchObject({ cost: 130, sites: 2 });

    await planner.scenario('Base').click();
    await planner.showTab('Analyse');
    await show('One plan for all scenarios');
    await planner.button('Find one plan').click();
    await expectAnswer('One plan of 2 sites, costing 130, fits “Base” and “Leeds–York fails”.');
    expect(await planner.accessibilityFaults()).toEqual([]);
  });

  it('shows a safe placement on the map, and keeps it as a run', async () => {
    await ask('Backup sites', 'No placement survives the failure of the link York–Hull.');
    await row('Extra sites', 'Any one site').click();
    await planner.button('Back to the run').click();
    await shown().waitFor({ state: 'detached' });
    await row('Extra sites', 'Any one site').click();
    await planner.button('Save as a run').click();
    await expect.poll(() => planner.figures(), { timeout: 30_000 }).toMatchObject({ cost: 130, sites: 2 });
    expect(app.errors).toEqual([]);
  });
});
