import { describe, expect, it } from 'vitest';
import type { Region } from '../../../shared/analyses/types';
import { flagged, type Problem } from '../../../solver-worker/model/problem';
import { ask, indexOf, placements, subsets, unmetBy, withCapacities, without } from './reference';
import { buildModel } from '../../../solver-worker/model/build';
import { engineWith, repairPlacement } from '../../../solver-worker/solvers/greedy';
import { mesh } from '../../bench/generators';

const cases = placements(500, { maxNodes: 9 });
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

const linksInto = (problem: Problem, nodes: number[]) =>
  [...problem.capacity.keys()].filter((link) => {
    const [tail, head] = [nodes.includes(problem.tail[link]), nodes.includes(problem.head[link])];
    return tail !== head && (head || problem.twoWay[link]);
  });

function expectTrueRegion(
  region: Region,
  problem: Problem,
  sites: number[],
  lost: number,
  unmet: number,
  name: string,
) {
  const nodes = region.nodes.map(indexOf);
  const carrying = (links: number[]) => links.filter((link) => problem.capacity[link] > 0).sort();
  expect(carrying(region.links.map(indexOf)), name).toEqual(carrying(linksInto(problem, nodes)));
  const demand = total(nodes.map((v) => problem.demand[v]));
  const capacityIn = total(linksInto(problem, nodes).map((link) => problem.capacity[link]));
  const supplyInside = total(sites.filter((site) => nodes.includes(site)).map((site) => problem.supply[site]));
  const shortfall = demand - capacityIn - supplyInside;
  expect(region, name).toMatchObject({ nodeCount: nodes.length, demand, capacityIn, supplyInside, shortfall });
  expect(shortfall, name).toBeGreaterThanOrEqual(lost);
  expect(shortfall, name).toBeLessThanOrEqual(lost + unmet);
}

describe('why this site', () => {
  it('gives the loss, a true region and the cheapest replacements of every site', () => {
    let groups = 0;
    for (const { name, model, problem, sites, unmet } of cases) {
      const answer = ask(model, sites, 'reasons');
      expect(answer.complete).toBe(true);
      expect(answer.sites.map(({ site }) => indexOf(site)).sort()).toEqual(sites);
      for (const { site, lost, region, standIns, standInGroup } of answer.sites) {
        const rest = without(sites, indexOf(site));
        expect(lost, name).toBe(unmetBy(problem, rest) - unmet);
        expect(region === null, name).toBe(lost === 0);
        if (!region) continue;
        expect(region.nodes, name).toContain(site);
        expectTrueRegion(region, problem, rest, lost, unmet, name);

        const restores = (extra: number[]) => unmetBy(problem, [...rest, ...extra]) <= unmet;
        const closed = flagged(problem.candidate).filter(
          (v) => !sites.includes(v) && (unmet === 0 || region.nodes.includes(`n${v}`)),
        );
        const costs = closed.filter((v) => restores([v])).map((v) => problem.cost[v]);
        expect(
          standIns.map(({ cost }) => cost),
          name,
        ).toEqual(costs.sort((a, b) => a - b).slice(0, 5));
        for (const standIn of standIns) expect(restores([indexOf(standIn.site)]), name).toBe(true);
        expect(standInGroup !== null, name).toBe(costs.length === 0 && restores(closed));
        if (!standInGroup) continue;
        groups++;
        const group = standInGroup.sources.map(indexOf);
        expect(restores(group), name).toBe(true);
        expect(
          group.some((v) => restores(without(group, v))),
          name,
        ).toBe(false);
      }
    }
    expect(groups).toBeGreaterThan(10);
  });
});

describe('failures', () => {
  it('loses what solving from scratch loses, for every site and link, worst first', () => {
    for (const { name, model, problem, sites, unmet } of cases) {
      const answer = ask(model, sites, 'failures');
      expect([answer.complete, answer.sites.length, answer.links.length]).toEqual([
        true,
        sites.length,
        problem.linkCount,
      ]);
      for (const list of [answer.sites, answer.links]) {
        expect(list).toEqual([...list].sort((a, b) => b.lost - a.lost));
        for (const { kind, id, lost, region } of list) {
          const failed = kind === 'link' ? withCapacities(problem, [[indexOf(id), 0]]) : problem;
          const left = kind === 'site' ? without(sites, indexOf(id)) : sites;
          expect(lost, `${name}: ${id}`).toBe(unmetBy(failed, left) - unmet);
          expect(region !== undefined).toBe(lost > 0);
          if (region) expectTrueRegion(region, failed, left, lost, unmet, `${name}: ${id}`);
        }
      }
    }
  });
});

describe('headroom', () => {
  it('finds the growth, the order of the bottlenecks and the curve that all cuts give', () => {
    let several = 0;
    for (const { name, model, problem, sites, unmet } of cases) {
      const cuts = subsets([...problem.demand.keys()]).map((nodes) => ({
        demand: total(nodes.map((v) => problem.demand[v])),
        room:
          total(linksInto(problem, nodes).map((link) => problem.capacity[link])) +
          total(sites.filter((site) => nodes.includes(site)).map((site) => problem.supply[site])),
      }));
      const unmetAt = (growth: number) => Math.max(...cuts.map(({ demand, room }) => demand * (1 + growth) - room));
      const least = Math.min(
        ...cuts.filter(({ demand }) => demand > 0).map(({ demand, room }) => (room - demand) / demand),
      );

      const { growth, bottlenecks, curve, complete } = ask(model, sites, 'headroom');
      expect([complete, growth], name).toEqual([true, least === Infinity ? null : least]);
      expect((growth ?? 0) >= 0, name).toBe(unmet === 0);
      for (const point of curve) expect(point.unmetDemand, name).toBeCloseTo(unmetAt(point.growth), 7);

      // Past its own growth, each bottleneck loses all further demand of its nodes.
      const lostAt = (at: number) =>
        total(
          bottlenecks.map((b) => Math.max(0, at - b.growth) * total(b.nodes.map((id) => problem.demand[indexOf(id)]))),
        );
      const checkpoints = bottlenecks.map((bottleneck) => bottleneck.growth);
      expect(checkpoints, name).toEqual([...checkpoints].sort((a, b) => a - b));
      if (bottlenecks.length < 5) checkpoints.push(1000);
      for (const at of checkpoints) expect(lostAt(at), name).toBeCloseTo(unmetAt(at), 6);
      if (bottlenecks.length > 2) several++;
      if (bottlenecks.length === 0) continue;
      const entering = linksInto(problem, bottlenecks[0].nodes.map(indexOf)).filter(
        (link) => problem.capacity[link] > 0,
      );
      expect(bottlenecks[0].links.map(indexOf).sort(), name).toEqual(entering.sort());
    }
    expect(several).toBeGreaterThan(50);
  });
});

/** The least capacity to add so that `sites` fit: a minimum-cost flow, one unit at a time by Bellman-Ford. */
function leastWidening(problem: Problem, sites: number[]): number | null {
  const flow = new Array<number>(problem.linkCount).fill(0);
  const spare = Array.from(problem.supply, (supply, v) => (sites.includes(v) ? supply : 0));
  const overflow = (link: number, amount: number) =>
    amount < 0 && !problem.twoWay[link] ? Infinity : Math.max(0, Math.abs(amount) - problem.capacity[link]);
  for (let target = 0; target < problem.nodeCount; target++) {
    for (let unit = 0; unit < problem.demand[target]; unit++) {
      const distance = spare.map((left): number => (left > 0 ? 0 : Infinity));
      const via: { link: number; sign: number; from: number }[] = [];
      for (let round = 0; round < problem.nodeCount; round++) {
        flow.forEach((amount, link) => {
          const [tail, head] = [problem.tail[link], problem.head[link]];
          for (const [from, to, sign] of [
            [tail, head, 1],
            [head, tail, -1],
          ]) {
            const through = distance[from] + overflow(link, amount + sign) - overflow(link, amount);
            if (through < distance[to]) [distance[to], via[to]] = [through, { link, sign, from }];
          }
        });
      }
      if (distance[target] === Infinity) return null;
      let v = target;
      for (; via[v]; v = via[v].from) flow[via[v].link] += via[v].sign;
      spare[v]--;
    }
  }
  return total(flow.map((amount, link) => overflow(link, amount)));
}

describe('build a site or widen a link', () => {
  it('makes each site unnecessary, with the least capacity added', () => {
    let spread = 0;
    for (const { name, model, problem, sites, unmet } of cases) {
      const answer = ask(model, sites, 'upgrades');
      expect([answer.complete, answer.sites.length]).toEqual([true, sites.length]);
      for (const { site, upgrades, addedCapacity } of answer.sites) {
        const rest = without(sites, indexOf(site));
        if (unmet === 0) expect(addedCapacity, `${name}: ${site}`).toBe(leastWidening(problem, rest));
        if (!upgrades) continue;
        if (upgrades.length > 1) spread++;
        expect(total(upgrades.map(({ capacity, newCapacity }) => newCapacity - capacity)), name).toBe(addedCapacity);
        const widened = withCapacities(
          problem,
          upgrades.map(({ link, newCapacity }) => [indexOf(link), newCapacity]),
        );
        expect(unmetBy(widened, rest), `${name}: ${site}`).toBeLessThanOrEqual(unmet);
      }
    }
    expect(spread).toBeGreaterThan(50);
  });
});

describe('on a tight network, where flows are kept from one outage to the next', () => {
  it('loses and widens what solving from scratch does', () => {
    const model = buildModel(mesh(900));
    const { problem } = model;
    const sites = repairPlacement(problem, []);
    const failures = ask(model, sites, 'failures');
    for (const { id, lost } of failures.sites) expect(lost, id).toBe(unmetBy(problem, without(sites, Number(id))));
    for (const { id, lost } of failures.links.filter((_, rank) => rank % 10 === 0)) {
      expect(lost, id).toBe(unmetBy(withCapacities(problem, [[Number(id), 0]]), sites));
    }
    for (const { site, standIns } of ask(model, sites, 'reasons').sites.filter((_, rank) => rank % 10 === 0)) {
      const rest = without(sites, Number(site));
      const dearest = standIns.length === 5 ? standIns[4].cost : Infinity;
      const engine = engineWith(problem, rest);
      const cheaper = flagged(problem.candidate).filter((v) => !sites.includes(v) && problem.cost[v] < dearest);
      expect(
        standIns
          .filter(({ cost }) => cost < dearest)
          .map((one) => Number(one.site))
          .sort(),
        site,
      ).toEqual(cheaper.filter((v) => engine.gain(v) === engine.unmet).sort());
    }
    for (const { site, upgrades } of ask(model, sites, 'upgrades').sites.filter((entry) => entry.upgrades)) {
      const widened = withCapacities(
        problem,
        upgrades.map(({ link, newCapacity }) => [Number(link), newCapacity]),
      );
      expect(unmetBy(widened, without(sites, Number(site))), site).toBe(0);
    }
  });
});
