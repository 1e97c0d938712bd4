import { describe, expect, it } from 'vitest';
import { buildModel } from '../../../solver-worker/model/build';
import { createProblem, type Problem } from '../../../solver-worker/model/problem';
import { unlimitedBudget } from '../../../solver-worker/solvers/budget';
import { type Decomposition, laterNeighbours } from '../../../solver-worker/solvers/treewidth/decomposition';
import { decompose } from '../../../solver-worker/solvers/treewidth/min-fill';
import { mesh, narrow } from '../../bench/generators';
import { formatsFolder, needing } from '../../support/outside';
import { readPaceGraphs } from '../../support/pace';
import { randomProblem } from '../../support/problems';

/** Definition 6.1 of the paper. */
function expectValid(problem: Problem, decomposition: Decomposition) {
  const { order, parent, width } = decomposition;
  const bags = Array.from(parent, (_, v) => new Set([v, ...laterNeighbours(decomposition, v)]));
  const position = new Map(Array.from(order, (v, at) => [v, at]));
  expect(position.size).toBe(problem.nodeCount);
  expect(parent.every((above, v) => above < 0 || position.get(above) > position.get(v))).toBe(true);
  expect(bags.reduce((largest, bag) => Math.max(largest, bag.size), 1)).toBe(width + 1);
  expect(problem.tail.every((u, link) => bags[u].has(problem.head[link]) || bags[problem.head[link]].has(u))).toBe(
    true,
  );
  // The bags that hold a node are connected when exactly one of them is topmost.
  const topmost = new Array(problem.nodeCount).fill(0);
  bags.forEach((bag, v) => bag.forEach((u) => (topmost[u] += bags[parent[v]]?.has(u) ? 0 : 1)));
  expect(topmost.every((count) => count === 1)).toBe(true);
}

function widthOf(problem: Problem, budget = unlimitedBudget) {
  const decomposition = decompose(problem, 1, budget);
  expectValid(problem, decomposition);
  return decomposition.width;
}

/** The best order over all sets of nodes eliminated first. */
function treewidth({ nodeCount, tail, head }: Problem) {
  const least = [0];
  for (let gone = 1; gone < 1 << nodeCount; gone++) {
    least[gone] = Infinity;
    for (let v = 0; v < nodeCount; v++) {
      if (!((gone >> v) & 1)) continue;
      const reached = new Set([v]);
      for (const u of reached) {
        if ((gone >> u) & 1)
          tail.forEach((end, link) => (end === u || head[link] === u) && reached.add(end + head[link] - u));
      }
      const degree = [...reached].filter((u) => !((gone >> u) & 1)).length;
      least[gone] = Math.min(least[gone], Math.max(least[gone ^ (1 << v)], degree));
    }
  }
  return least.at(-1);
}

describe('the decomposition', () => {
  it('is valid, and has the least width on small networks', () => {
    for (let seed = 1; seed <= 200; seed++) {
      const problem = randomProblem(seed, { maxNodes: 9 });
      expect(widthOf(problem), `seed ${seed}`).toBe(treewidth(problem));
    }
  });

  it('finds the width of a partial k-tree', () => {
    for (const width of [1, 2, 3]) expect(widthOf(buildModel(narrow(120, width)).problem)).toBe(width);
  });

  it('takes two hubs that share very many neighbours', () => {
    const links = Array.from({ length: 60_000 }, (_, at) => ({
      tail: at % 2,
      head: 2 + (at >> 1),
      capacity: 1,
      twoWay: true,
    }));
    expect(widthOf(createProblem(new Array(30_002).fill({}), links))).toBe(2);
  });

  it('stays valid when its budget ends early', () => {
    const { problem } = buildModel(mesh(400));
    const hurried = widthOf(problem, { ...unlimitedBudget, maxWork: 10_000 });
    expect(hurried).toBeGreaterThan(widthOf(problem, { ...unlimitedBudget, maxWork: 1e6 }));
    expect(widthOf(problem, { ...unlimitedBudget, expired: () => true })).toBeGreaterThanOrEqual(hurried);
  });
});

describe.skipIf(!formatsFolder)(needing('the decomposition of the PACE graphs', 'HEADWATER_FORMATS'), () => {
  it('is within 1 of the published optimum', () => {
    const graphs = readPaceGraphs(formatsFolder);
    expect(graphs.length).toBeGreaterThan(0);
    for (const { name, problem, treewidth } of graphs) expect([0, 1], name).toContain(widthOf(problem) - treewidth);
  }, 60_000);
});
