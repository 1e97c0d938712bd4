import type { Deadline } from '../study';
import type { Cover } from './cover';

/** Sites of which every solution opens at least one. */
type Choice = readonly number[];

/** Bounds the recursion. No search that deep would end in time. */
const DEEPEST = 500;

/**
 * Dual ascent: each choice in turn is charged the least that is left of its sites' costs. The sum is a lower bound,
 * and a solution that opens a site costs at least that bound plus what is `left` of the site's cost.
 */
function charge(choices: Choice[], cost: Float64Array, left: Float64Array): number {
  choices.sort((a, b) => a.length - b.length);
  for (const choice of choices) for (const site of choice) left[site] = cost[site];
  let bound = 0;
  for (const choice of choices) {
    let least = Infinity;
    for (const site of choice) least = Math.min(least, left[site]);
    if (least > 0) for (const site of choice) left[site] -= least;
    bound += least;
  }
  return bound;
}

function knownChoices(cover: Cover): Choice[] {
  const witnessed = Array.from(cover.witnesses.values(), ({ remedies }) => remedies);
  return witnessed.concat(cover.cases.regions.filter((region) => region !== null));
}

export function boundCover(cover: Cover): number {
  const { cost } = cover.cases.problem;
  return charge(knownChoices(cover), cost, new Float64Array(cost.length));
}

/**
 * Branch and bound over the choices known so far. Flows are consulted only when all of those are met: a case that
 * still falls short adds a choice. Leaves the cheapest solution found in `cover`; true if it is proven the cheapest.
 */
export function proveCover(cover: Cover, expired: Deadline): boolean {
  if (cover.extras.size > DEEPEST) return false;
  const { cost, nodeCount } = cover.cases.problem;
  const [CHOSEN, BARRED] = [1, 2];
  const state = new Uint8Array(nodeCount);
  const left = new Float64Array(nodeCount);
  const distinct = new Map(knownChoices(cover).map((sites) => [Int32Array.from(sites).sort().join(), sites]));
  const choices = [...distinct.values()];
  const chosen: number[] = [];
  let best = { sites: [...cover.extras], cost: cover.cost };

  function explore(spent: number): boolean {
    if (expired() || chosen.length > DEEPEST) return false;
    const unmet = choices
      .filter((choice) => choice.every((site) => state[site] !== CHOSEN))
      .map((choice) => choice.filter((site) => state[site] !== BARRED));
    const bound = spent + charge(unmet, cost, left);
    if (bound >= best.cost) return true;
    if (unmet.length === 0) {
      cover.moveTo(chosen);
      const shortage = cover.findShortage(cover.allCases, expired);
      if (shortage === null) best = { sites: [...chosen], cost: spent };
      if (!shortage) return shortage === null;
      choices.push(shortage.remedies);
      return explore(spent);
    }
    const branches = unmet[0].map((site) => ({ site, least: bound + left[site] })).sort((a, b) => a.least - b.least);
    const finished = branches.every(({ site, least }) => {
      if (least >= best.cost) return true;
      state[site] = CHOSEN;
      chosen.push(site);
      const explored = explore(spent + cost[site]);
      chosen.pop();
      state[site] = BARRED;
      return explored;
    });
    for (const { site } of branches) state[site] = 0;
    return finished;
  }

  const proven = explore(0);
  cover.moveTo(best.sites);
  return proven;
}
