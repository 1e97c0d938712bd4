import { bundledGraphOf } from '../../../flow/graph';
import type { Reduction } from '../reduce/reduce';
import type { Cut } from '../../proof/cut';

const MOST_ARCS_LOOKED_AT = 5e6;

/** Cuts that need no flow: a demand together with the nodes that feed it, where even they cannot be fed from outside. */
export function neighbourhoodCuts({ problem, output }: Reduction): Cut[] {
  const { first, to, mate, capacity } = bundledGraphOf(problem);
  const around = new Int32Array(problem.nodeCount).fill(-1);
  const cuts: Cut[] = [];
  let arcsLeft = MOST_ARCS_LOOKED_AT;
  for (let centre = 0; centre < problem.nodeCount && arcsLeft > 0; centre++) {
    if (problem.demand[centre] === 0 || problem.required[centre]) continue;
    const region = [centre];
    for (let arc = first[centre]; arc < first[centre + 1]; arc++) {
      if (capacity[mate[arc]] > 0 && !problem.required[to[arc]]) region.push(to[arc]);
    }
    let need = 0;
    for (const v of region) {
      around[v] = centre;
      need += problem.demand[v];
    }
    for (const v of region) {
      arcsLeft -= first[v + 1] - first[v];
      for (let arc = first[v]; arc < first[v + 1]; arc++) if (around[to[arc]] !== centre) need -= capacity[mate[arc]];
    }
    const sites = region.filter((v) => problem.candidate[v]);
    if (need > 0) cuts.push({ sites, weights: sites.map((v) => Math.min(need, output[v])), need });
  }
  return cuts;
}
