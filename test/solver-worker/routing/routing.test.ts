import { describe, expect, it } from 'vitest';
import type { Routing } from '../../../shared/map-view';
import type { Network } from '../../../shared/model/network';
import { randomBelow, seededRandom } from '../../../solver-worker/random';
import { buildModel } from '../../../solver-worker/model/build';
import type { Model } from '../../../solver-worker/model/model';
import { flagged } from '../../../solver-worker/model/problem';
import { routePlacement } from '../../../solver-worker/routing';
import { overloadedLinks } from '../../../solver-worker/verify/peak-load';
import { randomProblem, toNetwork } from '../../support/problems';

const TOLERANCE = 1e-7;

function randomCase(seed: number) {
  const random = seededRandom(seed + 1e6);
  const network = toNetwork(randomProblem(seed, { maxNodes: 14 }), seed % 2 ? 10 : 1);
  for (const link of network.links) {
    link.unitCost = randomBelow(random, 6) / 2;
    if (random() < 0.05) link.capacity = null;
  }
  const model = buildModel(network);
  const sites = flagged(model.problem.candidate).filter(() => random() < 0.5);
  return { seed, model, sites, routing: routePlacement(model, sites) };
}
const cases = Array.from({ length: 1500 }, (_, seed) => randomCase(seed));

/** Bellman-Ford on [from, to, cost] arcs. */
function hasNegativeCycle(nodeCount: number, arcs: number[][]) {
  const distance = new Array(nodeCount).fill(0);
  const relax = () =>
    arcs.filter(([from, to, cost]) => distance[from] + cost < distance[to] && (distance[to] = distance[from] + cost))
      .length;
  for (let round = 0; round < nodeCount; round++) relax();
  return relax() > 0;
}

/** Every way in which the flow could be changed a little, with its cost. The last node stands for all supply. */
function residualArcs(model: Model, sites: number[], routing: Routing) {
  const { network, problem } = model;
  const stretch = routing.stretch ?? 1;
  const widened = stretch > 1 ? overloadedLinks(problem, sites, stretch) : [];
  const arcs: number[][] = [];
  network.links.forEach(({ capacity, unitCost }, link) => {
    const limit = capacity === null ? Infinity : capacity * (widened.includes(link) ? stretch : Math.min(1, stretch));
    const add = (from: number, to: number, flow: number, most: number) => {
      if (flow < -TOLERANCE) arcs.push([from, to, -unitCost]);
      else if (flow < most - TOLERANCE) arcs.push([from, to, unitCost]);
    };
    add(problem.tail[link], problem.head[link], routing.linkFlow[link], limit);
    add(problem.head[link], problem.tail[link], -routing.linkFlow[link], problem.twoWay[link] ? limit : 0);
  });
  for (const site of sites) {
    const supply = network.nodes[site].supply ?? Infinity;
    if (routing.supplied[site] < supply - TOLERANCE) arcs.push([problem.nodeCount, site, 0]);
    if (routing.supplied[site] > TOLERANCE) arcs.push([site, problem.nodeCount, 0]);
  }
  return arcs;
}

describe('routePlacement on random networks', () => {
  it('meets placements that fit, overload and cannot be helped', () => {
    const kinds = cases.map(({ routing }) => (routing.stretch === null ? 'hopeless' : routing.fits ? 'fits' : 'over'));
    for (const kind of ['hopeless', 'fits', 'over'])
      expect(kinds.filter((k) => k === kind).length).toBeGreaterThan(100);
  });

  it('balances at every node, within supply and the direction of links', () => {
    for (const { seed, model, sites, routing } of cases) {
      const { tail, head, twoWay } = model.problem;
      const balance = model.network.nodes.map((node, v) => routing.supplied[v] + routing.unmet[v] - node.demand);
      routing.linkFlow.forEach((flow, link) => {
        balance[tail[link]] -= flow;
        balance[head[link]] += flow;
      });
      const mostGiven = (v: number) => (sites.includes(v) ? (model.network.nodes[v].supply ?? Infinity) : 0);
      expect(Math.max(...balance.map(Math.abs)), `seed ${seed}`).toBeLessThan(TOLERANCE);
      expect(
        routing.linkFlow.every((flow, link) => flow >= 0 || twoWay[link]),
        `seed ${seed}`,
      ).toBe(true);
      expect(
        routing.supplied.every((given, v) => given <= mostGiven(v)),
        `seed ${seed}`,
      ).toBe(true);
      const undelivered = routing.unmet.reduce((sum, amount) => sum + amount, 0);
      expect(undelivered, `seed ${seed}`).toBeCloseTo(routing.stretch === null ? routing.unmetDemand : 0);
    }
  });

  it('agrees with the peak load, its bottlenecks and the overloaded links', () => {
    for (const { seed, model, sites, routing } of cases) {
      const { links } = model.network;
      const loads = links.map(({ capacity }, link) => Math.abs(routing.linkFlow[link]) / (capacity ?? Infinity) || 0);
      loads.forEach((load, link) => expect(routing.linkLoad[link], `seed ${seed}`).toBeCloseTo(load, 6));
      if (routing.stretch === null) continue;
      expect(Math.max(0, ...loads), `seed ${seed}`).toBeLessThanOrEqual(routing.stretch + TOLERANCE);
      expect(routing.bottlenecks.length > 0, `seed ${seed}`).toBe(routing.stretch > 0);
      for (const id of routing.bottlenecks) {
        expect(loads[links.findIndex((link) => link.id === id)], `seed ${seed}`).toBeGreaterThan(
          0.99 * routing.stretch,
        );
      }
      const over = [...routing.linkLoad.keys()].filter((link) => routing.linkLoad[link] > 1);
      const named = routing.fits ? [] : overloadedLinks(model.problem, sites, routing.stretch);
      expect(named, `seed ${seed}`).toEqual(expect.arrayContaining(over));
    }
  });

  it('is the cheapest, and has no cycle even on free links', () => {
    for (const { seed, model, sites, routing } of cases) {
      const { nodeCount, tail, head } = model.problem;
      expect(hasNegativeCycle(nodeCount + 1, residualArcs(model, sites, routing)), `seed ${seed}`).toBe(false);
      const used = [...routing.linkFlow].flatMap((flow, link) =>
        flow === 0 ? [] : [flow > 0 ? [tail[link], head[link], -1] : [head[link], tail[link], -1]],
      );
      expect(hasNegativeCycle(nodeCount, used), `seed ${seed}`).toBe(false);
    }
  });

  it('puts every node that is served in the area of an open site', () => {
    for (const { seed, model, sites, routing } of cases) {
      model.network.nodes.forEach((node, v) => {
        if (sites.includes(v)) expect(routing.servedBy[v], `seed ${seed}`).toBe(v);
        else if (routing.unmet[v] < node.demand) expect(sites, `seed ${seed}`).toContain(routing.servedBy[v]);
      });
    }
  });
});

describe('routePlacement', () => {
  const between = (costs: number[], capacities: number[]): Network => ({
    name: 'Two depots',
    directed: false,
    nodes: [{ id: 'west' }, { id: 'east' }, { id: 'town', demand: 10 }],
    links: ['west', 'east'].map((id, at) => ({
      id,
      source: id,
      target: 'town',
      capacity: capacities[at],
      unitCost: costs[at],
    })),
  });

  it('shares the load rather than fill the cheap link beyond the peak load', () => {
    const routing = routePlacement(buildModel(between([1, 9], [5, 15])), [0, 1]);
    expect(routing.stretch).toBe(0.5);
    expect([...routing.linkFlow]).toEqual([2.5, 7.5]);
    expect(routing.servedBy[2]).toBe(1);
  });

  it('routes along a path of 100,000 nodes', () => {
    const nodes = Array.from({ length: 100_000 }, (_, v) => ({ id: String(v), demand: 1 }));
    const links = nodes.slice(1).map(({ id }, v) => ({ id, source: String(v), target: id, capacity: null }));
    const routing = routePlacement(buildModel({ name: 'Path', directed: false, nodes, links }), [0]);
    expect(routing.linkFlow[0]).toBe(99_999);
    expect(routing.servedBy.every((site) => site === 0)).toBe(true);
  });
});
