import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { casesFolder, needing } from '../../support/outside';
import { expectAdviceToWork, filesIn, study } from './planning';

const files = (name: string) => filesIn(join(casesFolder, name));
const open = (name: string, flags?: string) => study(files(name), flags);

describe.skipIf(!casesFolder)(needing('small inputs that are easy to misread', 'HEADWATER_CASES'), () => {
  it.each<[string, string, string[] | undefined, number, string[]?]>([
    ['sites-and-customers', '', ['Derby'], 500],
    ['keyed-by-name', '', ['Derby'], 500],
    ['type-column', '', ['Derby'], 500],
    ['same-numbers', '', ['warehouses:1', 'warehouses:2'], 1200],
    ['two-sheets-no-lanes', '--lanes all --transport-rate 0.01', ['W1', 'W2'], 15217.06],
    ['two-sheets-no-lanes', '--lanes all --transport-rate 0.05', ['W1', 'W2', 'W3', 'W4'], 33928.37],
    ['through-a-customer', '', ['Derby'], 500, ['through-customers']],
    ['through-a-customer', '--directed', ['Luton'], 700],
    ['distance-matrix', '', ['hub'], 5],
    ['capacity-matrix', '', ['hub'], 5],
    ['stacked-tables', '', ['hub'], 5],
    ['both-directions', '', ['port'], 1, ['mirrored']],
    ['both-directions', '--mirrored one-way', ['town'], 100],
    ['osmnx', '', ['2'], 100],
    ['year-rows', '', ['hub'], 5, ['period']],
    ['two-years', '', ['hub'], 5, ['period']],
    ['old-copy', '', ['east', 'west'], 100, ['copy']],
    ['status-exclude', '', undefined, 50],
    ['out-of-service', '', ['1'], 100],
    ['decommissioned', '', ['FRA'], 100],
    ['direction-codes', '', ['2'], 100],
    ['direction-words', '', ['shop'], 100],
    ['merged-origin', '', ['hub'], 5],
    ['day-and-week', '', ['east'], 50],
    ['thousands', '', undefined, 900],
    ['units-row', '', ['a'], 1],
    ['near-miss', '--near-ends join', ['depot'], 1],
  ])('%s %s opens %j for %d', async (name, flags, sources, cost, questions = []) => {
    const { solve, asks } = await open(name, flags);
    expect(await solve()).toMatchObject({ cost: expect.closeTo(cost, 2), ...(sources && { sources }) });
    expect(asks).toEqual(questions);
  });

  it.each([
    ['two-sheets-no-lanes', 5450],
    ['can-be-site', 3],
    ['merged-no', 7],
  ])('%s is %d short', async (name, unmetDemand) => {
    expect(await (await open(name)).solve()).toMatchObject({ infeasible: true, unmetDemand });
  });

  it.each<[string, string, number, number, number, string?]>([
    ['two-sheets-no-lanes', '', 10, 0, 5450, 'lanes'],
    ['same-numbers', '', 5, 4, 60],
    ['distance-matrix', '', 3, 2, 13],
    ['adjacency-matrix', '', 3, 2, 0, 'matrix'],
    ['pypsa', '', 2, 1, 300],
    ['month-columns', '', 3, 2, 11, 'period'],
    ['month-columns', '--period peak', 3, 2, 15],
    ['month-columns', '--period sum', 3, 2, 39],
    ['repeated-demand', '', 4, 4, 50],
    ['subtotal', '', 3, 2, 13],
    ['filtered-row', '', 3, 2, 706, 'hidden-rows'],
    ['filtered-row', '--hidden-rows drop', 2, 1, 6],
    ['percentages', '', 3, 2, 1.45, 'percentages'],
    ['uncalculated', '', 3, 2, 7, 'uncalculated'],
    ['lost-zero', '--similar-ids same', 2, 1, 8],
    ['dot-zero', '', 4, 2, 4, 'similar-ids'],
    ['dot-zero', '--similar-ids same', 3, 2, 4],
    ['near-miss', '', 3, 1, 5, 'near-ends'],
    ['tntp-sparse-ids', '', 2, 1, 0, 'demand'],
    ['tntp-no-header', '', 2, 1, 0, 'demand'],
  ])('%s %s has %d nodes, %d links and a demand of %d', async (name, flags, nodes, links, total, question) => {
    const { network, demand, asks } = await open(name, flags);
    expect([network.nodes.length, network.links.length, demand]).toEqual([nodes, links, total]);
    expect(asks[0]).toBe(question);
  });

  it.each<[string, object]>([
    ['distance-matrix', { links: [{ length: 120 }, { length: 80 }] }],
    ['capacity-matrix', { directed: false, links: [{ capacity: 10 }, { capacity: 10 }] }],
    ['adjacency-matrix', { nodes: [{ id: 'A' }, { id: 'B' }, { id: 'C' }] }],
    ['pypsa', { links: [{ capacity: 400, attributes: { x: 0.1 } }] }],
    ['unit-in-format', { links: [{ length: 12 }, { length: 30 }], units: { distance: 'km' } }],
    ['degrees-minutes', { nodes: [{ lat: 53.8, lon: -1.55 }, { id: 'york' }] }],
    ['windows-1250', { nodes: [{ id: 'Łódź' }, { id: 'Poznań' }, { id: 'Gdańsk' }] }],
    ['gml-entities', { nodes: [{ label: 'München' }, { label: 'Ulm' }] }],
    ['gmns-capitals', { directed: true, links: [{ capacity: 5400 }] }],
    ['tntp-no-header', { nodes: [{ x: 4100, y: 7300 }, { x: 4150 }] }],
  ])('%s is read as %j', async (name, expected) => {
    expect((await open(name)).network).toMatchObject(expected);
  });

  it.each([
    ['lost-zero', /--similar-ids same/, 8],
    ['negative-supply', /--column \S+=netDemand/, 5],
  ])('%s is refused with a flag that works', async (name, pattern, total) => {
    const [flag] = await open(name).then(
      () => [],
      ({ message }) => pattern.exec(message),
    );
    expect((await open(name, flag)).demand).toBe(total);
  });

  it('advises only flags that work', async () => {
    let tried = 0;
    for (const name of readdirSync(casesFolder).filter((each) => !each.includes('.')))
      tried += await expectAdviceToWork(files(name));
    expect(tried).toBeGreaterThan(100);
  });
});
