import { read as readWorkbook, write } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { applyRules } from '../../../shared/scenario/apply';
import { expectAdviceToWork, study, workbookOf } from './planning';
import type { Files } from './reading';

const NODES = 'id,demand,cost\nquay,0,2\nmill,8,30\nfarm,3,30';
const LINKS = 'from,to,capacity\nquay,mill,6\nquay,farm,6';
const withNodes = (nodes: string, more = {}) => ({ 'nodes.csv': nodes, 'links.csv': LINKS, ...more });
const withLinks = (links: string) => ({ 'nodes.csv': NODES, 'links.csv': links });
const inUnits = (demand: string, capacity: string) => ({
  'nodes.csv': NODES.replace('demand', demand),
  'links.csv': LINKS.replace('capacity', capacity),
});
const SITES = 'id,x,y,cost\nA,0,0,5\nB,9,9,5';
const CUSTOMERS = 'id,x,y,demand\nm,1,1,2';

function changedWorkbook(change: (nodes) => void) {
  const book = readWorkbook(workbookOf({ Nodes: NODES, Links: LINKS }));
  change(book.Sheets.Nodes);
  return { 'plan.xlsx': write(book, { type: 'buffer', bookType: 'xlsx' }) };
}

const YEARS = { 'sites.csv': 'id,cost\nquay,2\nmill,30\nfarm,30', 'links.csv': LINKS };

const doubtful: [string, Files, string?][] = [
  ['mirrored', withLinks(`${LINKS}\nmill,quay,6`)],
  [
    'through-customers',
    { 'nodes.csv': 'id,demand,candidate\nA,0,y\nB,0,y\nm,3,n', 'links.csv': 'from,to,capacity\nA,m,5\nB,m,5' },
  ],
  ['copy', { 'plan.xlsx': workbookOf({ Nodes: NODES, 'Links (backup)': LINKS, Links: LINKS }) }],
  ['copy', { 'nodes.csv': NODES, 'road.csv': LINKS, 'rail.csv': LINKS }],
  ['period', { ...YEARS, 'demand.csv': 'place,Q1,Q2\nmill,1,2' }],
  ['several-demands', withNodes(NODES, { 'orders.csv': 'customer,qty\nmill,2' })],
  ['repeated-demand', { 'links.csv': LINKS, 'od.csv': 'origin,destination,amount\nquay,mill,2\nfarm,mill,2' }],
  ['unused', withNodes('id,demand,Leased?\nquay,0,yes\nmill,8,no\nfarm,3,no')],
  ['unused', withLinks('from,to,capacity,direction\nquay,mill,6,2\nquay,farm,6,1')],
  ['blank-marks', withNodes('id,demand,Candidate\nquay,0,x\nmill,8,\nfarm,3,x')],
  ['blank-marks', withLinks('from,to,capacity,Include\nquay,mill,6,Y\nquay,farm,6,')],
  [
    'site-demand',
    { 'sites.csv': 'id,cost,Demand served\nA,1,9', 'customers.csv': 'id,demand\nm,2', 'lanes.csv': 'from,to\nA,m' },
  ],
  ['swapped', withNodes('id,demand,lat,lon\nquay,0,-0.12,51.5\nmill,8,-1.55,53.8\nfarm,3,2.35,48.85')],
  ['west', withNodes('id,demand,lat,lon\nquay,0,41.85,87.65\nmill,8,32.78,96.8\nfarm,3,39.74,104.98')],
  ['existing', withNodes('id,demand,Status\nquay,0,Existing\nmill,8,Candidate\nfarm,3,Candidate')],
  ['statuses', withNodes('id,demand,Status\nquay,0,Active\nmill,8,Active\nfarm,3,Mothballed')],
  ['supply', withNodes('id,demand,Note: capacity\nquay,0,4\nmill,8,4\nfarm,3,4')],
  ['capacity', withLinks('from,to,Summer rating,Winter rating\nquay,mill,6,7')],
  ['hidden-rows', changedWorkbook((sheet) => (sheet['!rows'] = [{}, {}, { hidden: true }]))],
  ['hidden', changedWorkbook((sheet) => (sheet['!cols'] = [{}, {}, { hidden: true }]))],
  ['percentages', changedWorkbook((sheet) => (sheet.B3.z = '0%'))],
  ['units', inUnits('Demand per month', 'Capacity per day')],
  ['units', inUnits('Annual demand', 'Weekly capacity')],
  ['units', inUnits('Demand (pallets)', 'Capacity (kg)')],
  ['units', inUnits('Demand (000s)', 'Capacity')],
  [
    'cost-period',
    {
      'sites.csv': SITES.replace('cost', 'Annual cost'),
      'customers.csv': CUSTOMERS.replace('demand', 'Weekly demand'),
    },
    '--lanes all --transport-rate 1',
  ],
  ['similar-ids', { 'links.csv': 'from,to,capacity\nQuay,mill,1\nquay,farm,1' }, '--default-demand 1'],
  ['demand', withNodes('id,Tonnage\nquay,0\nmill,8\nfarm,3')],
  ['demand', withNodes('id,demand\nquay,0\nmill,0\nfarm,0')],
  ['zero-capacity', withLinks(LINKS.replaceAll('6', '0'))],
  ['unpriced', withNodes(NODES.replace('3,30', '3,'))],
  ['kind', withNodes('id,demand,cost,type\nquay,0,2,depot\nmill,8,30,customer\nfarm,3,30,customer')],
  ['lanes', { 'sites.csv': SITES, 'customers.csv': CUSTOMERS }],
  ['transport-rate', { 'sites.csv': SITES, 'customers.csv': CUSTOMERS }, '--lanes all'],
  ['site-cost', { 'sites.csv': 'id,x,y\nA,0,0', 'customers.csv': CUSTOMERS }, '--lanes all --transport-rate 2'],
  [
    'several-sites',
    { 'sites.csv': SITES, 'new sites.csv': 'id,x,y,cost\nC,4,4,1', 'customers.csv': CUSTOMERS },
    '--lanes all --reach 9',
  ],
  ['shared-ids', { 'sites.csv': 'id,cost\n1,5', 'customers.csv': 'id,demand\n1,2\n2,2', 'lanes.csv': 'from,to\n1,2' }],
  [
    'one-way-lanes',
    {
      'depots.csv': 'id,cost\nquay,2',
      'customers.csv': 'id,demand\nmill,1\nfarm,1',
      'links.csv': `${LINKS}\nmill,farm,1`,
    },
  ],
];

describe('a doubt that could change the answer', () => {
  it.each(doubtful)(
    'is a question (%s, case %#), and every flag that it advises settles it',
    async (kind, files, flags) => {
      expect((await study(files, flags)).asks).toEqual([kind]);
      expect(await expectAdviceToWork(files, flags)).toBeGreaterThan(0);
    },
  );

  it('is not raised by plain files', async () => {
    expect(await study(withLinks(LINKS))).toMatchObject({ asks: [], warnings: '' });
  });
});

describe('what an answer does', () => {
  it.each([
    ['parallel', ['quay-mill', 'quay-farm', 'mill-quay']],
    ['one-way', ['quay>mill', 'quay-farm', 'mill>quay']],
    ['once', ['quay-mill', 'quay-farm']],
  ])('--mirrored %s', async (choice, lanes) => {
    expect((await study(withLinks(`${LINKS}\nmill,quay,6`), `--mirrored ${choice}`)).lanes).toEqual(lanes);
  });

  it.each<[string, Files]>([
    ['rows', { ...YEARS, 'demand.csv': 'customer,Year,demand\nmill,2031,1\nmill,2032,5\nfarm,2031,3' }],
    [
      'rows of the nodes',
      {
        'nodes.csv': 'id,cost,year,demand\nquay,2,2031,0\nmill,30,2031,1\nmill,30,2032,5\nfarm,30,2031,3',
        'links.csv': LINKS,
      },
    ],
    ['columns', withNodes('id,Demand 2031,Demand 2032\nquay,0,0\nmill,1,5\nfarm,3,')],
    ['tables', { ...YEARS, 'demand 2031.csv': 'id,demand\nmill,1\nfarm,3', 'demand 2032.csv': 'id,demand\nmill,5' }],
  ])('--period, with years in %s', async (_, files) => {
    const demands = [];
    for (const flags of ['', '--period 2032', '--period peak', '--period sum', '--period mean'])
      demands.push((await study(files, flags)).demand);
    expect(demands).toEqual([4, 5, 8, 9, 4.5]);
    const { network, scenarios } = await study(files, '--period each');
    expect(scenarios.map(({ name }) => name)).toEqual(['Demand 2031', 'Demand 2032']);
    expect(applyRules(network, scenarios[1].rules).network.nodes.map(({ demand = 0 }) => demand)).toEqual([0, 5, 0]);
  });

  it('--blank-marks no', async () => {
    const files = {
      'nodes.csv': 'id,demand,Candidate\nquay,0,x\nmill,8,\nfarm,3,',
      'links.csv': 'from,to,capacity,Include\nquay,mill,6,Y\nquay,farm,6,',
    };
    expect(await study(files, '--blank-marks no')).toMatchObject({ sites: ['quay'], lanes: ['quay-mill'] });
  });

  it('leaves a hidden row out with its links', async () => {
    const files = changedWorkbook((sheet) => (sheet['!rows'] = [{}, {}, { hidden: true }]));
    expect(await study(files, '--hidden-rows drop')).toMatchObject({ demand: 3, lanes: ['quay-farm'] });
  });

  it('reads one column of statuses for both the sites that stay and those that are ruled out', async () => {
    const files = withNodes('id,demand,Status\nquay,0,Existing\nmill,8,Candidate\nfarm,3,Closed');
    const { sites, node } = await study(files, '--column Status=required');
    expect([sites, node('quay').required, node('mill').required]).toEqual([['quay', 'mill'], true, false]);
  });

  it.each([
    ['Demand per day', 'Capacity per week', '', 6 / 7],
    ['Demand (t/yr)', 'Capacity (kg per month)', '', 0.072],
    ['Demand per year', 'Daily capacity', '--days-per-year 250', 1500],
    ['Demand (pallets)', 'Capacity (thousand pallets)', '', 6000],
    ['Demand (pallets)', 'Capacity (trucks)', '--factor "Capacity (trucks)=33"', 198],
  ])('"%s" against "%s" %s', async (demand, capacity, flags, converted) => {
    const { network, asks } = await study(inUnits(demand, capacity), flags);
    expect([network.links[0].capacity, asks]).toEqual([expect.closeTo(converted, 9), []]);
  });
});

describe('what needs no question', () => {
  it.each([
    ['from,to,capacity,Active\nquay,mill,6,Y\nquay,farm,6,N', ['quay-mill']],
    ['from,to,capacity,Closed\nquay,mill,6,\nquay,farm,6,x', ['quay-mill']],
    ['from,to,capacity,dir\nquay,mill,6,0\nquay,farm,6,-1', ['quay-mill', 'farm>quay']],
    ['from,to,capacity_ab,capacity_ba\nquay,mill,6,6\nquay,farm,6,2', ['quay-mill', 'quay>farm', 'farm>quay']],
  ])('links of %j', async (links, lanes) => {
    expect(await study(withLinks(links))).toMatchObject({ lanes, asks: [] });
  });

  it('a length is the unit cost too, unless another column is, and stays an attribute', async () => {
    const link = async (header: string, cells: string) =>
      (await study(withLinks(`from,to,capacity,${header}\nquay,mill,6,${cells}`))).network.links[0];
    expect(await link('Distance', '12')).toMatchObject({ length: 12, unitCost: 12, attributes: { Distance: 12 } });
    expect(await link('Distance,Cost', '12,3')).toMatchObject({ length: 12, unitCost: 3 });
    expect(await link('length', 'short')).toEqual(expect.not.objectContaining({ length: expect.anything() }));
  });

  it('a merged no covers its rows, and a merged amount counts once', async () => {
    const book = readWorkbook(
      workbookOf({ Nodes: 'id,demand,candidate\nquay,0,yes\nmill,8,no\nfarm,,', Links: LINKS }),
    );
    book.Sheets.Nodes['!merges'] = [1, 2].map((c) => ({ s: { r: 2, c }, e: { r: 3, c } }));
    expect(await study({ 'plan.xlsx': write(book, { type: 'buffer', bookType: 'xlsx' }) })).toMatchObject({
      sites: ['quay'],
      demand: 8,
    });
  });

  it.each([4674, 7844, 4490, 6668])(
    'GeoJSON in EPSG %d is in degrees, and may have features with no geometry',
    async (code) => {
      const features = [
        { type: 'Feature', properties: { id: 'a', demand: 1 }, geometry: { type: 'Point', coordinates: [135, 35] } },
        { type: 'Feature', properties: { id: 'b' }, geometry: null },
        {
          type: 'Feature',
          properties: { kind: 'link', source: 'a', target: 'b', capacity: null, bottleneck: false },
          geometry: null,
        },
      ];
      const crs = { type: 'name', properties: { name: `urn:ogc:def:crs:EPSG::${code}` } };
      const { node, lanes } = await study({
        'a.geojson': JSON.stringify({ type: 'FeatureCollection', crs, features }),
      });
      expect([node('a').lon, lanes]).toEqual([135, ['a-b']]);
    },
  );
});
