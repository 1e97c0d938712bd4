// Tables that planners type, each of which has an easy reading that is wrong.
import { read as readWorkbook, write } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { isQuestion } from '../../../shared/import/decision';
import { expectAdviceToWork, study, workbookOf } from './planning';
import { preview, type Files } from './reading';

const DEPOTS = 'Depot,Rent,Capacity\nA,400,90\nB,650,70';
const CUSTOMERS = 'Customer,Demand\nm,30\nn,20';
const LANES = 'From,To,km\nA,m,5\nA,n,6\nB,m,9\nB,n,8';
const MATRIX = ',m,n\nA,5,6\nB,9,8';
const ALL_LANES = ['A>m 5', 'A>n 6', 'B>m 9', 'B>n 8'];

const asCsv = (tables: Record<string, string>) =>
  Object.fromEntries(Object.entries(tables).map(([name, text]) => [`${name}.csv`, text]));
const withoutLanes = (tables: Record<string, string>) => asCsv({ depots: DEPOTS, customers: CUSTOMERS, ...tables });
const withLanes = (tables: Record<string, string>) => withoutLanes({ lanes: LANES, ...tables });
const priced = (files: Files, flags = '') => study(files, `--transport-rate 1 ${flags}`);
const headed = (headers: { rent?: string; capacity?: string; demand?: string; lane?: string }) =>
  withLanes({
    depots: DEPOTS.replace('Rent,Capacity', `${headers.rent ?? 'Rent'},${headers.capacity ?? 'Capacity'}`),
    customers: CUSTOMERS.replace('Demand', headers.demand ?? 'Demand'),
    lanes: headers.lane ? LANES.replace('km', `km,${headers.lane}`).replace(/\d$/gm, '$&,2') : LANES,
  });
const byMonth = (customers: string, capacity = 'Capacity') =>
  withLanes({ depots: DEPOTS.replace('Rent,Capacity', `Annual rent,${capacity}`), customers });

describe('a doubt about prices, periods or positions', () => {
  it.each<[string, Files]>([
    ['cost-period', byMonth('Customer,Jan,Feb\nm,1,2\nn,4,5')],
    ['cost-period', byMonth('Customer,Month,Demand\nm,1,1\nm,2,2\nn,1,4')],
    ['cost-period', byMonth('Customer,2031-01-01,2031-02-01\nm,1,2\nn,4,5')],
    ['cost-period', headed({ rent: 'Fixkosten jährlich', demand: 'Pallets p/w' })],
    ['cost-period', headed({ rent: 'Annual rent', demand: 'Daily demand' })],
    ['units', headed({ capacity: 'Capacity (sq ft)', demand: 'Pallets' })],
    ['units', headed({ capacity: 'Capacity (GWh)', demand: 'Demand (MWh)' })],
    ['units', headed({ lane: 'Cost per truck' })],
    ['units', headed({ lane: 'Rate per 100 kg', demand: 'Demand (kg)' })],
    ['units', headed({ rent: 'Rent (£k)' })],
    ['units', headed({ rent: 'Rent (£000)', lane: 'Cost per pallet' })],
    ['units', headed({ capacity: 'Capacity (000s)', demand: 'Demand (000s)' })],
    ['cost', headed({ capacity: 'Fixed cost' })],
    ['existing', withLanes({ depots: 'Depot,Rent,Existing\nA,30,yes\nB,20,no' })],
    ['unpriced-lanes', withLanes({ lanes: LANES.replace('B,n,8', 'B,n,') })],
    ['unpriced-lanes', withoutLanes({ distances: MATRIX, costs: ',m,n\nA,50,-\nB,90,80' })],
    ['zeros', withoutLanes({ costs: ',m,n\nA,5,0\nB,9,8' })],
    ['zeros', withoutLanes({ distances: ',m,n\nA,0,0\nB,9,8' })],
    ['zeros', withoutLanes({ distances: MATRIX, costs: ',m,n\nA,50,0\nB,90,80' })],
    ['copy', withoutLanes({ 'distances old': MATRIX, distances: MATRIX })],
    [
      'spoilt',
      asCsv({
        nodes: 'id,demand,cost\na,1,1\nb,2,1',
        links: 'from,to,capacity,Distance\na,b,5,12\nb,b,5,n/a\na,a,5,7',
      }),
    ],
    ['swapped', withLanes({ depots: 'Depot,Rent,Lat,Lon\nA,1,-87.65,41.85\nB,1,-74,40.71\nC,1,-84.39,33.75' })],
    [
      'swapped',
      withLanes({
        depots: 'Depot,Rent,Lat,Lon\nA,1,53.8,-1.55\nB,1,51.5,-0.12',
        customers: 'Customer,Demand,Lat,Lon\nm,1,-0.12,51.5\nn,1,-1.55,53.8\no,0,2.35,48.85',
      }),
    ],
  ])('is a question (%s, case %#), and every flag that it advises settles it', async (kind, files) => {
    const { asks } = await priced(files);
    expect(asks.filter((topic) => topic !== 'period')).toEqual([kind]);
    await expectAdviceToWork(files, '--transport-rate 1');
  });

  it('is a question where x and y are degrees, and lanes are made', async () => {
    const files = asCsv({ customers: 'Customer,X,Y,Demand\nm,-87.65,41.85,3\nn,-74,40.71,4\no,-84.39,33.75,3' });
    expect((await study(files, '--lanes all --reach 9')).asks).toEqual(['degrees']);
  });

  it('names all that one factor has to cover', async () => {
    const trucks = await priced(headed({ capacity: 'Capacity (trucks/day)', demand: 'Pallets/week' }));
    expect(trucks.warnings).toContain('A factor has to include the 7');
    const dollars = await priced(headed({ rent: 'Rent (€)', lane: 'Cost per truck ($)' }));
    expect(dollars.warnings).toMatch(/cannot be converted into each other\. .* is a price for each truck/);
  });
});

describe('a site', () => {
  it.each<[Parameters<typeof headed>[0], string, object]>([
    [{ rent: 'Cost (per pallet)' }, '', { handling: 400, supply: 90 }],
    [{ rent: 'Cost/pallet' }, '', { handling: 400, supply: 90 }],
    [{ rent: 'Rent per sq ft' }, '', { supply: 90 }],
    [{ rent: 'Rent (£/m²)' }, '', { supply: 90 }],
    [{ capacity: 'Max radius (km)' }, '', { cost: 400 }],
    [{ capacity: 'Max drive time' }, '', { cost: 400 }],
    [{ capacity: 'Capacity %' }, '', { cost: 400 }],
    [{ capacity: 'Capacity (kt)', demand: 'Demand (t)' }, '', { cost: 400, supply: 90_000 }],
    [{ rent: 'Rent (£k)' }, '--thousands multiply', { cost: 400_000, supply: 90 }],
    [{ rent: 'Annual rent', demand: 'Weekly demand' }, '--plan-period year', { cost: 400, supply: 90 * 52 }],
    [
      { rent: 'Monthly rent (£k)', demand: 'Annual demand' },
      '--thousands multiply --plan-period year',
      { cost: 4_800_000, supply: 90 },
    ],
  ])('under %j %s', async (headers, flags, figures) => {
    const { cost, supply, handling } = (await priced(headed(headers), flags)).node('A');
    expect({ cost, supply, handling }).toEqual(figures);
  });

  it.each([
    ['£1.2m', '£0.9m', 1_200_000],
    ['£950k', '£1.2m', 950_000],
    ['£4k pa', '£1.2m pa', 4000],
    ['"$4,000"', '"$5,500"', 4000],
  ])('costs %s, beside %s', async (first, second, cost) => {
    expect((await priced(withLanes({ depots: `Depot,Rent\nA,${first}\nB,${second}` }))).node('A').cost).toBe(cost);
  });

  it('is not an existing customer', async () => {
    const files = asCsv({ depots: DEPOTS, shops: 'Shop,Demand,Existing\nm,30,yes\nn,20,no', lanes: LANES });
    expect(await priced(files)).toMatchObject({ sites: ['A', 'B'], lanes: ALL_LANES });
  });

  it('is told from a customer by its figures, where its type is no known word', async () => {
    const places = 'Name,Type,x,y,Demand,Fixed cost\nA,DC,0,0,,5\nB,3PL,0,4,,6\nm,Store,0,1,3,\nn,Wholesale,0,2,4,';
    expect(await priced(asCsv({ places }), '--lanes all')).toMatchObject({
      sites: ['A', 'B'],
      lanes: ['A>m 1', 'B>m 3', 'A>n 2', 'B>n 2'],
    });
  });
});

describe('a lane', () => {
  it.each([
    ['Cost (£/km)', undefined, 'is not used'],
    ['Rate per mile', undefined, 'is not used'],
    ['Truck capacity', undefined, 'is not used'],
    ['Cost per thousand units (€)', 2, 'a price for each thousand units'],
    ['Cost per t €', 2, /^$/],
    ['Annual transport cost', 2, 'suggests a total'],
  ])('with a 2 under %s', async (lane, unitCost, warning) => {
    const { network, warnings } = await priced(headed({ rent: 'Rent (€)', lane }));
    expect([network.links[0].unitCost, network.links[0].capacity]).toEqual([unitCost, null]);
    expect(warnings).toMatch(warning);
  });

  it.each<[string, Record<string, string>, string, string[]]>([
    ['a blank length', { lanes: LANES.replace('B,n,8', 'B,n,') }, '--unpriced-lanes drop', ALL_LANES.slice(0, 3)],
    ['a cost of 0', { costs: ',m,n\nA,5,6\nB,9,0' }, '--matrix-zeros none', ALL_LANES.slice(0, 3)],
    ['a later cost of 0', { km: MATRIX, costs: ',m,n\nA,5,6\nB,9,0' }, '--matrix-zeros none', ALL_LANES.slice(0, 3)],
    ['a triangle among zeros', { km: ',A,B,m,n\nA,0,0,0,0\nB,3,0,0,0\nm,5,9,0,0\nn,6,8,1,0' }, '', ALL_LANES],
    ['an old copy', { 'km old': MATRIX.replace('5', '55'), km: MATRIX }, '', ALL_LANES],
  ])('from %s', async (_, tables, flags, lanes) => {
    expect((await priced(withoutLanes(tables), flags)).lanes.sort()).toEqual(lanes);
  });

  it('is two where only the second matrix differs each way', async () => {
    const files = asCsv({
      nodes: 'id,demand,cost\np,1,5\nq,2,5\nr,1,1',
      distances: ',p,q,r\np,0,4,5\nq,4,0,6\nr,5,6,0',
      costs: ',p,q,r\np,0,1,2\nq,9,0,3\nr,2,3,0',
    });
    expect((await priced(files)).lanes).toEqual(['p>q 1', 'p-r 2', 'q>p 9', 'q-r 3']);
  });

  it('goes to a customer whose name sounds like a margin of the matrix', async () => {
    const files = withoutLanes({
      customers: CUSTOMERS.replace('n,', 'Supply Co,'),
      km: MATRIX.replace('n', 'Supply Co'),
    });
    expect((await priced(files)).lanes).toContain('B>Supply Co 8');
  });

  it.each(['Depot', 'From \\ To', 'Depot/Store'])(
    'comes from a matrix with %s beside numbered stores',
    async (corner) => {
      const files = withoutLanes({
        customers: 'Store,Demand\n101,1\n102,2',
        km: MATRIX.replace(',m,n', `${corner},101,102`),
      });
      expect((await priced(files)).lanes).toEqual(['A>101 5', 'A>102 6', 'B>101 9', 'B>102 8']);
    },
  );

  it('shares a merged price', async () => {
    const lanes = 'From,To,Cost\nA,m,5\nA,n,\nB,m,9';
    const book = readWorkbook(workbookOf({ Depots: DEPOTS, Customers: CUSTOMERS, Lanes: lanes }));
    book.Sheets.Lanes['!merges'] = [{ s: { r: 1, c: 2 }, e: { r: 2, c: 2 } }];
    const files = { 'plan.xlsx': write(book, { type: 'buffer', bookType: 'xlsx' }) };
    expect((await priced(files)).lanes).toEqual(['A>m 5', 'A>n 5', 'B>m 9']);
  });

  it.each<[Files, string | RegExp]>([
    [withLanes({ costs: 'From,To,Cost\nA,m,1\nA,n,2\nB,m,3\nB,n,4\nA,m,7' }), 'it repeats a pair'],
    [withoutLanes({ km: ',m,n\nA,5,\nB,9,8', costs: MATRIX }), 'costs.csv: 1 number made no link'],
    [withoutLanes({ customers: CUSTOMERS.replace('Demand', 'Pallets'), costs: `Depot/Customer${MATRIX}` }), /^$/],
  ])('is warned of only where a number is lost (case %#)', async (files, warning) => {
    expect((await priced(files)).warnings).toMatch(warning);
  });
});

describe('demand', () => {
  it('for twelve months adds up to a year, and a monthly capacity with it', async () => {
    const months = 'Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec';
    const { demand, node, asks } = await priced(
      byMonth(`Customer,${months}\nm${',1'.repeat(12)}\nn${',2'.repeat(12)}`, 'Monthly capacity'),
      '--period sum',
    );
    expect([demand, node('A').supply, asks]).toEqual([36, 90 * 12, []]);
  });

  it('is compared with a period that follows each number', async () => {
    const depots = 'Depot,Rent,Capacity\nA,4,90/day\nB,5,70/day';
    const { node, network } = await priced(
      withLanes({ depots, customers: CUSTOMERS.replace('Demand', 'Weekly demand') }),
    );
    expect([node('A').supply, network.units]).toEqual([630, { distance: 'km', period: 'week' }]);
  });

  it('is not doubled by a total that has a position, though a name may start like one', async () => {
    const customers =
      'Customer,Lat,Lon,Demand\nm,52.1,-1,3\nTotal Wine,５３.１,-1,4\nTotal,52.6,-1,7\nAverage,52.6,-1,3.5';
    const { demand, node } = await study(asCsv({ customers }));
    expect([demand, node('Total Wine').lat]).toEqual([7, 53.1]);
  });

  it('is added up over a list of shipments', async () => {
    const shipments = 'Customer,x,y,Weight\nm,1,1,12\nm,1,1,8\nn,2,2,30';
    expect((await study(asCsv({ depots: 'Depot,x,y,Rent\nA,0,0,1', shipments }))).node('m').demand).toBe(20);
  });

  it('is not added up over years that lie more than a thousand rows apart', async () => {
    const rows = [2031, 2032].flatMap((year) => Array.from({ length: 1001 }, (_, at) => `c${at},${year},1`));
    const files = asCsv({ depots: DEPOTS, demand: `Customer,Year,Demand\n${rows.join('\n')}` });
    expect((await study(files, '--period 2032')).demand).toBe(1001);
  });

  it.each([
    ['Depot,Rent,,Customer,Demand\nA,400,,m,30\nB,650,,n,20\nTotal,1050,,o,5\n,,,p,5', 60],
    ['Depot,Rent,,Customer,Demand\nA,400,,m,30\nB,650,,n,20\nC,1,,Total,50\nD,1,,,', 50],
    ['Depot,Rent,,Customer,Demand\nA,400,,m,30\nB,650,,n,20\n,,,Total,50\n,,,Average,25', 50],
  ])('leaves out the totals of its own table only (case %#)', async (plan, demand) => {
    expect(await priced(asCsv({ plan, km: MATRIX }))).toMatchObject({ demand });
  });

  it('of 1.250 between semicolons is not proved a decimal by the positions', async () => {
    const files = asCsv({ places: 'Name;Lat;Lon;Demand\na;53.81;9.55;1.250\nb;52.1;10.2;900' });
    expect((await study(files)).warnings).toContain('If it groups thousands');
    expect((await study(files, '--decimal comma')).node('a')).toMatchObject({ demand: 1250, lat: 53.81 });
  });
});

it('every number in a workbook keeps its own format and place', async () => {
  const book = readWorkbook(workbookOf({ Customers: 'Customer,Demand,Since\n7,1.5,45658\n8,,45659\n9,2,45660' }));
  for (const row of [2, 3, 4]) {
    book.Sheets.Customers[`A${row}`].z = '000';
    book.Sheets.Customers[`C${row}`].z = 'yyyy-mm-dd';
  }
  const { network } = await study({ 'plan.xlsx': write(book, { type: 'buffer', bookType: 'xlsx' }) });
  expect(network.nodes.map(({ id, demand, attributes }) => [id, demand, attributes.Since])).toEqual([
    ['007', 1.5, '2025-01-01'],
    ['008', undefined, '2025-01-02'],
    ['009', 2, '2025-01-03'],
  ]);
});

describe('a position', () => {
  it('of 0, 0 is unknown', async () => {
    const customers = 'Customer,Lat,Lon,Demand\nm,52.1,-1,3\nn,0,0,4';
    const { node, asks } = await study(asCsv({ customers }));
    expect([node('n').lat, asks]).toEqual([undefined, ['unplaced', 'lanes']]);
  });

  it('is in the state that its row names, though the towns are larger in England', async () => {
    const customers = 'City,State,Demand\nBirmingham,AL,1\nManchester,NH,2\nCambridge,MA,3';
    const { network } = await study(asCsv({ customers }));
    expect(network.nodes.map(({ lon }) => Math.round(lon))).toEqual([-87, -71, -71]);
  });
});

it.each([
  { customers: 'Customer,Demand\nm,"2,150"\nn,"4,300"' },
  { customers: 'Customer,Demand\nm,"2,150"\nn,20' },
  { depots: 'Depot,Rent\nA,"1,400"\nB,"1,650"' },
  { depots: 'Depot,Rent\nA,"1,400"\nB,650' },
  { lanes: LANES.replace('5', '"1,500"') },
])('a number that cannot be read yet is not taken for a missing one (case %#)', async (tables) => {
  const { problems, decisions, summary, totalDemand, gaps } = await preview(withLanes(tables), {
    terms: { transportRate: 1 },
  });
  expect(problems[0].kind).toBe('ambiguous-decimal');
  expect(decisions.filter(isQuestion)).toEqual([]);
  expect([gaps.demand?.count ?? 0, gaps.cost?.count ?? 0]).toEqual([0, 0]);
  expect(summary[1]).toBe(
    `2 customers ${tables.customers ? 'whose demand cannot all be read yet' : `needing ${totalDemand}`}.`,
  );
});
