import { costOfSites, flagged, optionalSites, type Problem } from '../../../model/problem';
import { contract } from './contract';
import { Draft } from './draft';
import { searchEngine } from '../../proof/search-engine';

/** A smaller problem with the same least cost, once `fixedCost` is added. */
export interface Reduction {
  problem: Problem;
  /** Each node's number in the original. */
  origin: number[];
  /** Sites of the original that are open whatever else is chosen. In `problem` they are required, or gone. */
  fixed: number[];
  fixedCost: number;
  /** Per node of `problem`: the most that a site there can add to what the required sites give. */
  output: Float64Array;
  /** Per node of the original: a site no dearer that can replace it, or -1. */
  standIn: Int32Array;
}

const MOST_ROUNDS = 6;
/** A round that settles a smaller share of the sites than this is the last. */
const WORTH_ANOTHER_ROUND = 0.03;

/** Requires the sites without which even all the others fall short. False if all of them together do. */
function requireIndispensable(draft: Draft, expired: () => boolean): boolean {
  const { problem, origin } = draft.toProblem();
  const engine = searchEngine(problem);
  const sites = optionalSites(problem);
  engine.openAll(sites);
  if (engine.unmet > 0) return false;
  for (const site of sites) {
    if (expired()) break;
    const mark = engine.mark();
    if (engine.close(site) > 0) draft.required[origin[site]] = 1;
    engine.rollback(mark);
  }
  return true;
}

/**
 * Drops the sites that add nothing once a site no dearer is open: those behind its minimum cut. Gain is submodular,
 * so that site can replace them in any placement. Lowers `output` on the way, and returns the share dropped.
 */
function dropDominated(draft: Draft, output: Float64Array, standIn: Int32Array, expired: () => boolean): number {
  const { problem, origin } = draft.toProblem();
  const engine = searchEngine(problem);
  const { cost } = problem;
  const sites = optionalSites(problem);
  engine.deficientSet();
  for (const site of sites) output[origin[site]] = Math.min(output[origin[site]], engine.gainBound(site));
  sites.sort((a, b) => cost[a] - cost[b] || output[origin[b]] - output[origin[a]]);
  for (const site of sites) {
    if (!draft.candidate[origin[site]]) continue;
    if (expired()) break;
    const gain = (output[origin[site]] = engine.gain(site));
    if (gain === 0) draft.candidate[origin[site]] = 0;
    for (const covered of engine.coveredByLastGain()) {
      const other = origin[covered];
      output[other] = Math.min(output[other], gain);
      if (covered === site || cost[covered] < cost[site] || !draft.candidate[other] || draft.required[other]) continue;
      draft.candidate[other] = 0;
      standIn[other] = origin[site];
    }
  }
  return sites.filter((site) => !draft.candidate[origin[site]]).length / Math.max(1, sites.length);
}

/**
 * Applies the exact reductions until they stop paying or `expired` says so.
 * `ruledOut` are sites that the caller has no use for. Null if no placement fits without them.
 */
export function reduce(original: Problem, expired: () => boolean, ruledOut: readonly number[] = []): Reduction | null {
  const draft = new Draft(original);
  const output = new Float64Array(original.nodeCount).fill(Infinity);
  const standIn = new Int32Array(original.nodeCount).fill(-1);
  for (const site of optionalSites(original)) if (original.cost[site] === 0) draft.required[site] = 1;
  for (const site of ruledOut) draft.candidate[site] = draft.required[site] = 0;
  // The first pass also shows that something fits, which the contractions take for granted.
  if (!requireIndispensable(draft, expired)) return null;
  for (let round = 1; ; round++) {
    contract(draft);
    const dropped = dropDominated(draft, output, standIn, expired);
    if (dropped < WORTH_ANOTHER_ROUND || round === MOST_ROUNDS || expired()) break;
    requireIndispensable(draft, expired);
  }
  contract(draft);
  const { problem, origin } = draft.toProblem();
  const fixed = flagged(draft.required);
  const fixedCost = costOfSites(original, fixed);
  return { problem, origin, fixed, fixedCost, output: Float64Array.from(origin, (v) => output[v]), standIn };
}

/** The problem as it is, for when there is no time to reduce it. */
export function unreduced(problem: Problem): Reduction {
  const engine = searchEngine(problem);
  const fixed = flagged(problem.required);
  const fixedCost = costOfSites(problem, fixed);
  // As in any reduction, the fixed sites are paid for apart from the problem.
  const cost = problem.cost.map((own, v) => (problem.required[v] ? 0 : own));
  return {
    problem: fixedCost > 0 ? { ...problem, cost } : problem,
    origin: Array.from(problem.cost.keys()),
    fixed,
    fixedCost,
    output: problem.cost.map((_, site) => engine.gainBound(site)),
    standIn: new Int32Array(problem.nodeCount).fill(-1),
  };
}

/** The placement of the original that a placement of the reduced problem stands for. */
export function expand({ problem, origin, fixed }: Reduction, sites: readonly number[]): number[] {
  return [...fixed, ...sites.filter((site) => !problem.required[site]).map((site) => origin[site])];
}

/** The optional sites of the reduced problem that stand for a placement of the original, at no greater cost. */
export function project({ problem, origin, standIn }: Reduction, sites: readonly number[]): number[] {
  const wanted = new Uint8Array(standIn.length);
  for (let site of sites) {
    while (standIn[site] >= 0) site = standIn[site];
    wanted[site] = 1;
  }
  return optionalSites(problem).filter((site) => wanted[origin[site]]);
}
