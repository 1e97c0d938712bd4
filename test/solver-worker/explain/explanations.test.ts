// Each explanation is checked against its network by the definitions alone.
import { describe, expect, it } from 'vitest';
import { BagTree } from '../../../shared/explain/bag-tree';
import { ClusterTree } from '../../../shared/explain/cluster-tree';
import {
  readExplanation,
  type DecompositionExplanation,
  type EmbeddingExplanation,
  type GreedyExplanation,
} from '../../../shared/explain/explanation';
import { GreedySteps } from '../../../shared/explain/greedy-steps';
import type { Network } from '../../../shared/model/network';
import { fits, type Result } from '../../../shared/result';
import { buildModel } from '../../../solver-worker/model/build';
import { seededRandom } from '../../../solver-worker/random';
import { explainEmbedding } from '../../../solver-worker/explain/clusters';
import { Meter, unlimitedBudget } from '../../../solver-worker/solvers/budget';
import { Embedder } from '../../../solver-worker/solvers/tree-embedding/embedder';
import { solveModel } from '../../../solver-worker/solving/run-solver';
import { evaluate } from '../../../solver-worker/verify/evaluate';
import { unmetByCuts } from '../../support/exhaustive';
import { feasibleProblems, toNetwork } from '../../support/problems';
import { objectiveOf } from '../../../shared/objective';

const indexOf = (id: string) => Number(id.slice(1));
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

/** In tenths, and with the widest links unlimited. */
const cases = (count: number, shape = {}) =>
  feasibleProblems(count, { maxNodes: 9, ...shape }).map(({ seed, problem }) => {
    const network = toNetwork(problem, 10);
    network.links.forEach(
      (link, at) => problem.capacity[at] === problem.totalDemand && at % 2 && (link.capacity = null),
    );
    return { seed, problem, network };
  });

async function explained<Shape>(network: Network, algorithm: string) {
  const result = (await solveModel(buildModel(network), { algorithm, parameters: {}, explain: true })) as Result;
  return { result, explanation: readExplanation(JSON.stringify(result.explanation)) as Shape };
}

const linksInto = ({ links }: Network, inside: Set<string>) =>
  links.filter(
    ({ source, target, directed }) => inside.has(source) !== inside.has(target) && (!directed || inside.has(target)),
  );
const capacityInto = (network: Network, inside: Set<string>) =>
  total(linksInto(network, inside).map(({ capacity }) => capacity ?? Infinity));
const inTenths = (amount: number | null) => Math.round(10 * (amount ?? Infinity));

describe('greedy', () => {
  it('gives true gains, each the best for its cost, and where they lay', async () => {
    let closedSome = 0;
    for (const { seed, problem, network } of cases(150)) {
      const { result, explanation } = await explained<GreedyExplanation>(network, 'greedy');
      const required = network.nodes.filter((node) => node.required).map(({ id }) => id);
      const opened = explanation.order.map(({ site }) => site);
      expect(opened.slice(0, required.length)).toEqual(required);
      expect(opened).toEqual(expect.arrayContaining(result.sources));
      const story = new GreedySteps(explanation, network, result.sources, objectiveOf(network, []));
      const received = network.nodes.map(() => 0);

      explanation.order.forEach(({ site, gain }, step) => {
        const before = opened.slice(0, step).map(indexOf);
        const gainOf = (v: number) => unmetByCuts(problem, before) - unmetByCuts(problem, [...before, v]);
        expect(gain, `seed ${seed}`).toBe(gainOf(indexOf(site)) / 10);
        const rivals =
          step < required.length
            ? []
            : [...problem.cost.keys()].filter((v) => problem.candidate[v] && !before.includes(v));
        for (const v of rivals)
          expect(problem.cost[indexOf(site)] * gainOf(v)).toBeLessThanOrEqual(problem.cost[v] * inTenths(gain));

        // What has been won so far can really be delivered from the sites open so far.
        for (const { node, amount } of explanation.won[step]) received[indexOf(node)] += inTenths(amount);
        expect(total(explanation.won[step].map(({ amount }) => inTenths(amount)))).toBe(inTenths(gain));
        const asWon = { ...problem, demand: Float64Array.from(received), totalDemand: total(received) };
        expect(unmetByCuts(asWon, [...before, indexOf(site)])).toBe(0);
        expect(story.nodesShortAfter(step + 1)).toEqual(
          [...received.keys()].filter((v) => received[v] < problem.demand[v]),
        );
      });
      expect(received).toEqual([...problem.demand]);
      expect(story.unmetAfter(opened.length)).toBe(0);
      closedSome += story.closed.length;
    }
    expect(closedSome).toBeGreaterThan(5);
  });

  it('gives true gains and savings under terms', async () => {
    for (const { seed, network } of cases(60)) {
      const priced = { ...network, terms: { transportRate: 2, unmetPenalty: 15, ...(seed % 2 && { reach: 1 }) } };
      const model = buildModel(priced);
      const { explanation } = await explained<GreedyExplanation>(priced, 'greedy');
      const after = (steps: number) =>
        evaluate(
          model,
          explanation.order.slice(0, steps).map(({ site }) => indexOf(site)),
        );
      explanation.order.forEach(({ gain, saving }, step) => {
        expect(saving, `seed ${seed}`).toBeCloseTo(after(step).cost - after(step + 1).cost, 6);
        expect(gain, `seed ${seed}`).toBeCloseTo(after(step).unmetDemand - after(step + 1).unmetDemand, 6);
      });
    }
  });
});

describe('tree embedding', () => {
  const membersOf = ({ clusters }: EmbeddingExplanation) => {
    const members = clusters.map(({ nodes }) => new Set(nodes));
    for (let at = clusters.length - 1; at > 0; at--) for (const id of members[at]) members[clusters[at].parent].add(id);
    return members;
  };

  function checkClusters(network: Network, explanation: EmbeddingExplanation, sources: string[]) {
    const { clusters } = explanation;
    expect(clusters.flatMap(({ nodes }) => nodes).sort()).toEqual(network.nodes.map(({ id }) => id).sort());
    const tree = new ClusterTree(explanation, network, sources);
    membersOf(explanation).forEach((inside, at) => {
      expect(clusters[at].capacity ?? Infinity).toBe(inTenths(capacityInto(network, inside)) / 10);
      expect(tree.cut(at).links.map((link) => network.links[link])).toEqual(linksInto(network, inside));
      // It is the tree that gave the answer: the answer feeds every one of its clusters.
      const nodes = network.nodes.filter(({ id }) => inside.has(id));
      const supply = total(nodes.map((node) => (sources.includes(node.id) ? (node.supply ?? Infinity) : 0)));
      expect(tree.cut(at).demand).toBeLessThanOrEqual(supply + (clusters[at].capacity ?? Infinity) + 1e-9);
    });
  }

  it('gives true cuts of the tree that it solved, on forests too', async () => {
    for (const { network } of [...cases(40), ...cases(30, { forest: true })]) {
      const { result, explanation } = await explained<EmbeddingExplanation>(network, 'tree-embedding');
      checkClusters(network, explanation, result.sources);
      expect(explanation.overloads.length > 0).toBe(!fits(result));
    }
  });

  it('shows for each overload the least cut of the tree, which is roomy enough where the network is not', () => {
    let overloadCount = 0;
    for (const { seed, problem, network } of cases(500, { maxNodes: 9 })) {
      const construction = (['top-down', 'bottom-up', 'spanning'] as const)[seed % 3];
      const { sites, hierarchy } = new Embedder(problem, seededRandom(seed)).solve(
        construction,
        new Meter(unlimitedBudget),
      );
      const explanation = explainEmbedding(buildModel(network), hierarchy.parent, sites);
      checkClusters(
        network,
        explanation,
        sites.map((v) => `n${v}`),
      );
      const { clusters, overloads } = explanation;
      const outsides = membersOf(explanation).map(
        (inside) => new Set(network.nodes.map(({ id }) => id).filter((id) => !inside.has(id))),
      );

      for (const { nodes, need, capacity, treeCapacity } of overloads) {
        expect(inTenths(capacity)).toBe(inTenths(capacityInto(network, new Set(nodes))));
        expect(capacity).toBeLessThan(need);
        expect(treeCapacity ?? Infinity).toBeGreaterThanOrEqual(need);
        const free = [...clusters.keys()].filter((at) => clusters[at].nodes.length === 0);
        const cuts = Array.from({ length: 2 ** free.length }, (_, choice) => {
          const isIn = (at: number) =>
            free.includes(at) ? !!((choice >> free.indexOf(at)) & 1) : nodes.includes(clusters[at].nodes[0]);
          const across = clusters.map(({ parent, capacity: entering }, at) => {
            if (parent === null || isIn(at) === isIn(parent)) return 0;
            return isIn(at) ? (entering ?? Infinity) : capacityInto(network, outsides[at]);
          });
          return total(across);
        });
        expect(inTenths(treeCapacity), `seed ${seed}`).toBe(inTenths(Math.min(...cuts)));
        overloadCount++;
      }
    }
    expect(overloadCount).toBeGreaterThan(8);
  });
});

it.each(['treewidth-approx', 'treewidth-ptas'])(
  '%s gives a valid decomposition of the width reported',
  async (algorithm) => {
    for (const { seed, network } of cases(60, { maxNodes: 12 })) {
      const { result, explanation } = await explained<DecompositionExplanation>(network, algorithm);
      const { bags } = explanation;
      expect(Math.max(...bags.map(({ nodes }) => new Set(nodes).size)), `seed ${seed}`).toBe(result.width + 1);
      expect(bags[0].nodes).toHaveLength(result.width + 1);
      for (const { source, target } of network.links) {
        expect(bags.some(({ nodes }) => nodes.includes(source) && nodes.includes(target))).toBe(true);
      }
      // The bags with a node are connected exactly when one of them has no parent with it.
      for (const { id } of network.nodes) {
        expect(
          bags.filter(({ nodes, parent }) => nodes.includes(id) && !bags[parent]?.nodes.includes(id)),
        ).toHaveLength(1);
      }

      const tree = new BagTree(explanation, network);
      for (const bag of bags.keys()) {
        const { nodes, parts } = tree.separator(bag);
        expect([...nodes, ...parts.flat()].sort((a, b) => a - b)).toEqual([...network.nodes.keys()]);
        const partOf = (id: string) => parts.findIndex((part) => part.includes(indexOf(id)));
        const joins = network.links.map(({ source, target }) => [partOf(source), partOf(target)]);
        expect(joins.filter(([one, other]) => one >= 0 && other >= 0 && one !== other)).toEqual([]);
      }
    }
  },
);

it('adds nothing unless asked', async () => {
  const [{ network }] = cases(1);
  expect(await solveModel(buildModel(network), { algorithm: 'greedy', parameters: {} })).not.toHaveProperty(
    'explanation',
  );
});

it('refuses a stored explanation whose tree has a cycle, or that is not JSON', () => {
  const bags = [null, 2, 1].map((parent) => ({ parent, nodes: ['a'] }));
  for (const text of [JSON.stringify({ bags }), '{"order":']) expect(() => readExplanation(text)).toThrow('damaged');
});
