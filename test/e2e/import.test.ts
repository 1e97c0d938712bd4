import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { decodeSnapshot } from '../../shared/model/snapshot';
import { importJobs } from '../../solver-worker/jobs/import-jobs';
import { electronFolder, startApp, type App } from '../support/app';
import { scratchFolder } from '../support/build';
import { formatsFolder, needing } from '../support/outside';
import { Planner } from './planner';

let app: App;
let planner: Planner;

afterEach(async () => {
  await app.close();
  expect(app.errors).toEqual([]);
});

async function openDialog(files: string[]) {
  app = await startApp({ host: electronFolder ? 'electron' : 'browser' });
  planner = new Planner(app);
  await app.pickFiles(files, () => planner.button('Import a network').click());
  await planner.dialog.getByRole('tablist').waitFor();
}

const control = (label: string) => planner.dialog.getByLabel(label, { exact: true });
const pick = (label: string, option: string) => control(label).selectOption({ label: option });
const sees = (text: string | RegExp) => planner.dialog.getByText(text).first().waitFor();
const importButton = () => planner.button('Import', planner.dialog);

async function importAndSolve() {
  await importButton().click();
  await planner.dialog.waitFor({ state: 'detached' });
  await planner.useAlgorithm('Greedy');
  await planner.solve();
  return planner.figures();
}

describe('the import dialog', () => {
  it('takes an untidy pair of files to a placement, again after a change, and out to a workbook', async () => {
    const folder = scratchFolder();
    const [nodes, links] = ['depots.csv', 'lanes.csv'].map((name) => path.join(folder, name));
    const writeNodes = (pallets: string) =>
      fs.writeFileSync(nodes, `Depots 2025\n\nId;Pallets;Cost\nLeeds;0;5\nYork;${pallets};20\nHull;1;30\nTotal;4;55\n`);
    writeNodes('3');
    fs.writeFileSync(
      links,
      'Id;From;To;Capacity;Road\ne1;Leeds;ghost;1;minor\ne2;Leeds;York;4,000;main\ne3;York;Hull;tbd;minor\n',
    );
    await openDialog([nodes, links]);

    await sees('link "e1" ends at the unknown node "ghost"');
    expect(await importButton().isDisabled()).toBe(true);
    expect(await planner.accessibilityFaults()).toEqual([]);
    await pick('Decimal mark', 'Comma: 1,250 is 1.25, and 1.250 is 1250');
    await pick('Unknown nodes', 'Drop the rows that name them');
    await pick('Values that cannot be used', 'Treat them as missing');
    await pick('Rule for a missing capacity', 'A value for each category');
    await control('Capacity for minor').fill('2');
    await sees('1 left out: names an unknown node');
    await planner.showTab(/depots/);
    await sees('1 left out: a total');
    await pick('Meaning of Pallets', 'Demand');
    // Leeds alone sends 4 down the lane of 4.
    expect(await importAndSolve()).toEqual({ cost: 5, sites: 1, peakLoad: 100 });

    await planner.newScenario('Next year');
    writeNodes('4');
    await app.pickFiles([nodes, links], () => planner.choose(/^Actions for the network/, /Import again/));
    await sees('Its scenarios are kept');
    expect((await importAndSolve()).cost).toBe(20);
    await planner.scenario('Next year').waitFor();

    await planner.choose('Export', 'Network…');
    const saved = await app.saveFile(() => planner.button('Export', planner.dialog).click());
    const exported = decodeSnapshot((await importJobs.readNetwork({ files: [saved] })).bytes);
    expect(exported.nodes.map((node) => node.demand)).toEqual([0, 4, 1]);
    expect(exported.links.map((link) => link.capacity)).toEqual([4, 2]);
  });
});

describe.skipIf(!formatsFolder)(needing('published files through the dialog', 'HEADWATER_FORMATS'), () => {
  const published = (...names: string[]) => openDialog(names.map((name) => path.join(formatsFolder, name)));

  async function expectPlacement(nodeCount: number) {
    const { sites, peakLoad } = await importAndSolve();
    expect(sites).toBeGreaterThan(1);
    expect(sites).toBeLessThan(nodeCount);
    expect(peakLoad).toBeLessThanOrEqual(100);
  }

  it('Geant2012, which lacks demands and some capacities', async () => {
    await published('zoo-graphml/Geant2012.graphml');
    await sees('none for 22 of 61 links');
    await pick('Unit of demands and capacities', 'Gbps');
    await pick('Rule for a missing demand', 'One value');
    await control('Demand to fill in').fill('5');
    await pick('Rule for a missing capacity', 'The median of the others (10)');
    await sees('22 filled in');
    await expectPlacement(40);
  });

  it('Sioux Falls, in three files', async () => {
    await published(...['net', 'trips', 'node'].map((part) => `tntp/SiouxFalls_${part}.tntp`));
    await sees('360,600');
    await expectPlacement(24);
  });

  it('RTS-GMLC, with a choice of three ratings', async () => {
    await published('spreadsheets/rts-gmlc/bus.csv', 'spreadsheets/rts-gmlc/branch.csv');
    await sees('8,550');
    await planner.showTab(/branch/);
    await pick('Meaning of LTE Rating', 'Capacity');
    await expect.poll(() => control('Meaning of Cont Rating').inputValue(), { timeout: 60_000 }).toBe('attribute');
    await expectPlacement(73);
  });
});
