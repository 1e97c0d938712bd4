import type { Model } from '../model/model';
import { createProblem, type LinkSpec, type NodeSpec, type Problem } from '../model/problem';
import { PricedFlow, unpriced } from './priced-flow';
import type { Deadline } from './study';

/** Extra capacity by link, in whole units. */
export type Extras = [link: number, extra: number][];

const MOST_DISCOUNTED = 32;

/**
 * The problem with an unlimited twin beside each of `widenable`, after its own links. A last node is a site that can
 * give `excused` to anyone, so that demand which is unmet already need not be made up.
 */
function withTwinLinks(problem: Problem, widenable: readonly number[], excused: number): Problem {
  const { nodeCount, demand, supply, candidate, tail, head, capacity, twoWay } = problem;
  const nodes = Array.from(demand, (own, v): NodeSpec => ({
    demand: own,
    supply: supply[v],
    candidate: !!candidate[v],
  }));
  const links = Array.from(capacity, (most, e): LinkSpec => ({
    tail: tail[e],
    head: head[e],
    capacity: most,
    twoWay: !!twoWay[e],
  }));
  const twins = widenable.map((link) => ({ ...links[link], capacity: Infinity }));
  const excuses = nodes.flatMap((_, v) =>
    excused > 0 && demand[v] > 0 ? { tail: nodeCount, head: v, capacity: demand[v], twoWay: false } : [],
  );
  return createProblem([...nodes, { supply: excused }], [...links, ...twins, ...excuses]);
}

/** The least capacity to add so that a site can close: a cheapest flow in which only the twin links cost anything. */
export class Widening {
  readonly canWiden: (link: number) => boolean;
  private readonly flow: PricedFlow;
  private readonly ready: boolean;
  private readonly firstTwin: number;
  private readonly widenable: number[];
  /** The site that was tried last, which is still closed, and the twins that make up for it. */
  private last?: { site: number; twins: number[] };

  /** `unmet` is what `sites` leave unmet as things are. */
  constructor(
    { problem, pricing }: Model,
    sites: readonly number[],
    unmet: number,
    private readonly overdue: Deadline,
  ) {
    // Under a distance limit a link with no capacity is too long to use, or would change who is within reach.
    const least = pricing && pricing.reach < Infinity ? 1 : 0;
    this.canWiden = (link) => problem.capacity[link] >= least && problem.capacity[link] < problem.totalDemand;
    this.widenable = Array.from(problem.capacity.keys()).filter(this.canWiden);
    this.firstTwin = problem.linkCount;
    const widened = withTwinLinks(problem, this.widenable, unmet);
    const prices = unpriced(widened);
    prices.linkPrice.fill(1, this.firstTwin, this.firstTwin + this.widenable.length);
    this.flow = new PricedFlow(widened, prices);
    this.ready = this.flow.moveTo([...sites, problem.nodeCount], overdue);
  }

  /**
   * Null if no widening is enough, or if time ran out. To `gather` it on few links about doubles the time.
   * The last site opens as this one closes. Neighbours starve much the same region, whose potentials then stay as they
   * are, where a rollback in between would have them all found again.
   */
  without(site: number, { gather }: { gather: boolean }): Extras | null {
    if (!this.ready) return null;
    const { flow, firstTwin, widenable, overdue, last } = this;
    const before = flow.save();
    const twinsInUse = (): number[] =>
      [...new Set([...(last?.twins ?? []), ...flow.linksTouchedSince(before)])]
        .filter((link) => widenable[link - firstTwin] !== undefined && flow.carriedBy(link) > 0)
        .sort((a, b) => flow.carriedBy(b) - flow.carriedBy(a));
    if (last) flow.toggle(last.site);
    flow.toggle(site);
    if (!flow.settle(overdue) || flow.unmet > 0) {
      flow.rollBack(before);
      return null;
    }
    const twins = twinsInUse();
    const closed = flow.save();

    // Discounts, the largest on the busiest twin, gather the capacity on few links. Together they are less than one
    // unit, so they only choose among the least widenings.
    const busiest = gather && twins.length > 1 ? twins.slice(0, MOST_DISCOUNTED) : [];
    busiest.forEach((twin, rank) => flow.reprice(twin, 1 - 1 / (2 * busiest.length * (rank + 1))));
    const isSettled = flow.settle(overdue);
    const extras = twinsInUse().map((twin): [number, number] => [widenable[twin - firstTwin], flow.carriedBy(twin)]);

    flow.rollBack(closed);
    flow.commit();
    this.last = { site, twins };
    return isSettled ? extras : null;
  }
}
