// What scripts rely on. Names may be added to these lists; none may ever be taken out or changed.
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { exitCodes } from '../../main/cli/exit-codes';
import { createProgram } from '../../main/cli/program';
import { exampleFile, root } from '../support/build';
import { headwater } from '../support/cli';
import { fileOf, starved, threeTowns } from './networks';

const files = `--scenario --network --demand-scale --capacity-scale --default-capacity --default-demand --default-cost
  --fill-zeros --column --table --header-row --directed --undirected --unknown-nodes --repeated-ids --unreadable
  --decimal --unit --delimiter --encoding --layer --name --strict --accept --lanes --distance-unit --detour --period
  --place --country --factor --days-per-year --switched-off --mirrored --similar-ids --shared-ids --hidden-rows`;
const solving = `${files} --algorithm --time-limit --seed --epsilon`;
const analysing = `${solving} --run --only --budget --site-count --sweep --combine --combine-all --search-time`;

const flags = {
  solve: `${solving} --all-scenarios --save --json`,
  compare: `${solving} --json`,
  inspect: `${files} --json`,
  convert: `${files} -o --output`,
  analyse: `${analysing} --json`,
  report: `${analysing} -o --output --compare --all-scenarios --runs`,
  template: '-o --output',
  runs: '--json',
  open: '--browser --port',
};

const optionsOf = (name: string) => createProgram().commands.find((command) => command.name() === name).options;

describe('flags', () => {
  it.each(Object.entries(flags))('of %s', (name, released) => {
    const known = optionsOf(name).flatMap((option) => [option.long, option.short]);
    expect(known).toEqual(expect.arrayContaining(released.split(/\s+/)));
  });

  it('name the algorithms, of which best is the default', () => {
    const { argChoices, defaultValue } = optionsOf('solve').find((option) => option.long === '--algorithm');
    const released = ['best', 'greedy', 'tree', 'tree-embedding', 'treewidth-approx', 'treewidth-ptas'];
    expect([argChoices, defaultValue]).toEqual([expect.arrayContaining(released), 'best']);
  });
});

it('exit codes', () => {
  expect(exitCodes).toMatchObject({ infeasible: 1, 'bad-input': 2, storage: 2, 'not-applicable': 3, limit: 3 });
});

describe.concurrent('JSON keys', () => {
  const [number, text, flag] = [Number, String, Boolean].map((type) => expect.any(type));
  const texts = expect.arrayContaining([text]);
  const each = (shape: object) => expect.arrayContaining([expect.objectContaining(shape)]);
  const placement = { sources: texts, cost: number };
  const result = { ...placement, algorithm: text, seconds: number, stretch: number, lowerBound: number, optimal: flag };
  const project = path.join(root, 'test/db/released/format-1.headwater');
  const json = async (...args: string[]) => JSON.parse((await headwater([...args, '--json'])).stdout);

  it('of a result', async () => {
    const answer = await json('solve', fileOf(threeTowns));
    expect(answer).toMatchObject({ ...result, trace: each({ seconds: number, cost: number, lowerBound: number }) });
    expect(answer).toHaveProperty('guarantee');
    expect(answer).not.toHaveProperty('repaired');
  });

  it('of a result that overloads', async () => {
    const overloading = { repaired: placement, overloadedLinks: texts, width: number, guarantee: text };
    expect(await json('solve', exampleFile(), '--algorithm', 'treewidth-ptas')).toMatchObject({
      ...result,
      ...overloading,
    });
  });

  it('of an answer that nothing fits', async () => {
    expect(await json('solve', fileOf(starved))).toMatchObject({
      infeasible: true,
      unmetDemand: 3,
      regions: [{ nodes: ['island'], shortfall: 3, links: ['ferry'] }],
    });
  });

  it('of compare', async () => {
    expect(await json('compare', fileOf(threeTowns), '--algorithm', 'greedy')).toMatchObject([result]);
  });

  it('of inspect', async () => {
    expect(await json('inspect', fileOf(threeTowns))).toMatchObject({
      nodes: 3,
      links: 2,
      totalDemand: 12,
      warnings: [],
    });
  });

  it('of a project', async () => {
    const names = { network: text, scenario: text };
    const answers = await json('solve', project, '--all-scenarios', '--algorithm', 'tree');
    expect(answers).toEqual(each({ ...names, ...result }));
    expect(answers).toEqual(each({ ...names, error: text }));
    const header = { id: number, algorithm: text, parameters: expect.any(Object), createdAt: text, outOfDate: flag };
    const figures = { siteCount: number, cost: number, stretch: number, lowerBound: number, optimal: flag };
    expect(await json('runs', project)).toEqual(each({ ...names, ...header, ...figures }));
  });

  it('of analyse', async () => {
    const answer = await json('analyse', project, '--scenario', 'Base', '--combine', 'Base', '--combine', 'Growth');
    expect(keyPaths(answer)).toEqual(expect.arrayContaining(ANALYSIS_KEYS.split(/\s+/)));
  });
});

/** Such as `failures.sites.site`: lists are looked into, but add no step. */
function keyPaths(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) return value.flatMap(keyPaths);
  return Object.entries(value).flatMap(([key, inner]) => [key, ...keyPaths(inner).map((rest) => `${key}.${rest}`)]);
}

const ANALYSIS_KEYS = `placement.sources placement.cost placement.fits placement.totalDemand placement.unmetDemand
  reasons.complete reasons.sites.site reasons.sites.cost reasons.sites.required reasons.sites.lost
  reasons.sites.region.nodes reasons.sites.region.nodeCount reasons.sites.region.links
  reasons.sites.region.linkCount reasons.sites.region.demand reasons.sites.region.capacityIn
  reasons.sites.region.supplyInside reasons.sites.region.shortfall reasons.sites.standIns
  reasons.sites.standInsComplete reasons.sites.standInGroup.sources
  reasons.sites.standInGroup.cost headroom.complete headroom.growth headroom.bottlenecks.growth
  headroom.bottlenecks.nodes headroom.bottlenecks.nodeCount headroom.bottlenecks.links
  headroom.bottlenecks.linkCount headroom.bottlenecks.sites headroom.curve.growth
  headroom.curve.unmetDemand failures.complete failures.sites.kind failures.sites.id
  failures.sites.lost failures.sites.region failures.links.kind failures.links.id
  failures.links.lost failures.links.region safety.complete safety.siteFailures.complete
  safety.siteFailures.extraSites safety.siteFailures.extraCost safety.siteFailures.lowerBound
  safety.siteFailures.optimal safety.siteFailures.unsurvivable.kind
  safety.siteFailures.unsurvivable.id safety.siteFailures.unsurvivable.lost
  safety.siteFailures.unsurvivable.region safety.linkFailures.complete
  safety.linkFailures.extraSites safety.linkFailures.extraCost safety.linkFailures.lowerBound
  safety.linkFailures.optimal safety.linkFailures.unsurvivable safety.anyFailure.complete
  safety.anyFailure.extraSites safety.anyFailure.extraCost safety.anyFailure.lowerBound
  safety.anyFailure.optimal safety.anyFailure.unsurvivable.kind safety.anyFailure.unsurvivable.id
  safety.anyFailure.unsurvivable.lost safety.anyFailure.unsurvivable.region budget.complete
  budget.totalDemand budget.byCost.cost budget.byCost.siteCount budget.byCost.served
  budget.bySiteCount.cost budget.bySiteCount.siteCount budget.bySiteCount.served
  budget.buildOrder.site budget.buildOrder.cost budget.buildOrder.siteCount
  budget.buildOrder.served upgrades.complete upgrades.sites.site upgrades.sites.cost
  upgrades.sites.required upgrades.sites.upgrades.link upgrades.sites.upgrades.capacity
  upgrades.sites.upgrades.newCapacity upgrades.sites.addedCapacity sweep.complete sweep.field
  sweep.algorithm sweep.steps.factor sweep.steps.status sweep.steps.sources sweep.steps.cost
  sweep.steps.lowerBound sweep.steps.optimal sweep.sites.site sweep.sites.entersAt
  sweep.sites.openAt futures.complete futures.scenarios futures.plan.sources futures.plan.cost
  futures.plan.lowerBound futures.plan.optimal futures.alone.scenario futures.alone.cost
  futures.conflicts futures.infeasible`;
