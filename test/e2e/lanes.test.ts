import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, it } from 'vitest';
import { electronFolder, startApp, type App } from '../support/app';
import { scratchFolder } from '../support/build';
import { Planner } from './planner';

let app: App;

afterEach(async () => {
  await app.close();
  expect(app.errors).toEqual([]);
});

it('asks about towns and years, and makes lanes after the import', async () => {
  const folder = scratchFolder();
  const files = Object.entries({
    'depots.csv': 'Depot,Town,Country,Rent\nNorth,Leeds,UK,100\nSouth,Bristol,UK,100\n',
    'shops.csv': 'Shop,Town,Country,2031,2032\na,Sheffield,UK,5,6\nb,Cardif,UK,3,4\n',
  }).map(([name, text]) => {
    fs.writeFileSync(path.join(folder, name), text);
    return path.join(folder, name);
  });
  app = await startApp({ host: electronFolder ? 'electron' : 'browser' });
  const planner = new Planner(app);
  const press = (name: string | RegExp) => planner.button(name, planner.dialog).click();

  await app.pickFiles(files, () => planner.button('Import a network').click());
  await planner.dialog.getByText('2 depots that may open.').waitFor();
  await planner.dialog.getByText('3 questions to answer first.').waitFor();
  expect(await planner.button('Import', planner.dialog).isDisabled()).toBe(true);
  expect(await planner.accessibilityFaults()).toEqual([]);
  await press('2032');
  await planner.dialog.getByText('2 customers needing 10.').waitFor();
  await press(/^Change: Which demand/);
  await press('A scenario for each');
  await press(/^Cardiff, WLS/);
  await press('No lanes');
  await press('Import');
  await planner.scenario('Demand 2032').waitFor();

  await planner.choose(/^Actions for the network/, /Make lanes/);
  await press('Make lanes');
  // The goal is asked for next, since nothing prices the new lanes.
  await planner.dialog.getByText('Lowest total cost').first().waitFor();
  await press('Cancel');
  await planner.solve();
  expect(await planner.result.innerText()).toMatch(/cost\s+100\s+Sites\s+1\b/i);
});
