import axe from 'axe-core';
import type { Locator, Page } from 'playwright-core';
import type { App } from '../support/app';

type Name = string | RegExp;

const named = (name: Name) => ({ name, exact: typeof name === 'string' });

/** What a planner sees and does in the window, by role and name only. */
export class Planner {
  constructor(readonly app: App) {}

  get page(): Page {
    return this.app.page;
  }

  get result() {
    return this.page.getByRole('region', named('Result'));
  }

  get scenarios() {
    return this.page.getByRole('navigation', named('Scenarios'));
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  button(name: Name, within: Page | Locator = this.page) {
    return within.getByRole('button', named(name));
  }

  /** A scenario's line in the list, which also holds its status. */
  scenario(name: string) {
    return this.scenarios.getByRole('button').filter({ has: this.page.getByText(name, { exact: true }) });
  }

  async showTab(name: Name) {
    await this.page.getByRole('tab', named(name)).click();
  }

  async choose(menu: Name, item: Name) {
    await this.button(menu).click();
    await this.page.getByRole('menuitem', named(item)).click();
  }

  async openExample(name: RegExp) {
    await this.button(name).click();
    await this.result.getByText('Ready to solve').waitFor();
  }

  async importFiles(paths: string[]) {
    await this.app.pickFiles(paths, () => this.button('Import a network').click());
    await this.button(/^Import/, this.dialog).click();
    await this.dialog.waitFor({ state: 'detached' });
    await this.result.getByText('Ready to solve').waitFor();
  }

  async useAlgorithm(label: string, parameters: Record<string, string> = {}) {
    await this.button(/^Algorithm:/).click();
    await this.dialog.getByLabel('Algorithm', { exact: true }).selectOption({ label });
    for (const [name, value] of Object.entries(parameters)) await this.dialog.getByLabel(name).fill(value);
    await this.page.keyboard.press('Escape');
    await this.dialog.waitFor({ state: 'detached' });
  }

  async solve() {
    await this.button('Solve').click();
    await this.untilSolved();
  }

  async untilSolved() {
    await this.scenarios.getByText('Solving…').first().waitFor({ state: 'detached', timeout: 120_000 });
  }

  /** The headline figures of the placement on show. */
  async figures() {
    const read = async (label: string) => {
      const value = this.result.locator(`dt:text-is("${label}") + dd`).filter({ hasNotText: '…' });
      return Number((await value.innerText()).replace(/[,%]/g, ''));
    };
    return { cost: await read('Cost'), sites: await read('Sites'), peakLoad: await read('Peak load') };
  }

  async newScenario(name: string) {
    await this.button('New scenario').click();
    await this.dialog.getByLabel('Name').fill(name);
    await this.button('Create').click();
    await this.result.getByRole('heading', named(name)).waitFor();
  }

  /** Fills the rule form in the order given: a list is picked from, and a field typed into. */
  async addRule(fields: Record<string, string>) {
    await this.button('Add a rule').click();
    for (const [label, value] of Object.entries(fields)) {
      const field = this.dialog.getByLabel(label, { exact: true });
      if (await field.evaluate((element) => element.matches('select'))) await field.selectOption({ label: value });
      else if (label !== 'Nodes' && label !== 'Links') await field.fill(value);
      else {
        await field.pressSequentially(value);
        await this.page.getByRole('listbox').getByRole('option').first().click();
      }
    }
    await this.button('Add rule').click();
    await this.dialog.waitFor({ state: 'detached' });
  }

  /** axe's serious and critical findings on the present screen. */
  async accessibilityFaults() {
    // Figures are dimmed while the next are on their way.
    await this.page.locator('.pending').first().waitFor({ state: 'detached' });
    if (!(await this.page.evaluate(() => 'axe' in window))) await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate(() =>
      (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ['violations'] }),
    );
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
  }
}
