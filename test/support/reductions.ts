import { randomBelow, seededRandom } from '../../solver-worker/random';
import { createProblem, type LinkSpec, type NodeSpec, type Problem } from '../../solver-worker/model/problem';

// The paper's hardness reductions, as problems whose answers are known by other means.

export interface SetCover {
  elements: number;
  sets: number[][];
}

/** Every element is in at least one set. */
export function randomSetCover(seed: number, elements: number, setCount: number): SetCover {
  const random = seededRandom(seed);
  const sets = Array.from({ length: setCount }, (): number[] => []);
  for (let element = 0; element < elements; element++) {
    const sure = randomBelow(random, setCount);
    sets.forEach((set, index) => (index === sure || random() < 0.2) && set.push(element));
  }
  return { elements, sets };
}

export function smallestCover({ elements, sets }: SetCover): number {
  let smallest = Infinity;
  for (let choice = 0; choice < 1 << sets.length; choice++) {
    const chosen = sets.filter((_, index) => (choice >> index) & 1);
    if (new Set(chosen.flat()).size === elements) smallest = Math.min(smallest, chosen.length);
  }
  return smallest;
}

const twoWay = (tail: number, head: number, capacity: number): LinkSpec => ({ tail, head, capacity, twoWay: true });

/** Theorem 3.2: the optimum is the smallest cover, however far capacities are stretched. */
export function directedCover({ elements, sets }: SetCover): Problem {
  const nodes = [...Array.from({ length: elements }, () => ({ demand: 1 })), ...sets.map(() => ({}))];
  const links = sets.flatMap((set, index) =>
    set.map((head) => ({ tail: elements + index, head, capacity: 1, twoWay: false })),
  );
  return createProblem(nodes, links);
}

/** Lemma 3.5, with its extra source required: the optimum is one more than the smallest cover. */
export function undirectedCover({ elements, sets }: SetCover): Problem {
  const nodes: NodeSpec[] = Array.from({ length: elements }, () => ({ candidate: false }));
  const extra = nodes.push({ required: true }) - 1;
  const links: LinkSpec[] = [];
  for (const set of sets) {
    const site = nodes.push({}) - 1;
    for (const element of set) {
      const between = nodes.push({ demand: 1, candidate: false }) - 1;
      links.push(twoWay(site, between, 1), twoWay(between, element, 1));
    }
  }
  for (let element = 0; element < elements; element++) {
    links.push(twoWay(extra, element, sets.filter((set) => set.includes(element)).length - 1));
  }
  return createProblem(nodes, links);
}

/**
 * Lemma 3.4, for equal costs: copies of the network, joined without limit at its candidates, and nothing forbidden.
 * The optimum stays the same once there are more copies than a few sites at forbidden nodes could help.
 */
export function withoutRestrictions(problem: Problem, copies: number): Problem {
  const { nodeCount, demand, candidate, tail, head, capacity } = problem;
  const nodes: NodeSpec[] = [];
  const links: LinkSpec[] = [];
  for (let offset = 0; offset < copies * nodeCount; offset += nodeCount) {
    demand.forEach((amount, v) => {
      nodes.push({ demand: amount });
      if (candidate[v] && offset > 0) links.push(twoWay(v, offset + v, Infinity));
    });
    capacity.forEach((amount, link) => {
      links.push({ ...twoWay(offset + tail[link], offset + head[link], amount), twoWay: problem.twoWay[link] === 1 });
    });
  }
  return createProblem(nodes, links);
}

/** Theorem 6.6, of width 2: as many sites as numbers suffice exactly when some of them add up to `target`. */
export function subsetSum(numbers: number[], target: number): Problem {
  const total = numbers.reduce((sum, number) => sum + number, 0);
  const nodes = [{ demand: target }, { demand: total - target }];
  const links = numbers.flatMap((number) => {
    const right = nodes.push({ demand: total }, { demand: total }) - 1;
    return [twoWay(0, right - 1, number), twoWay(right - 1, right, total), twoWay(right, 1, number)];
  });
  return createProblem(nodes, links);
}

export const hasSubsetSum = (numbers: number[], target: number): boolean =>
  numbers
    .reduce((sums, number) => new Set([...sums, ...[...sums].map((sum) => sum + number)]), new Set([0]))
    .has(target);
