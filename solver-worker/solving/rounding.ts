/** What solving does about amounts and costs with more digits than whole units below 2^53 can hold. */
import { costOf, isCandidate } from '../../shared/model/network';
import { buildModel } from '../model/build';
import type { Model } from '../model/model';
import { costOfSites, flagged } from '../model/problem';
import { repairPlacement } from '../solvers/greedy';
import { fitsExactly } from '../verify/close-calls';
import { exactCuts } from '../verify/exact-flow';

/** A cost this many times the sum of all lower ones takes digits from them, and is worth a flow to rule out. */
const FAR_DEARER = 1000;

/** Half the 0.001 to which costs are promised to be exact, and a share that no planner's figure is good to. */
const NEGLIGIBLE = { amount: 0.0005, share: 1e-9 };

/** Each round costs an exact flow, so from this one on all candidates in a starved region open. */
const PATIENT_ROUNDS = 20;

/** Twice what some placement that fits costs, if other sites are far dearer still. */
function ceilingOnCosts(model: Model): number | null {
  const { nodes } = model.network;
  const required = flagged(model.problem.required);
  const optional = flagged(model.problem.candidate).filter((site) => !model.problem.required[site]);
  optional.sort((a, b) => costOf(nodes[a]) - costOf(nodes[b]));
  let cheaper = 0;
  for (const [rank, site] of optional.entries()) {
    const isGap = cheaper > 0 && costOf(nodes[site]) > FAR_DEARER * cheaper;
    if (isGap && fitsExactly(model, [...required, ...optional.slice(0, rank)])) return 2 * cheaper;
    cheaper += costOf(nodes[site]);
  }
  return null;
}

const capped = new WeakMap<Model, Model>();

/**
 * The model that solvers get. A cost of 10^15, typed to mean "not here", would leave no digits to tell 5.1 from 5.9.
 * Such a site is in no cheapest placement, and stays out of them all when its cost is lowered to the ceiling. Lowering
 * costs keeps every bound true, and results are priced from the network, which is unchanged.
 */
export function withCostsCapped(model: Model): Model {
  if (!model.costsRounded || model.pricing) return model;
  let known = capped.get(model);
  if (!known) {
    const { network } = model;
    const ceiling = ceilingOnCosts(model) ?? Infinity;
    const nodes = network.nodes.map((node) =>
      isCandidate(node) && !node.required && costOf(node) > ceiling ? { ...node, cost: ceiling } : node,
    );
    known = ceiling < Infinity ? { ...buildModel({ ...network, nodes }), network } : model;
    capped.set(model, known).set(known, known);
  }
  return known;
}

/** Whether `sites`, which really cost `cost`, cost as good as the same in the units that the solver worked in. */
export function isPricedTruly(model: Model, sites: readonly number[], cost: number): boolean {
  const lost = cost - model.money(costOfSites(model.problem, sites));
  return lost <= Math.min(NEGLIGIBLE.amount, NEGLIGIBLE.share * cost);
}

function openWhereStarved(model: Model, sites: readonly number[]): number[] | null {
  const { candidate, cost } = model.problem;
  const open = new Set(sites);
  for (let round = 0; ; round++) {
    const cuts = exactCuts(model, [...open]);
    if (cuts.length === 0) return [...open];
    for (const { nodes } of cuts) {
      const closed = nodes.filter((v) => candidate[v] && !open.has(v)).sort((a, b) => cost[a] - cost[b]);
      if (closed.length === 0) return null;
      for (const site of round < PATIENT_ROUNDS ? closed.slice(0, 1) : closed) open.add(site);
    }
  }
}

/** As `repairPlacement`, for the amounts exactly as they were typed. Null only if no placement fits. */
export function repairExactly(model: Model, sites: readonly number[]): number[] | null {
  const { problem, lenient } = model;
  const hopeful = repairPlacement(lenient, sites);
  if (!hopeful || lenient === problem || fitsExactly(model, hopeful)) return hopeful;
  return repairPlacement(problem, hopeful) ?? openWhereStarved(model, hopeful);
}
