import path from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { electronFolder, startApp, type App } from '../support/app';
import { benchmarksFolder, needing, readBestKnown } from '../support/outside';
import { Planner } from './planner';
import { writeTowns } from './towns';

let app: App;
afterEach(() => app.close());

async function importSolveAndReopen(host: 'browser' | 'electron', files: string[]) {
  app = await startApp({ host });
  const planner = new Planner(app);
  await planner.importFiles(files);
  await planner.solve();
  const figures = await planner.figures();

  await app.restart();
  expect(await planner.figures()).toEqual(figures);
  await planner.showTab(/^Links/);
  await app.page.getByRole('gridcell', { name: /%$/ }).first().waitFor();
  expect(app.errors).toEqual([]);
  return figures;
}

const onPaper = { cost: 50, sites: 1, peakLoad: 90 };

describe('in Chromium', () => {
  it('imports CSV files, solves them, and finds it all there after a restart', async () => {
    expect(await importSolveAndReopen('browser', writeTowns())).toEqual(onPaper);
  });
});

describe.skipIf(!electronFolder)(needing('in Electron', 'ELECTRON_OVERRIDE_DIST_PATH'), () => {
  it('imports CSV files, solves them, and finds it all there after a restart', async () => {
    expect(await importSolveAndReopen('electron', writeTowns())).toEqual(onPaper);
  });

  it.skipIf(!benchmarksFolder)(needing('does the same with a real backbone', 'HEADWATER_BENCHMARKS'), async () => {
    const figures = await importSolveAndReopen('electron', [path.join(benchmarksFolder, 'wan-tata-priced.json')]);
    expect(figures.peakLoad).toBeLessThanOrEqual(100);
    expect(figures.cost).toBeGreaterThanOrEqual(readBestKnown(benchmarksFolder).get('wan-tata-priced').lower_bound);
  });
});
