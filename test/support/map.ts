import type { Page } from 'playwright-core';

export const mapOf = (page: Page) => page.getByRole('application', { name: /^Map/ }).first();

/** Waits until the map has drawn all that it was asked to. */
export async function mapSettled(page: Page, timeout = 60_000) {
  await page.locator('[role=application][aria-busy=false]').first().waitFor({ timeout });
}

/** Selects a node or link through the map's search, which puts it in the middle. Gives that point of the window. */
export async function findOnMap(page: Page, name: string) {
  const search = page.getByRole('combobox', { name: 'Find on the map' }).first();
  await search.fill(name);
  await search.press('Enter');
  await mapSettled(page);
  const { x, y, width, height } = await mapOf(page).boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function solveGreedily(page: Page) {
  await page.getByRole('button', { name: /^Algorithm:/ }).click();
  await page.getByRole('combobox', { name: 'Algorithm' }).selectOption({ label: 'Greedy' });
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Solve', exact: true }).click();
  await page.getByRole('application', { name: /sites?$/ }).waitFor({ timeout: 120_000 });
}
