import { MOST_LISTED, type OutOfReach, type Region } from '../../shared/analyses/types';
import type { FlowEngine } from '../flow/flow-engine';
import type { Model } from '../model/model';
import { linkIds, nodeIds } from '../model/sites';

const scratch = new WeakMap<FlowEngine, Uint8Array>();

/** Runs `look` with a flag set on each of `nodes`, at a cost of their number rather than of the network's size. */
export function withFlags<Value>(
  engine: FlowEngine,
  nodes: ArrayLike<number> & Iterable<number>,
  look: (flags: Uint8Array) => Value,
): Value {
  const flags = scratch.get(engine) ?? new Uint8Array(engine.problem.nodeCount);
  scratch.set(engine, flags);
  for (let index = 0; index < nodes.length; index++) flags[nodes[index]] = 1;
  const value = look(flags);
  for (let index = 0; index < nodes.length; index++) flags[nodes[index]] = 0;
  return value;
}

/**
 * The connected part of the deficient set that holds `anchor` (by default, some node in need), nearest first.
 * It is deficient by itself, and leaves out regions that starve for reasons of their own.
 */
export function starvedAround(engine: FlowEngine, anchor?: number): number[] {
  const { first, to, link } = engine.graph;
  const deficient = engine.deficientSet();
  return withFlags(engine, deficient, (unvisited) => {
    const nodes = [anchor ?? deficient[0]];
    unvisited[nodes[0]] = 0;
    for (const v of nodes) {
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (!unvisited[to[arc]] || engine.capacityOf(link[arc]) === 0) continue;
        unvisited[to[arc]] = 0;
        nodes.push(to[arc]);
      }
    }
    return nodes;
  });
}

/** The links by which flow may enter `nodes`, but for one that has failed. */
export function linksInto(engine: FlowEngine, nodes: readonly number[]): number[] {
  const { first, to, link, forward } = engine.graph;
  const { twoWay, capacity } = engine.problem;
  return withFlags(engine, nodes, (inside) => {
    const links: number[] = [];
    for (const v of nodes) {
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        const e = link[arc];
        const enters = !inside[to[arc]] && (twoWay[e] || forward[e] !== arc);
        if (enters && engine.capacityOf(e) === capacity[e]) links.push(e);
      }
    }
    return links;
  });
}

export const closedCandidates = (engine: FlowEngine, nodes: readonly number[]): number[] =>
  nodes.filter((v) => engine.problem.candidate[v] && !engine.isOpen(v));

export const toOutOfReach = (model: Model, nodes: readonly number[]): OutOfReach => ({
  outOfReach: nodeIds(model, nodes.slice(0, MOST_LISTED)),
  ...(nodes.length > MOST_LISTED && { outOfReachCount: nodes.length }),
});

export function toRegion(model: Model, engine: FlowEngine, nodes: readonly number[]): Region {
  const links = linksInto(engine, nodes);
  const demand = nodes.reduce((sum, v) => sum + engine.problem.demand[v], 0);
  const capacityIn = links.reduce((sum, link) => sum + engine.capacityOf(link), 0);
  const supplyInside = nodes.reduce((sum, v) => sum + engine.given[v], 0);
  return {
    nodes: nodeIds(model, nodes.slice(0, MOST_LISTED)),
    nodeCount: nodes.length,
    links: linkIds(model, links.slice(0, MOST_LISTED)),
    linkCount: links.length,
    demand: model.amount(demand),
    capacityIn: model.amount(capacityIn),
    supplyInside: model.amount(supplyInside),
    shortfall: model.amount(demand - capacityIn - supplyInside),
  };
}
