import { createProblem } from '../../../../solver-worker/model/problem';
import { randomBelow, seededRandom } from '../../../../solver-worker/random';

const [SITES, CUSTOMERS, SITES_EACH] = [14, 45, 3];

/** Each customer can be served by a few sites. Such relaxations are weak, so these need branching, and yet are small enough to try every placement. */
export const setCovers = (count: number) =>
  Array.from({ length: count }, (_, seed) => {
    const random = seededRandom(seed + 1);
    const costs = Array.from({ length: SITES }, () => 10 + randomBelow(random, 30));
    const choices = Array.from({ length: CUSTOMERS }, () => {
      const sites = new Set<number>();
      while (sites.size < SITES_EACH) sites.add(randomBelow(random, SITES));
      return [...sites];
    });
    const problem = createProblem(
      [...costs.map((cost) => ({ cost })), ...choices.map(() => ({ demand: 1, candidate: false }))],
      choices.flatMap((sites, at) => sites.map((tail) => ({ tail, head: SITES + at, capacity: 1, twoWay: false }))),
    );
    const masks = choices.map((sites) => sites.reduce((mask, site) => mask | (1 << site), 0));
    let optimum = Infinity;
    for (let open = 0; open < 1 << SITES; open++) {
      if (!masks.every((mask) => mask & open)) continue;
      optimum = Math.min(
        optimum,
        costs.reduce((sum, cost, site) => sum + ((open >> site) & 1) * cost, 0),
      );
    }
    return { seed, problem, optimum };
  });
