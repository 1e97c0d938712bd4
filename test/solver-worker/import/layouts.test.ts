import { describe, expect, it } from 'vitest';
import { importJobs } from '../../../solver-worker/jobs/import-jobs';
import { expectAdviceToWork, optionsOf, study, workbookOf } from './planning';
import { refusal } from './reading';

const DEPOTS = 'Depot,Annual rent (£),Max pallets\nCorby,400,90\nStoke,650,70';
const SHOPS = 'Shop,Pallets\nalder,30\nbirch,20\ncedar,10';
const ALL_LANES = [
  'Corby>alder 5',
  'Corby>birch 6',
  'Corby>cedar 7',
  'Stoke>alder 9',
  'Stoke>birch 8',
  'Stoke>cedar 2',
];
const MATRIX = ',alder,birch,cedar\nCorby,5,6,7\nStoke,9,8,2';
const LIST = ALL_LANES.map((lane) => lane.replace(/[> ]/g, ',')).join('\n');
const sheets = (more: Record<string, string>) => ({
  'plan.xlsx': workbookOf({ Depots: DEPOTS, Shops: SHOPS, ...more }),
});
const csv = (more: Record<string, string>) => ({ 'depots.csv': DEPOTS, 'shops.csv': SHOPS, ...more });

describe('two depots and three shops, however they are laid out', () => {
  it.each<[string, Parameters<typeof study>[0]]>([
    ['a list of lanes', csv({ 'lanes.csv': `From,To,Miles\n${LIST}` })],
    ['lanes headed by what they join', csv({ 'x.csv': `Depot,Shop,Drive time (min)\n${LIST}` })],
    ['lanes known only by their ids', csv({ 'x.csv': `Alpha,Beta,Freight rate\n${LIST}` })],
    ['lanes written from the shop', csv({ 'lanes.csv': `From,To,km\n${LIST.replace(/^(\w+),(\w+)/gm, '$2,$1')}` })],
    [
      'distances between all places, both ways',
      csv({ 'km.csv': `From,To,km\n${LIST}\nalder,Corby,5\nalder,birch,1\nCorby,Stoke,3` }),
    ],
    ['a matrix', sheets({ Distances: MATRIX })],
    ['a matrix the other way round', sheets({ Mileage: 'Shop,Corby,Stoke\nalder,5,9\nbirch,6,8\ncedar,7,2' })],
    ['a matrix under a title', sheets({ Sheet3: `Haulage cost per pallet\n\n${MATRIX}` })],
    ['a matrix with a header of two rows', sheets({ Km: `,To\nFrom${MATRIX}` })],
    [
      'a matrix with names beside its ids',
      sheets({ Km: ',,Corby,Stoke\n,,North,South\nalder,First,5,9\nbirch,Second,6,8\ncedar,Third,7,2' }),
    ],
    [
      'a matrix with totals',
      sheets({ Costs: ',alder,birch,cedar,Total\nCorby,5,6,7,18\nStoke,9,8,2,19\nTotal,14,14,9,37' }),
    ],
    [
      'a square matrix of all the places',
      csv({
        'km.csv':
          ',Corby,Stoke,alder,birch,cedar\nCorby,0,3,5,6,7\nStoke,3,0,9,8,2\nalder,5,9,0,1,1\nbirch,6,8,1,0,1\ncedar,7,2,1,1,0',
      }),
    ],
    ['an old workbook', { 'plan.xls': workbookOf({ Depots: DEPOTS, Shops: SHOPS, Distances: MATRIX }, 'xls') }],
    [
      'an OpenDocument workbook',
      { 'plan.ods': workbookOf({ Depots: DEPOTS, Shops: SHOPS, Distances: MATRIX }, 'ods') },
    ],
    [
      'one sheet of three tables',
      { 'plan.xlsx': workbookOf({ Plan: `Depots\n${DEPOTS}\n\nShops\n${SHOPS}\n\nDistances\n${MATRIX}` }) },
    ],
    [
      'two tables side by side',
      {
        'plan.xlsx': workbookOf({
          Data: 'Depot,Rent,Capacity,,Customer,Demand\nCorby,400,90,,alder,30\nStoke,650,70,,birch,20\n,,,,cedar,10',
          Distances: MATRIX,
        }),
      },
    ],
    [
      'a textbook tableau',
      {
        'costs.csv':
          ',alder,birch,cedar,Capacity,Fixed cost\nCorby,5,6,7,90,400\nStoke,9,8,2,70,650\nDemand,30,20,10,,',
      },
    ],
    [
      'one table with a type',
      {
        'places.csv':
          'Name,Type,Volume,Fixed cost,Capacity\nCorby,DC,,400,90\nStoke,DC,,650,70\nalder,Store,30,,\nbirch,Store,20,0,0\ncedar,Store,10,,',
        'km.csv': MATRIX,
      },
    ],
    [
      'a list of orders',
      { 'depots.csv': DEPOTS, 'orders.csv': 'Customer,Qty\nalder,25\nbirch,20\nalder,5\ncedar,10', 'km.csv': MATRIX },
    ],
    [
      'demand on every lane',
      {
        'depots.csv': DEPOTS,
        'lanes.csv': `Depot,Customer,km,Demand\n${LIST.replace(/alder.*/g, '$&,30')
          .replace(/birch.*/g, '$&,20')
          .replace(/cedar.*/g, '$&,10')}`,
      },
    ],
    [
      'tables with no telling names',
      {
        'a.csv': 'Code,Fixed cost,Capacity\nCorby,400,90\nStoke,650,70',
        'b.csv': 'Code,Demand\nalder,30\nbirch,20\ncedar,10',
        'c.csv': `From,To,Distance\n${LIST}`,
      },
    ],
    [
      'German',
      {
        'Lager.csv': 'Name;Fixkosten;Kapazität\nCorby;400;90\nStoke;650;70',
        'Kunden.csv': 'Name;Menge\nalder;30\nbirch;20\ncedar;10',
        'Entfernungen.csv': MATRIX.replaceAll(',', ';'),
      },
    ],
    [
      'a third tier',
      csv({ 'factories.csv': 'Name,Output\nMill,500', 'lanes.csv': `From,To,km\nMill,Corby,40\n${LIST}` }),
    ],
  ])('%s', async (_, files) => {
    const { sites, lanes, demand, node, asks, network } = await study(files);
    expect([sites, [...lanes].sort(), demand]).toEqual([['Corby', 'Stoke'], ALL_LANES, 60]);
    expect(node('Corby')).toMatchObject({ cost: 400, supply: 90 });
    expect(network.links.map(({ capacity }) => capacity)).toEqual(Array(6).fill(null));
    expect(asks).toEqual(['transport-rate']);
  });

  it('is summed up in sentences, with its units, and planned for its total cost', async () => {
    const { summary, network, solve } = await study(
      csv({ 'lanes.csv': `From,To,Miles\n${LIST}` }),
      '--transport-rate 1',
    );
    expect(summary).toBe('2 depots that may open. 3 customers needing 60 pallets a year. 6 lanes.');
    expect(network.units).toEqual({ amount: 'pallets', money: '£', distance: 'mi', period: 'year' });
    expect(await solve()).toMatchObject({ sources: ['Corby'], cost: 400 + 150 + 120 + 70 });
  });

  it.each([
    ['Store A', 'Store B'],
    ['Customer 1', 'Customer 2'],
  ])('takes %s and %s for places, and not for headers', async (first, second) => {
    const matrix = `Warehouse,${first},${second},Capacity\nW1,4,5,9\nW2,4,7,9`;
    const { lanes, node } = await study({ 'costs.csv': matrix, 'customers.csv': `id,demand\n${first},1\n${second},2` });
    expect([lanes[3], node('W2').supply]).toEqual([`W2>${second} 7`, 9]);
  });

  it('takes one matrix for the lengths and another for the costs', async () => {
    const { network } = await study(
      sheets({ Distances: MATRIX, Rates: ',alder,birch,cedar\nCorby,1,2,3\nStoke,4,5,6' }),
    );
    expect(network.links[5]).toMatchObject({ source: 'Stoke', target: 'cedar', length: 2, unitCost: 6 });
  });

  it('makes no lane of a blank or a dash, and one of a 0', async () => {
    expect((await study(sheets({ Km: ',alder,birch,cedar\nCorby,0,-,7\nStoke,,8,n/a' }))).lanes).toEqual([
      'Corby>alder 0',
      'Corby>cedar 7',
      'Stoke>birch 8',
    ]);
  });

  it('tells sites from customers of the same numbers, and asks which way round a square matrix is', async () => {
    const files = {
      'sites.csv': 'id,cost\n1,5\n2,7',
      'customers.csv': 'id,demand\n1,3\n2,4',
      'km.csv': ',1,2\n1,10,20\n2,30,40',
    };
    expect(await study(files)).toMatchObject({
      sites: ['sites:1', 'sites:2'],
      asks: ['matrix-rows', 'transport-rate'],
    });
    expect((await study(files)).lanes[1]).toBe('sites:1>customers:2 20');
    expect((await study(files, '--matrix-rows customers')).lanes[1]).toBe('sites:2>customers:1 20');
  });

  it('keeps links two-way where a site may open at every customer', async () => {
    const files = {
      'sites.csv': 'id,cost\na,1\nb,2\nc,2',
      'stores.csv': 'id,demand\nb,1\nc,1',
      'links.csv': 'from,to,capacity\na,b,5\nb,c,5',
    };
    expect((await study(files)).lanes).toEqual(['a-b', 'b-c']);
  });

  it('keeps a list of all the nodes, with costs for some, as it is, and asks about the rest', async () => {
    const files = {
      'nodes.csv': 'id,demand\na,0\nb,4\nc,1',
      'sites.csv': 'id,cost\na,9',
      'links.csv': 'from,to,capacity\na,b,5\nb,c,5',
    };
    expect(await study(files)).toMatchObject({ sites: ['a', 'b', 'c'], lanes: ['a-b', 'b-c'], asks: ['unpriced'] });
    expect((await study(files, '--unpriced forbid')).sites).toEqual(['a']);
  });
});

describe('a matrix among places of one kind', () => {
  const towns = { 'nodes.csv': 'id,demand,cost\np,1,5\nq,2,5\nr,3,5' };
  it.each([
    ['symmetric', ',p,q,r\np,0,4,5\nq,4,0,6\nr,5,6,0', ['p-q 4', 'p-r 5', 'q-r 6']],
    ['an upper triangle', ',p,q,r\np,,4,5\nq,,,6\nr,,,', ['p-q 4', 'p-r 5', 'q-r 6']],
    ['a lower triangle among zeros', ',p,q,r\np,0,0,0\nq,4,0,0\nr,5,6,0', ['q-p 4', 'r-p 5', 'r-q 6']],
    ['longer one way', ',p,q,r\np,0,4,5\nq,7,0,6\nr,5,6,0', ['p>q 4', 'p-r 5', 'q>p 7', 'q-r 6']],
  ])('%s', async (_, matrix, lanes) => {
    expect(await study({ ...towns, 'distances.csv': matrix })).toMatchObject({ lanes, demand: 6 });
  });

  it('stays among places of one kind where a list of sites has them all', async () => {
    const files = {
      'sites.csv': 'id,cost\np,5\nq,5\nr,5',
      'demand.csv': 'id,demand\nr,2',
      'capacities.csv': ',p,q,r\np,0,4,0\nq,4,0,6\nr,0,6,0',
    };
    expect((await study(files)).lanes).toEqual(['p-q', 'q-r']);
  });

  it('fills in the links that exist, and is not demand unless it says so', async () => {
    const files = { ...towns, 'links.csv': 'from,to,capacity\nq,p,9', 'grid.csv': ',p,q,r\np,,4,5\nq,,,6\nr,,,' };
    expect(await study(files)).toMatchObject({ lanes: ['q-p 4'], demand: 6, asks: ['matrix'] });
    expect((await study(files, '--table grid=matrix')).demand).toBe(21);
  });
});

describe('lanes from positions', () => {
  const plane = {
    'sites.csv': 'id,x,y,cost\nA,0,0,1\nB,6,0,1\nC,30,0,1',
    'customers.csv': 'id,x,y,demand\nm,3,4,1\nn,30,1,1',
  };
  const globe = {
    'sites.csv': 'id,lat,lon,cost\nA,0,0,1',
    'customers.csv': 'id,lat,lon,demand\npole,90,0,1\nfar,0,-180,1',
  };

  it.each([
    ['--lanes nearest:1', ['A>m 5', 'C>n 1']],
    ['--lanes within:5', ['A>m 5', 'B>m 5', 'C>n 1']],
    ['--lanes within:5 --detour 1.5', ['C>n 1.5']],
  ])('%s', async (flags, lanes) => {
    expect((await study(plane, flags)).lanes).toEqual(lanes);
  });

  it('do not count a site that is ruled out among the nearest', async () => {
    const files = { ...plane, 'sites.csv': 'id,x,y,cost,status\nA,0,0,1,Active\nC,30,0,1,Closed' };
    expect((await study(files, '--lanes nearest:1')).lanes.map((lane) => lane[0])).toEqual(['A', 'A']);
  });

  it('follow great circles, in either unit', async () => {
    const quarter = (6371.0088 * Math.PI) / 2;
    const lengths = async (flags: string) =>
      (await study(globe, `--lanes all ${flags}`)).network.links.map(({ length }) => length);
    expect(await lengths('')).toEqual([expect.closeTo(quarter, 5), expect.closeTo(2 * quarter, 3)]);
    expect((await lengths('--distance-unit mi'))[0]).toBeCloseTo(quarter / 1.609344, 5);
  });

  it('join one list of places to each other', async () => {
    const { sites, lanes, asks } = await study({ 'towns.csv': 'x,y,Population\n0,0,5\n0,2,7' }, '--lanes all');
    expect([sites, lanes, asks]).toEqual([
      ['1', '2'],
      ['2>1 2', '1>2 2'],
      ['transport-rate', 'site-cost'],
    ]);
  });

  it('are refused past the limit before any is made', async () => {
    const list = (prefix: string, count: number) =>
      Array.from({ length: count }, (_, at) => `\n${prefix}${at},${at},1,1`).join('');
    const files = { 'sites.csv': `id,x,y,cost${list('s', 2001)}`, 'customers.csv': `id,x,y,demand${list('c', 2500)}` };
    expect(await refusal(files, optionsOf('--lanes all'))).toMatch(/5,002,500 lanes.*--lanes nearest:N/);
  });

  it('can be made later, beside the links that a network has', async () => {
    const { recipe } = await study(plane, '--lanes nearest:1');
    const more = importJobs.makeLanes({ recipe, options: optionsOf('--lanes all') });
    expect(more.linkCount).toBe(6);
    expect(() => importJobs.makeLanes({ recipe, options: optionsOf('--lanes nearest:1') })).toThrow('no lane to make');
  });
});

describe('towns instead of coordinates', () => {
  const positions = async (text: string, flags = '') => {
    const { network, decisions } = await study({ 'customers.csv': text }, flags);
    const listed = decisions.flatMap(({ places = [] }) => places.map(({ name }) => name));
    return [network.nodes.map(({ lat }) => lat && Math.round(lat)), listed];
  };

  it.each([
    ['with countries', 'Name,City,Country,Demand\na,Cologne,Germany,1\nb,Krakow,PL,1\nc,Muenchen,DE,1', [51, 50, 48]],
    [
      'of one country that is not named',
      'Town,Pallets\nBirmingham,1\nLeeds,1\nPerth,1\nHull,1\nCardiff,1',
      [52, 54, 56, 54, 51],
    ],
    ['of several', 'City,Demand\nParis,1\nBerlin,1\nMadrid,1', [49, 53, 40]],
    ['with states', 'id,City,State,Demand\n1,Portland,ME,1\n2,Portland,Oregon,1', [44, 46]],
    ['with the state in the same cell', 'Location,Demand\n"Springfield, IL",1\n"Springfield, MA",1', [40, 42]],
    ['as ZIP codes, one of which lost its zero', 'ZIP,Orders\n2134,1\n90210-1234,1', [42, 34]],
  ])('%s', async (_, text, latitudes) => {
    expect(await positions(text)).toEqual([latitudes, []]);
  });

  it('lists a town that is one of several, or misspelt, and guesses neither', async () => {
    const text = 'Town,Country,Demand\nSpringfield,US,1\nChicgo,US,1\nDenver,US,1';
    expect(await positions(text)).toEqual([
      [undefined, undefined, 40],
      ['Springfield, US', 'Chicgo, US'],
    ]);
    expect(await positions(text, '--place Springfield=10,20 --place "Chicgo, US=Chicago"')).toEqual([[10, 42, 40], []]);
    expect(await positions(text, '--lanes all --unplaced drop')).toEqual([[40], []]);
    await expectAdviceToWork({ 'customers.csv': text });
  });

  it('adds up a customer’s orders, but not those to two addresses', async () => {
    const files = (city: string) => ({
      'depots.csv': 'Depot,City,State,Rent\nMid,Indianapolis,IN,9',
      'orders.csv': `Order No,Customer,Ship City,Ship State,Weight (lbs)\n1,Acme,Chicago,IL,300\n2,Acme,${city},IL,200`,
    });
    expect((await study(files('Chicago'))).node('Acme')).toMatchObject({ demand: 500, lat: expect.closeTo(41.85, 1) });
    expect(await refusal(files('Peoria'))).toContain('"Acme" is repeated');
  });

  it('does not take another country’s postcodes for ZIP codes', async () => {
    expect(await positions('id,Zip,City,Demand\n1,10115,Berlin,1\n2,80331,München,1')).toEqual([[53, 48], []]);
  });
});
