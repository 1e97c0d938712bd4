import type { Model } from '../model/model';
import { createProblem, type LinkSpec, type NodeSpec, type Problem } from '../model/problem';
import { PricedFlow, unpriced } from './priced-flow';
import type { Deadline } from './study';

const MOST_DISCOUNTED = 32;
/** Links changed, beyond which the site is opened again rather than the flow rolled back: see `during`. */
const WIDE_CHANGE = 300;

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

  /** Extra capacity by link. Null if no widening is enough, or if time ran out. */
  without(site: number): [link: number, extra: number][] | null {
    if (!this.ready) return null;
    const { flow, firstTwin, widenable, overdue } = this;
    const before = flow.save();
    const twinsInUse = (): number[] =>
      [...flow.linksTouchedSince(before)]
        .filter((link) => widenable[link - firstTwin] !== undefined && flow.carriedBy(link) > 0)
        .sort((a, b) => flow.carriedBy(b) - flow.carriedBy(a));
    flow.toggle(site);
    let isEnough = flow.settle(overdue) && flow.unmet === 0;

    const isKept = isEnough && flow.linksTouchedSince(before).size > WIDE_CHANGE;
    const closed = flow.save();

    // Discounts, the largest on the busiest twin, gather the capacity on few links. Together they are less than one
    // unit, so they only choose among the least widenings.
    const busiest = isEnough ? twinsInUse().slice(0, MOST_DISCOUNTED) : [];
    busiest.forEach((twin, rank) => flow.reprice(twin, 1 - 1 / (2 * busiest.length * (rank + 1))));
    isEnough &&= flow.settle(overdue);

    const extras = twinsInUse().map((twin): [number, number] => [widenable[twin - firstTwin], flow.carriedBy(twin)]);
    flow.rollBack(isKept ? closed : before);
    if (isKept) {
      flow.toggle(site);
      flow.settle(() => false);
      flow.commit();
    }
    return isEnough ? extras : null;
  }
}
