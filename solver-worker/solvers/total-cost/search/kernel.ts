import { usableArcsOf } from '../../../flow/graph';
import { flagged } from '../../../model/problem';
import { createInstance, type Instance } from '../instance';

/** A customer keeps enough of its cheapest lanes to expect this many open sites on them, and some more. */
const LANES_KEPT = { openSites: 4, spare: 6 };

/** The links that a flow from `candidate` sites could use. */
function reachableLinks({ problem }: Instance, candidate: Uint8Array): number[] {
  const { first, to } = usableArcsOf(problem, 'forward');
  const reached = new Set(flagged(candidate));
  for (const v of reached) for (let arc = first[v]; arc < first[v + 1]; arc++) reached.add(to[arc]);
  return Array.from(problem.tail.keys()).filter((link) => reached.has(problem.tail[link]));
}

function cheapestLanes({ problem, pricing, customers }: Instance, candidate: Uint8Array, most: number): number[] {
  const { first, to, link } = usableArcsOf(problem, 'backward');
  const priceOf = (arc: number): number => pricing.linkPrice[link[arc]] + pricing.handling[to[arc]];
  return customers.flatMap((customer) => {
    const arcs: number[] = [];
    for (let arc = first[customer]; arc < first[customer + 1]; arc++) if (candidate[to[arc]]) arcs.push(arc);
    const prices = Float64Array.from(arcs, priceOf).sort();
    return arcs.filter((arc) => priceOf(arc) <= (prices[most - 1] ?? Infinity)).map((arc) => link[arc]);
  });
}

/**
 * A smaller instance for a search among about `openCount` of `sites`. Where there are only lanes, each customer keeps
 * its cheapest. So a placement that fits here fits the whole instance, and costs no more there.
 */
export function kernelOf(instance: Instance, sites: readonly number[], openCount: number): Instance {
  const { problem, pricing } = instance;
  const candidate = problem.required.slice();
  for (const site of sites) candidate[site] = 1;
  const mostLanes =
    LANES_KEPT.spare + Math.ceil((LANES_KEPT.openSites * flagged(candidate).length) / Math.max(1, openCount));
  const links = instance.hasOnlyLanes
    ? cheapestLanes(instance, candidate, mostLanes)
    : reachableLinks(instance, candidate);
  const kept = (values: ArrayLike<number>): number[] => links.map((link) => values[link]);
  return createInstance(
    {
      ...problem,
      candidate,
      linkCount: links.length,
      tail: Int32Array.from(kept(problem.tail)),
      head: Int32Array.from(kept(problem.head)),
      twoWay: Uint8Array.from(kept(problem.twoWay)),
      capacity: Float64Array.from(kept(problem.capacity)),
    },
    {
      ...pricing,
      linkPrice: Float64Array.from(kept(pricing.linkPrice)),
      length: Float64Array.from(kept(pricing.length)),
    },
  );
}
