import type { Random } from '../../../random';
import { costOfSites, flagged, type Problem } from '../../../model/problem';
import { LocalSearch } from './local-search';

const MOST_ALTERNATIVES = 5;
/** How much dearer than the best an alternative may be. */
const NEARLY = 0.02;
const MOST_MOVES = 2000;

/** Two placements really differ when a quarter of the chosen sites are others; with many sites, five are enough. */
function reallyDiffer(a: readonly number[], b: ReadonlySet<number>): boolean {
  const others = Math.max(a.length, b.size) - a.filter((site) => b.has(site)).length;
  return others >= Math.max(1, Math.min(5, b.size / 4));
}

/**
 * Wanders from the best placement among those that cost nearly the same, and keeps ones that really differ from it
 * and from each other, cheapest first. It works on the whole problem, as the reductions drop equally good sites.
 */
export function findAlternatives(
  problem: Problem,
  best: readonly number[],
  random: Random,
  expired: () => boolean,
): number[][] {
  const required = flagged(problem.required);
  const chosen = new Set(best.filter((site) => !problem.required[site]));
  const ceiling = costOfSites(problem, chosen) + NEARLY * costOfSites(problem, best);
  const search = new LocalSearch({ problem, reach: problem.supply }, random);
  search.moveTo([...chosen]);
  let kept: { sites: Set<number>; cost: number }[] = [];
  for (let move = 0; move < MOST_MOVES && !expired(); move++) {
    if (!search.move(ceiling - search.cost) || !reallyDiffer(search.sites, chosen)) continue;
    const alike = kept.filter((other) => !reallyDiffer(search.sites, other.sites));
    if (alike.some((other) => other.cost <= search.cost) || search.hasSpareSite()) continue;
    kept = [...kept.filter((other) => !alike.includes(other)), { sites: new Set(search.sites), cost: search.cost }];
    kept = kept.sort((a, b) => a.cost - b.cost).slice(0, MOST_ALTERNATIVES);
    if (kept.length === MOST_ALTERNATIVES) break;
  }
  return kept.map(({ sites }) => [...required, ...sites]);
}
