import type { Network } from '../../../../shared/model/network';
import { buildModel } from '../../../../solver-worker/model/build';
import { seededRandom } from '../../../../solver-worker/random';
import { Board, boardBytes } from '../../../../solver-worker/solvers/best/board';
import { Incumbent } from '../../../../solver-worker/solvers/total-cost/incumbent';
import { createInstance } from '../../../../solver-worker/solvers/total-cost/instance';
import { exhaustiveUnderTerms, randomNetworkUnderTerms, TERM_COMBINATIONS } from '../../../support/total-cost';

export const seeds = (rounds: number) => Array.from({ length: rounds * TERM_COMBINATIONS }, (_, seed) => seed);

/** Like sites, and prices that obey no geometry, leave the relaxations a gap, so that these take real branching. */
export function knottyLanes(seed: number): Network {
  const random = seededRandom(seed);
  const between = (least: number, most: number) => least + Math.floor(random() * (most - least + 1));
  const sites = Array.from({ length: 7 }, (_, at) => ({
    id: `s${at}`,
    cost: between(40, 50),
    ...(seed % 2 === 1 && { supply: between(12, 30) }),
  }));
  const customers = Array.from({ length: 12 }, (_, at) => ({ id: `c${at}`, demand: between(2, 6), candidate: false }));
  const links = sites.flatMap((site) =>
    customers.map((customer) => ({
      id: `${site.id}-${customer.id}`,
      source: site.id,
      target: customer.id,
      capacity: seed % 5 === 0 ? between(2, 5) : null,
      length: random() < 0.3 ? between(0, 1) : between(8, 12),
    })),
  );
  const terms = [{}, { minSites: 3, maxSites: 3 }, { unmetPenalty: 9 }][seed % 3];
  return {
    name: `Lanes ${seed}`,
    directed: true,
    nodes: [...sites, ...customers],
    links,
    terms: { transportRate: 1, ...terms },
  };
}

/** Networks in which something fits, each with its placements, cheapest first. */
export const solvedCases = (networks: Network[]) =>
  networks
    .map((network) => ({ network, ...exhaustiveUnderTerms(network) }))
    .filter(({ fitting }) => fitting.length > 0);

export const mixedNetworks = (rounds: number, limitedLinks: number) =>
  seeds(rounds).map((seed) => randomNetworkUnderTerms(seed, { limitedLinks }));

/** A thread of its own, which is never out of time and believes in a placement that costs `cost`. */
export function runBelieving(network: Network, cost: number, onChange = (incumbent) => void incumbent) {
  const { problem, pricing } = buildModel(network);
  const instance = createInstance(problem, pricing);
  const board = new Board(new ArrayBuffer(boardBytes(problem.nodeCount)), problem.nodeCount);
  const incumbent = new Incumbent(instance, board, { number: 0, count: 1 }, onChange);
  incumbent.offer(instance.candidates, cost);
  const over = () => incumbent.proven;
  return {
    instance,
    incumbent,
    leads: true,
    random: seededRandom(1),
    memoryBytes: 2 ** 30,
    secondsLeft: () => 3600,
    over,
  };
}
