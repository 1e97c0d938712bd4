/**
 * Greedy submodular cover: section 3.1 of Andreev et al., "Simultaneous Source Location". With f(S) the most demand
 * that the sites S can meet, it keeps opening the site v with the least
 *
 *     cost(v) / (f(S + v) - f(S)),
 *
 * which costs at most 1 + ln D times the optimum, for a total demand of D whole units (theorem 3.1).
 */
import { greedyInfo } from '../../shared/algorithms/catalogue';
import { HeadwaterError } from '../../shared/errors';
import { FlowEngine } from '../flow/flow-engine';
import { MinHeap } from '../flow/heap';
import { NecessityTest } from '../flow/necessity';
import { flagged, type Problem } from '../model/problem';
import type { Solver } from './solver';

const never = (): boolean => false;

/**
 * Opens the candidate with the most gain for its cost until all demand is met, no candidate helps, or `stop` says so.
 * Returns the sites in the order chosen, which is the coverage curve.
 * Evaluation is lazy: an old gain stays an upper bound, so only the top of the heap is ever scored again. Each
 * score also bounds every node behind its minimum cut, which spares scoring a roomy region node by node.
 */
export function openGreedily(engine: FlowEngine, stop: () => boolean = never): number[] {
  const { candidate, cost, nodeCount } = engine.problem;
  const bound = new Float64Array(nodeCount).fill(Infinity);
  const scoredAfter = new Int32Array(nodeCount).fill(-1);
  const price = (site: number): number => cost[site] / bound[site];
  const heap = new MinHeap();
  for (const site of engine.deficientSet()) {
    if (!candidate[site] || engine.isOpen(site)) continue;
    bound[site] = engine.gainBound(site);
    if (bound[site] > 0) heap.push(price(site), site);
  }
  const chosen: number[] = [];
  while (engine.unmet > 0 && heap.size > 0 && !stop()) {
    const queuedAt = heap.topKey;
    const site = heap.pop();
    // First a bound that needs no flow.
    bound[site] = Math.min(bound[site], engine.gainBound(site));
    if (bound[site] === 0) continue;

    // If that did not move it down the heap, its exact gain.
    if (price(site) <= queuedAt && scoredAfter[site] !== chosen.length) {
      const gain = engine.gain(site);
      bound[site] = gain;
      scoredAfter[site] = chosen.length;
      for (const covered of engine.coveredByLastGain()) if (gain < bound[covered]) bound[covered] = gain;
      if (gain === 0) continue;
    }

    // An exact gain that beats every other bound is the best.
    if (scoredAfter[site] === chosen.length && price(site) <= heap.topKey) {
      engine.open(site);
      chosen.push(site);
    } else heap.push(price(site), site);
  }
  return chosen;
}

/** Closes, dearest first, every site that the others can do without. Voids the engine's marks. */
export function closeUnnecessary(engine: FlowEngine, stop: () => boolean = never): void {
  const { cost, required } = engine.problem;
  const sites = engine.openSites().filter((site) => !required[site]);
  sites.sort((a, b) => cost[b] - cost[a] || engine.given[a] - engine.given[b]);
  const necessity = new NecessityTest(engine);
  for (const site of sites) {
    if (stop()) return;
    necessity.closeIfUnnecessary(site);
    engine.commit();
  }
}

/** An engine with the required sites and the given ones open. */
export function engineWith(problem: Problem, sites: readonly number[] = []): FlowEngine {
  const engine = new FlowEngine(problem);
  engine.openAll([...flagged(problem.required), ...sites]);
  return engine;
}

/** A placement that fits, made from `sites` by adding greedily and closing what is unnecessary; null if none fits. */
export function repairPlacement(problem: Problem, sites: readonly number[]): number[] | null {
  const engine = engineWith(problem, sites);
  openGreedily(engine);
  if (engine.unmet > 0) return null;
  closeUnnecessary(engine);
  return engine.openSites();
}

/** Theorem 3.1 of the paper, with the total demand counted in whole units. */
function describeGuarantee(totalDemand: number): string {
  const factor = Math.ceil(10 * (1 + Math.log(Math.max(1, totalDemand)))) / 10;
  return `Fits within every capacity, and costs at most ${factor} times the cheapest placement.`;
}

export const greedySolver: Solver = {
  ...greedyInfo,
  solve(problem, context) {
    const engine = engineWith(problem);
    const chosen = openGreedily(engine, () => {
      context.progress('Choosing sites', 1 - engine.unmet / problem.totalDemand);
      return context.expired();
    });
    if (engine.unmet > 0) throw new HeadwaterError('limit', 'Greedy had not met all demand when its time ran out.');
    context.progress('Closing sites that are not needed');
    closeUnnecessary(engine, context.expired);
    const working = { order: [...flagged(problem.required), ...chosen].map((site) => ({ site })) };
    return { sites: engine.openSites(), lowerBound: 0, guarantee: describeGuarantee(problem.totalDemand), working };
  },
};
