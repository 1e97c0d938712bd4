import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { ImportOptions } from '../../../shared/import/options';
import { importJobs } from '../../../solver-worker/jobs/import-jobs';
import { formatsFolder, needing } from '../../support/outside';

/** Where the list counts differently: group boxes as nodes, lines uncut, all layers together, and lanes derived from orders. */
const corrections = {
  'SupplyChainLogisticsProblems.xlsx': { links: 1562 },
  'yed_created_edges_deeper.graphml': { nodes: 5 },
  'marnet_searoute.geojson': { links: 5461 },
  'example7nodes_ipOverWDM.n2p': { links: 16 },
};

/** Free-form spreadsheets need to be told what they hold. */
const mappings: Record<string, ImportOptions> = {
  'SupplyChainLogisticsProblems.xlsx': {
    tables: [
      { table: 'PlantPorts', role: 'links' },
      { table: 'WhCosts', role: 'ignore' },
    ],
    columns: [
      { table: 'OrderList', column: 'Customer', field: 'destination' },
      { table: 'OrderList', column: 'Unit_Quant', field: 'demand' },
      { table: 'PlantPorts', column: 'Plant_Code', field: 'source' },
      { table: 'PlantPorts', column: 'Ports', field: 'target' },
    ],
    unknownNodes: 'add',
  },
  'Traffic_Small_M-H_D2.3.xlsx': { columns: [{ column: '2025 Total', field: 'demand' }] },
  'SF_demand_205_centroid_uniform_weight.csv': {
    columns: [
      { column: 'POP2000', field: 'demand' },
      { column: 'name', field: 'source' },
    ],
  },
};

/** Tree decompositions are no network format. */
const NOT_READ = /^pace-gr/;

const rows = formatsFolder
  ? readFileSync(join(formatsFolder, 'expected.tsv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t'))
  : [];

describe.skipIf(!formatsFolder)(needing('published network files', 'HEADWATER_FORMATS'), () => {
  it('are listed', () => expect(rows.length).toBeGreaterThan(0));

  it.each(rows.filter(([files]) => !NOT_READ.test(files)))('%s', async (listed, _, nodes, links, demand) => {
    const names = listed.split(' + ');
    const key = names[0].split('/').at(-1);
    const files = names.map((name) => join(formatsFolder, name));
    expect(await importJobs.inspectFiles({ files, options: mappings[key], rules: [] })).toMatchObject({
      nodes: Number(nodes),
      links: Number(links),
      totalDemand: expect.closeTo(Number(demand), 5),
      ...corrections[key],
    });
  });

  it('joins the sea routes into one piece, but for two stubs that touch nothing', async () => {
    const { network } = await importJobs.previewImport({
      files: [join(formatsFolder, 'geojson/marnet_searoute.geojson')],
    });
    const reached = new Set([network.nodes[0].id]);
    for (let before = 0; before < reached.size;) {
      before = reached.size;
      for (const { source, target } of network.links)
        if (reached.has(source) || reached.has(target)) reached.add(source).add(target);
    }
    expect(reached.size).toBe(network.nodes.length - 4);
  });
});
