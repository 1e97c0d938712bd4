import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../main/services/analysing';
import type { Pool } from '../../main/services/pool';
import { describeAnalyses } from '../../shared/analyses/describe';
import { sweepRule } from '../../shared/analyses/sweep';
import { HeadwaterError } from '../../shared/errors';
import type { Network } from '../../shared/model/network';
import { encodeSnapshot } from '../../shared/model/snapshot';
import { applyRules } from '../../shared/scenario/apply';
import { analysisJobs } from '../../solver-worker/jobs/analysis-jobs';
import { solveJobs } from '../../solver-worker/jobs/solve-jobs';
import { buildModel } from '../../solver-worker/model/build';
import { sitesOf } from '../../solver-worker/model/sites';
import { optimalCost, unmetByCuts } from '../support/exhaustive';
import { feasibleProblems, toNetwork } from '../support/problems';
import { exhaustiveUnderTerms, randomNetworkUnderTerms, referenceCost } from '../support/total-cost';

const job = { progress() {}, stopped: () => false };

/** Runs the real jobs on this thread. `solve` may stand in for the job of that name. */
const poolWith = (solve = solveJobs.solve) =>
  ({ threads: 1, run: async (name, input) => ({ ...analysisJobs, solve })[name](input, job) }) as unknown as Pool;

function orderFor(network: Network, algorithm: string, sources: string[] = []) {
  const bytes = encodeSnapshot(network);
  const recipe = { snapshot: createHash('sha256').update(bytes).digest('hex'), bytes, edits: [], rules: [] };
  return { recipe, nodeCount: network.nodes.length, algorithm, parameters: {}, sources };
}

const range = (field: 'demand' | 'capacity') => ({ field, from: 0.5, to: 2, step: 0.5 });
const indices = (sources: string[]) => sources.map((id) => Number(id.slice(1)));

describe('the forecast', () => {
  it.each(['greedy', 'tree-embedding'])('by %s rises, fits every step and brackets its optimum', async (algorithm) => {
    for (const { seed, problem } of feasibleProblems(40, { maxNodes: 7 })) {
      const field = seed % 2 ? 'demand' : 'capacity';
      const network = toNetwork(problem);
      const order = { ...orderFor(network, algorithm), questions: ['sweep' as const], sweep: range(field) };
      const { steps, sites } = (await analyse(poolWith(), order)).sweep;
      let cost = 0;
      const seen = new Map<string, number>();
      for (const step of steps) {
        const model = buildModel(applyRules(network, [sweepRule(field, step.factor)]).network);
        const optimum = model.money(optimalCost(model.problem));
        expect(step.status, `seed ${seed}`).toBe(optimum < Infinity ? 'solved' : 'infeasible');
        if (step.status !== 'solved') continue;
        expect(unmetByCuts(model.problem, sitesOf(model, step.sources).sites), `seed ${seed}`).toBe(0);
        expect(step.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum);
        expect(step.cost, `seed ${seed}`).toBeGreaterThanOrEqual(Math.max(cost, optimum));
        cost = step.cost;
        for (const site of step.sources) seen.set(site, seen.get(site) ?? step.factor);
      }
      expect(sites.map(({ site, entersAt }) => [site, entersAt])).toEqual([...seen]);
    }
  });

  it('prices each step under the terms, at its own demand or capacity', async () => {
    let solved = 0;
    for (let seed = 1; seed <= 64; seed++) {
      const network = randomNetworkUnderTerms(seed, { sites: 4 });
      const field = seed % 3 ? 'demand' : 'capacity';
      const order = { ...orderFor(network, 'greedy'), questions: ['sweep' as const], sweep: range(field) };
      let cost = 0;
      for (const step of (await analyse(poolWith(), order)).sweep.steps) {
        const changed = applyRules(network, [sweepRule(field, step.factor)]).network;
        const { fitting } = exhaustiveUnderTerms(changed);
        if (step.status === 'infeasible') expect(fitting, `seed ${seed}`).toEqual([]);
        if (step.status !== 'solved') continue;
        const own = fitting.find(({ sites }) => sites.join() === indices(step.sources).join());
        expect(step.cost, `seed ${seed}`).toBeCloseTo(own.cost, 6);
        expect(step.cost, `seed ${seed}`).toBeGreaterThanOrEqual(cost);
        cost = step.cost;
        solved++;
      }
    }
    expect(solved).toBeGreaterThan(100);
  });

  /** Each of three sites can serve the town, at costs of 3, 5 and 9. Two are needed once demand has grown. */
  const town: Network = {
    name: 'Town',
    directed: true,
    nodes: [...[3, 5, 9].map((cost, v) => ({ id: `n${v}`, cost })), { id: 'n3', demand: 10, candidate: false }],
    links: [0, 1, 2].map((v) => ({ id: `l${v}`, source: `n${v}`, target: 'n3', capacity: 12 })),
  };
  const asked = { questions: ['sweep' as const], sweep: { ...range('demand'), from: 1 } };
  /** An anytime search that had no time to close anything. */
  const hurried: typeof solveJobs.solve = async (input, context) =>
    input.algorithm === 'best'
      ? solveJobs.gradeByHand({ recipe: input.recipe, sources: ['n0', 'n1', 'n2'] })
      : solveJobs.solve(input, context);

  it('is never dearer than greedy, however little time the search had', async () => {
    const { sweep } = await analyse(poolWith(hurried), { ...orderFor(town, 'best', ['n2']), ...asked });
    expect(sweep).toMatchObject({ complete: true, steps: [{ cost: 3 }, { cost: 8 }, { cost: 8 }] });
  });

  it('says Partial when greedy could not finish either', async () => {
    const slow: typeof solveJobs.solve = async (input, context) => {
      if (input.algorithm === 'best') return hurried(input, context);
      await new Promise((resolve) => setTimeout(resolve, 1000 * input.parameters.timeLimit + 5));
      throw new HeadwaterError('limit', 'Greedy had not finished.');
    };
    const analyses = await analyse(poolWith(slow), {
      ...orderFor(town, 'best'),
      ...asked,
      options: { seconds: 0.001 },
    });
    expect(analyses.sweep).toMatchObject({ complete: false, steps: Array(3).fill({ cost: 17, rushed: true }) });
    expect(describeAnalyses(analyses, town)[0].caveats[0]).toMatch(/^Partial: time ran out early/);
  });

  it('takes proven runs as they are, and starts the other steps from their neighbours', async () => {
    const order = orderFor(town, 'best', ['n0']);
    const proven = (rules) =>
      solveJobs.solve({ recipe: { ...order.recipe, rules }, algorithm: 'best', parameters: {} }, job);
    const [outcome, grown] = [await proven([]), await proven([sweepRule('demand', 1.5)])];
    const starts: string[][] = [];
    const watched: typeof solveJobs.solve = (input, context) => {
      if (input.algorithm === 'best') starts.push(input.start);
      return hurried(input, context);
    };
    const runsOn = ({ rules }) => (rules.at(-1)?.change.value === 1.5 ? [grown] : []);
    const { sweep } = await analyse(poolWith(watched), { ...order, ...asked, outcome, runsOn });
    expect(sweep.steps).toMatchObject([3, 8, 8].map((cost) => ({ cost, optimal: true })));
    expect(starts).toEqual([['n0', 'n1']]);
  });
});

it('finds the total of each number of sites, by part, under the other terms', async () => {
  const seen = { solved: 0, optimal: 0, infeasible: 0 };
  for (let seed = 1; seed <= 32; seed++) {
    const network = randomNetworkUnderTerms(seed, { sites: 4 });
    const { fitting: own } = exhaustiveUnderTerms(network);
    if (own.length === 0) continue;
    const order = orderFor(
      network,
      'best',
      own[0].sites.map((v) => `n${v}`),
    );
    const graded = solveJobs.gradeByHand(order);
    const outcome = { ...graded, lowerBound: own[0].cost, optimal: true };
    const asked = { questions: ['siteCounts' as const], siteRange: { from: 0, to: 4 }, options: { seconds: 0.06 } };
    const { steps } = (await analyse(poolWith(), { ...order, ...asked, outcome })).siteCounts;
    expect(steps.map(({ siteCount }) => siteCount)).toEqual([0, 1, 2, 3, 4]);
    for (const step of steps) {
      const terms = { ...network.terms, minSites: step.siteCount, maxSites: step.siteCount };
      const [best] = exhaustiveUnderTerms({ ...network, terms }).fitting;
      if (step.status === 'infeasible') expect(best, `seed ${seed}`).toBeUndefined();
      seen.infeasible += +(step.status === 'infeasible');
      if (step.status !== 'solved') continue;
      const { sites, transport, handling, unmet } = step.costs;
      expect(step.sources, `seed ${seed}`).toHaveLength(step.siteCount);
      expect(step.cost, `seed ${seed}`).toBeCloseTo(referenceCost(network, indices(step.sources)).cost, 6);
      expect(sites + transport + handling + unmet, `seed ${seed}`).toBeCloseTo(step.cost, 6);
      expect(step.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(best.cost + 1e-6);
      seen.solved++;
      seen.optimal += +step.optimal;
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(15);
});
