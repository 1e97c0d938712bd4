import type { Random } from '../../../random';
import { costOfSites, flagged, type Problem } from '../../../model/problem';
import { LocalSearch } from './local-search';

const MOST_ALTERNATIVES = 5;
/** How much dearer than the best an alternative may be. */
export const NEARLY = 0.02;
const MOST_MOVES = 2000;

/** Two placements really differ when a quarter of the chosen sites are others; with many sites, five are enough. */
function reallyDiffer(a: readonly number[], b: ReadonlySet<number>): boolean {
  const others = Math.max(a.length, b.size) - a.filter((site) => b.has(site)).length;
  return others >= Math.max(1, Math.min(5, b.size / 4));
}

/** Optional sites, and a cost by which to rank them. */
export interface Visit {
  sites: readonly number[];
  cost: number;
}

/** A random walk among placements that fit, and cost nearly as little as the best. */
export interface Walk {
  /** Null if it stayed where it was. */
  move(): Visit | null;
  /** Whether some site could simply be closed. */
  hasSpareSite(): boolean;
}

/** The placements on a walk that really differ from `best` and from each other, cheapest first. */
export function collectAlternatives(walk: Walk, best: readonly number[], expired: () => boolean): Visit[] {
  const chosen = new Set(best);
  let kept: { sites: Set<number>; cost: number }[] = [];
  for (let move = 0; move < MOST_MOVES && kept.length < MOST_ALTERNATIVES && !expired(); move++) {
    const visit = walk.move();
    if (!visit || !reallyDiffer(visit.sites, chosen)) continue;
    const alike = kept.filter((other) => !reallyDiffer(visit.sites, other.sites));
    if (alike.some((other) => other.cost <= visit.cost) || walk.hasSpareSite()) continue;
    kept = [...kept.filter((other) => !alike.includes(other)), { sites: new Set(visit.sites), cost: visit.cost }];
  }
  return kept.sort((a, b) => a.cost - b.cost).map(({ sites, cost }) => ({ sites: [...sites], cost }));
}

/** Walks on the whole problem, as the reductions drop equally good sites. */
export function findAlternatives(
  problem: Problem,
  best: readonly number[],
  random: Random,
  expired: () => boolean,
): number[][] {
  const chosen = best.filter((site) => !problem.required[site]);
  const ceiling = costOfSites(problem, chosen) + NEARLY * costOfSites(problem, best);
  const search = new LocalSearch({ problem, output: problem.supply }, random);
  search.moveTo(chosen);
  const walk: Walk = {
    move: () => (search.move(ceiling - search.cost) ? search : null),
    hasSpareSite: () => search.hasSpareSite(),
  };
  return collectAlternatives(walk, chosen, expired).map(({ sites }) => [...flagged(problem.required), ...sites]);
}
