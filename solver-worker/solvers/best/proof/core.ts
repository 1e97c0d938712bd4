import { expand, reduce, type Reduction } from '../reduce/reduce';
import { optionalSites } from '../../../model/problem';
import type { Cut } from '../../proof/cut';

/** Where a better placement must lie: a reduction of the original problem, and cuts known to hold in it. */
export interface Core {
  reduction: Reduction;
  cuts: Cut[];
}

/** What becomes of a site that is no longer optional. */
const GONE = -1;
const FIXED = -2;

/** The core without the sites that have been ruled out, reduced afresh. Null if nothing fits without them. */
export function shrinkCore(
  { reduction: outer, cuts }: Core,
  ruledOut: Uint8Array,
  expired: () => boolean,
): Core | null {
  const inner = reduce(
    outer.problem,
    expired,
    optionalSites(outer.problem).filter((site) => ruledOut[site]),
  );
  if (!inner) return null;
  const fate = new Int32Array(outer.problem.nodeCount).fill(GONE);
  for (const site of optionalSites(inner.problem)) fate[inner.origin[site]] = site;
  for (const site of inner.fixed) fate[site] = FIXED;
  const carried = cuts.map((cut): Cut => {
    const kept: Cut = { sites: [], weights: [], need: cut.need };
    cut.sites.forEach((site, at) => {
      if (fate[site] === FIXED) kept.need -= cut.weights[at];
      if (fate[site] < 0) return;
      kept.sites.push(fate[site]);
      kept.weights.push(cut.weights[at]);
    });
    return { ...kept, weights: kept.weights.map((weight) => Math.min(weight, kept.need)) };
  });
  return {
    cuts: carried.filter((cut) => cut.need > 0),
    reduction: {
      ...outer,
      problem: inner.problem,
      origin: inner.origin.map((v) => outer.origin[v]),
      fixed: expand(outer, inner.fixed),
      fixedCost: outer.fixedCost + inner.fixedCost,
      output: inner.output.map((output, v) => Math.min(output, outer.output[inner.origin[v]])),
    },
  };
}
