import { describe, expect, it } from 'vitest';
import { randomBelow, seededRandom } from '../../../solver-worker/random';
import { FlowEngine } from '../../../solver-worker/flow/flow-engine';
import { createProblem } from '../../../solver-worker/model/problem';
import { unmetByCuts } from '../../support/exhaustive';
import { randomProblem } from '../../support/problems';

const capacities = (engine) => Array.from(engine.problem.capacity, (_, link) => engine.capacityOf(link));
const unmetWith = (engine, sites) => unmetByCuts(engine.problem, sites, capacities(engine));

function lackOf(engine, nodes) {
  const { problem } = engine;
  const inside = new Set(nodes);
  let lack = 0;
  for (const v of nodes) lack += problem.demand[v] - (engine.isOpen(v) ? problem.supply[v] : 0);
  capacities(engine).forEach((capacity, link) => {
    const [tail, head] = [inside.has(problem.tail[link]), inside.has(problem.head[link])];
    if (tail !== head && (head || problem.twoWay[link])) lack -= capacity;
  });
  return lack;
}

describe('the flow engine', () => {
  it('agrees with the cut condition after any sequence of operations', () => {
    for (let seed = 1; seed <= 400; seed++) {
      const problem = randomProblem(seed, { maxNodes: 7 });
      const random = seededRandom(seed);
      const node = () => randomBelow(random, problem.nodeCount);
      const engine = new FlowEngine(problem);
      const marks = [];
      const operations = [
        () => engine.open(node()),
        () => engine.close(node()),
        () => engine.close(node()),
        () => engine.openAll([node(), node()]),
        () => marks.push({ mark: engine.mark(), sites: engine.openSites() }),
        () => expect(lackOf(engine, [...engine.deficientSet()])).toBe(engine.unmet),
        () => {
          const capacity = Math.min(problem.totalDemand, randomBelow(random, 10));
          if (problem.linkCount > 0) engine.setCapacity(randomBelow(random, problem.linkCount), capacity);
        },
        () => {
          if (marks.length === 0) return;
          const { mark, sites } = marks.pop();
          engine.rollback(mark);
          expect(engine.openSites()).toEqual(sites);
        },
        () => {
          const site = node();
          if (engine.isOpen(site)) return;
          const gainOf = (v) => engine.unmet - unmetWith(engine, [...new Set([...engine.openSites(), v])]);
          const gain = engine.gain(site);
          expect(gain).toBe(gainOf(site));
          for (const covered of engine.coveredByLastGain()) expect(gainOf(covered)).toBeLessThanOrEqual(gain);
          expect(engine.gainBound(site)).toBeGreaterThanOrEqual(gain);
        },
      ];
      for (let step = 0; step < 40; step++) {
        operations[randomBelow(random, operations.length)]();
        expect(engine.unmet, `seed ${seed}, step ${step}`).toBe(unmetWith(engine, engine.openSites()));
      }
    }
  });

  it('feeds a very long path from one end', () => {
    const nodes = Array.from({ length: 200_000 }, () => ({ demand: 1 }));
    const links = nodes.slice(1).map((_, v) => ({ tail: v, head: v + 1, capacity: Infinity, twoWay: true }));
    const engine = new FlowEngine(createProblem(nodes, links));
    expect(engine.open(0)).toBe(nodes.length);
    engine.open(nodes.length - 1);
    expect(engine.close(0)).toBe(0);
  });
});
