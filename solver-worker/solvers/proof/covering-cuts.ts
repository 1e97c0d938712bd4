import type { Steps } from '../task';
import type { Hierarchy } from '../tree-embedding/hierarchy';
import type { Cut } from './cut';
import { districtOf, partition, type District } from './districts';
import { clusterHierarchy } from './regions';
import { Separator, type ChainEffort, type CoveringModel, type Fractional, type Searcher } from './separator';

/** Rounds take turns with these sizes of district, so that borders, near which cuts are weak, move. */
export const DISTRICT_NODES = [4000, 2000];
const THOROUGH = { longestChain: 10, exactGains: 20, districtShare: 1 };
/** While the relaxation is still far off, many quick cuts do more than a few deep ones. */
const HURRIED = { longestChain: 4, exactGains: 5, districtShare: 0.25 };

/** Rounds of covering cuts for a whole network. They are found district by district, since a missing site is felt far away. */
export class CoveringCuts {
  private readonly hierarchy: Hierarchy;
  private round = 0;

  constructor(
    private readonly model: CoveringModel,
    private readonly searcher: Searcher,
    private readonly districtNodes: readonly number[],
  ) {
    this.hierarchy = clusterHierarchy(model.problem);
  }

  *separate(point: Fractional, hurried = false): Steps<Cut[]> {
    const effort = hurried ? HURRIED : THOROUGH;
    const size = Math.ceil(effort.districtShare * this.districtNodes[this.round++ % this.districtNodes.length]);
    const cuts: Cut[] = [];
    for (const own of partition(this.hierarchy, size)) {
      for (const cut of yield* this.separateIn(districtOf(this.model, own), point, effort)) cuts.push(cut);
      yield;
    }
    return cuts;
  }

  private *separateIn(district: District, { share, reducedCost }: Fractional, effort: ChainEffort): Steps<Cut[]> {
    const { nodes, problem } = district;
    const within = (values: Float64Array): Float64Array =>
      problem.cost.map((_, v) => (problem.required[v] ? 0 : values[nodes[v]]));
    const point = {
      share: within(share),
      reducedCost: within(reducedCost),
      ruledOut: new Uint8Array(problem.nodeCount),
    };
    const cuts = yield* new Separator(district, this.searcher, effort).separateChains(point, Infinity);
    return cuts.map((cut) => ({ ...cut, sites: cut.sites.map((site) => nodes[site]) }));
  }
}
