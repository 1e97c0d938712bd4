import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { importJobs } from '../../../solver-worker/jobs/import-jobs';
import { solveJobs } from '../../../solver-worker/jobs/solve-jobs';
import { needing, plannersFolder } from '../../support/outside';
import { expectAdviceToWork, filesIn, optionsOf, study } from './planning';

const files = (folder: string, pattern?: RegExp) => filesIn(join(plannersFolder, folder), pattern);

/** Solving is the solvers' to test. A placement that fits shows that the network is whole. */
const grade = ({ recipe }, names: string[]) => solveJobs.gradeGiven({ recipe, names });

describe.skipIf(!plannersFolder)(needing('published files of warehouse planners', 'HEADWATER_PLANNERS'), () => {
  it('stores and tracts, with a list of distances that repeats the demand', async () => {
    const read = await study(files('spopt-sf'), '--default-cost 0 --transport-rate 1 --sites 4');
    expect(read.summary).toBe('16 sites that may open. 205 customers needing 955,113. 3,280 lanes.');
    expect(read.asks).toEqual([]);
    expect(grade(read, ['Store_2', 'Store_11', 'Store_12', 'Store_15'])).toMatchObject({
      fits: true,
      cost: expect.closeTo(2848268129.71, 1),
    });
  });

  it('customers and warehouses with coordinates, and a choice of demand', async () => {
    const given = files('loghub', /^LocationPlanningReverse/);
    const read = await study(given, '--lanes all');
    expect(read.asks).toEqual(['demand', 'transport-rate']);
    expect(read.summary).toBe('35 warehouses that may open. 98 customers needing 1,105,349. 3,395 lanes.');
    expect(read.node('1')).toMatchObject({ cost: 833137.5, supply: 44434000, handling: 0.002, required: false });
    expect((await study(given, '--column volume=demand')).node('1')).toMatchObject({
      demand: 44.21,
      supply: 148113.33,
    });
  });

  it('the same by town: each is put near its coordinates, or listed', async () => {
    const byTown = await study(files('loghub', /^LocationPlanningAddresses/));
    const listed = byTown.decisions.flatMap(({ places = [] }) => places.map(({ name }) => name));
    expect(listed).toEqual(['Naberezhnye Chelny, RU']);
    const { nodes } = (await study(files('loghub', /^LocationPlanningReverse/))).network;
    const kilometresOff = nodes.flatMap(({ id, lat, lon }) => {
      const found = byTown.node(id);
      return found.lat === undefined ? [] : 111 * Math.hypot(found.lat - lat, (found.lon - lon) * Math.cos(lat / 57.3));
    });
    // The published coordinates of Madrid, Samara, Ufa and Voronezh lie well outside those cities.
    expect([kilometresOff.length, kilometresOff.filter((distance) => distance > 50).length]).toEqual([97, 4]);
  });

  it('one list of places, each a candidate', async () => {
    const read = await study(
      files('loghub', /^COG/),
      '--lanes all --transport-rate 1 --sites 3 --default-cost 0 --unplaced drop',
    );
    expect([read.asks, read.sites.length]).toEqual([[], 72]);
    expect(read.warnings).toContain('Left out: Phalsund, IN;');
    expect(grade(read, read.sites.slice(0, 3)).fits).toBe(true);
  });

  it('three tiers, of which the factories are left out', async () => {
    const read = await study(files('loghub', /^NetworkDesign/), '--lanes all --transport-rate 0.01');
    expect(read.warnings).toContain('Factories and suppliers are not modelled');
    expect(read.summary).toBe('29 warehouses that may open. 307 customers needing 418,366. 8,903 lanes.');
    expect(read.node('warehouses:1')).toMatchObject({ label: 'Whs_Hamburg', cost: 730000 });
  });

  it('bases and incidents whose ids overlap, with no demand', async () => {
    const { summary, tables } = await importJobs.previewImport({ files: files('gurobi-drone') });
    expect(summary.join(' ')).toBe('26 bases that may open. 1,988 customers needing 1,988. 51,688 lanes.');
    expect(tables.map(({ account }) => account)).toEqual(
      [26, 51688, 1988].map((count) => [{ fate: 'read', reason: '', count }]),
    );
  });

  it('two lists of sites', async () => {
    const count = async (flags: string) => {
      const { nodeCount, linkCount } = await importJobs.readNetwork({
        files: files('dc-clustering'),
        options: optionsOf(flags),
      });
      return [nodeCount - 1456, linkCount / 1456];
    };
    expect(await count('--table all_locations=ignore --lanes all')).toEqual([17, 17]);
    expect(await count('--table Preferred=ignore --lanes nearest:50')).toEqual([2041, 50]);
  });

  it('demands, and a matrix of freight costs', async () => {
    const { network, lanes, asks } = await study(files('samirsaci'));
    expect([network.nodes.length, lanes.length]).toEqual([5, 20]);
    expect(lanes).toEqual(expect.arrayContaining(['USA>Germany 12250', 'Germany>USA 13335']));
    // The costs are for a container, and the demand is in units.
    expect(asks).toContain('units');
    await expectAdviceToWork(files('samirsaci'));
  });

  it('an .xls with parameters under its header, and west as positive', async () => {
    const read = await study(files('daskin'), '--lanes all --distance-unit mi --transport-rate 1 --factor lon=-1');
    expect(read.node('1')).toMatchObject({ lon: -121.46736, cost: 115800 });
    expect(grade(read, ['1']).fits).toBe(true);
    expect((await study(files('daskin'))).asks).toEqual(expect.arrayContaining(['west', 'lanes']));
  });
});
