import type { Problem } from '../model/problem';
import { Augmenter } from './augmenter';
import { graphOf, type Graph } from './graph';
import { Journal } from './journal';

/** A site's search for scattered needs costs about as much as this many needs' searches for a site. */
const NEEDS_PER_PUSH = 8;

/**
 * One maximum flow from the open sites to the demands, kept up to date as sites open and close.
 * Invariant: no residual path leads from a site with supply to spare to a node in need, so `unmet` is the least
 * possible. Closing a site leaves what it gave as its own need, so a need can exceed the node's demand: only sums
 * over a deficient set have a meaning for the planner.
 * Cost: every operation touches only the neighbourhood that it affects. All sites start closed, required ones too.
 */
export class FlowEngine {
  /** Read-only views. Per arc: residual room. Per node: unmet need, supply left, supply given, 1 if open. */
  readonly room: Float64Array;
  readonly need: Float64Array;
  readonly spare: Float64Array;
  readonly given: Float64Array;
  readonly opened: Float64Array;

  private readonly journal: Journal;
  private readonly augmenter: Augmenter;
  /** Where each part of the state starts in the journal. */
  private readonly needAt: number;
  private readonly spareAt: number;
  private readonly givenAt: number;
  private readonly openedAt: number;
  private readonly capacityAt: number;
  private readonly unmetAt: number;

  /** Every node in need is listed, along with some that no longer are. */
  private readonly needy: Int32Array;
  private readonly listed: Uint8Array;
  private needyCount = 0;

  /** While `fence` is not 0, only nodes whose zone equals it can reach a need. That held from `fenceSince` on. */
  private readonly zone: Int32Array;
  private fence = 0;
  private fenceSince = 0;
  private zoneCount = 0;
  private readonly deficient: Int32Array;

  /** Over a bundled graph, the methods that take a link must not be used. */
  constructor(
    readonly problem: Problem,
    readonly graph: Graph = graphOf(problem),
  ) {
    const { nodeCount, linkCount } = problem;
    this.needAt = this.graph.to.length;
    this.spareAt = this.needAt + nodeCount;
    this.givenAt = this.spareAt + nodeCount;
    this.openedAt = this.givenAt + nodeCount;
    this.capacityAt = this.openedAt + nodeCount;
    this.unmetAt = this.capacityAt + linkCount;
    this.journal = new Journal(this.unmetAt + 1);
    const { values } = this.journal;
    this.room = values.subarray(0, this.needAt);
    this.need = values.subarray(this.needAt, this.spareAt);
    this.spare = values.subarray(this.spareAt, this.givenAt);
    this.given = values.subarray(this.givenAt, this.openedAt);
    this.opened = values.subarray(this.openedAt, this.capacityAt);
    this.needy = new Int32Array(nodeCount);
    this.listed = new Uint8Array(nodeCount);
    this.zone = new Int32Array(nodeCount);
    this.deficient = new Int32Array(nodeCount);
    this.augmenter = new Augmenter(this.graph, this.journal, this.zone, (node, amount, wanted) => {
      if (wanted === this.need) this.journal.set(this.needAt + node, this.need[node] - amount);
      else this.draw(node, wanted === this.spare ? amount : -amount);
    });
    this.reset();
  }

  /** Demand that the open sites cannot meet. */
  get unmet(): number {
    return this.journal.values[this.unmetAt];
  }

  /** Arcs looked at so far, for budgets that must be repeatable. */
  get work(): number {
    return this.augmenter.work;
  }

  isOpen(site: number): boolean {
    return this.opened[site] === 1;
  }

  /** O(n). */
  openSites(): number[] {
    const sites: number[] = [];
    for (let v = 0; v < this.opened.length; v++) if (this.opened[v] === 1) sites.push(v);
    return sites;
  }

  /** Closes everything and restores the problem's capacities, in O(n + m). Earlier marks are void. */
  reset(): void {
    const { values } = this.journal;
    this.commit();
    this.fence = 0;
    values.fill(0);
    values.set(this.graph.capacity);
    values.set(this.problem.demand, this.needAt);
    values.set(this.problem.capacity, this.capacityAt);
    values[this.unmetAt] = this.problem.totalDemand;
    for (let v = 0; v < this.need.length; v++) if (this.need[v] > 0) this.list(v);
  }

  /** Opens a site, candidate or not, and returns how much more demand is met. */
  open(site: number, supply: number = this.problem.supply[site]): number {
    if (this.isOpen(site)) return 0;
    this.admit(site, supply);
    const moved = this.push(site);
    if (this.fence !== 0 && this.augmenter.sealed > 0) {
      for (let index = 0; index < this.augmenter.sealed; index++) this.zone[this.augmenter.ball[index]] = 0;
      this.fenceSince = this.journal.size;
    }
    return moved;
  }

  /** Opens many sites at once. Each need then draws on the sites nearest to it, which keeps later searches local. */
  openAll(sites: Iterable<number>): void {
    let pending: number[] = [];
    for (const site of sites) {
      if (this.isOpen(site)) continue;
      this.admit(site, this.problem.supply[site]);
      this.push(site, this.need[site]);
      pending.push(site);
    }
    // Serving ever wider circles in turn keeps the first site from taking the demand that lies around the others.
    for (let share = this.unmet / pending.length / 4; pending.length > 0 && this.unmet > 0; share *= 2) {
      if (this.tidyNeedy() <= NEEDS_PER_PUSH * pending.length) return this.pullAll();
      const limit = Math.ceil(share);
      pending = pending.filter((site) => this.push(site, limit) === limit);
    }
  }

  /** Closes a site, and returns how much demand is lost. */
  close(site: number): number {
    if (!this.isOpen(site)) return 0;
    const { journal } = this;
    const before = this.unmet;
    const given = this.given[site];
    journal.set(this.openedAt + site, 0);
    journal.set(this.spareAt + site, 0);
    journal.set(this.givenAt + site, 0);
    this.addNeed(site, given);
    this.pull(site);
    return this.unmet - before;
  }

  /** What `open` would return, leaving the flow as it is. See `coveredByLastGain`. */
  gain(site: number): number {
    if (this.isOpen(site)) return 0;
    const { journal, augmenter } = this;
    const wasRecording = journal.recording;
    const mark = this.mark();
    const limit = Math.min(this.problem.supply[site], this.unmet);
    const moved = augmenter.send(site, limit, this.need, this.fence);
    while (journal.size > mark) journal.undo();
    journal.recording = wasRecording;
    return moved;
  }

  /** Nodes behind the minimum cut of the last `gain`: none of them gains more. Valid until the next operation. */
  coveredByLastGain(): Int32Array {
    return this.augmenter.ball.subarray(0, this.augmenter.sealed);
  }

  /** An upper bound on `gain`, from the site's own arcs. */
  gainBound(site: number): number {
    const { first, to } = this.graph;
    const { zone, fence, room } = this;
    if (fence !== 0 && zone[site] !== fence) return 0;
    let bound = this.need[site];
    for (let arc = first[site]; arc < first[site + 1]; arc++) {
      if (fence === 0 || zone[to[arc]] === fence) bound += room[arc];
    }
    return Math.min(bound, this.unmet, this.problem.supply[site]);
  }

  /**
   * The nodes from which a need can be reached, nearest first: the only sites worth opening, and a set whose demand
   * exceeds what can enter it by `unmet`. Opening and scoring sites then keeps inside it until something is closed or
   * rolled back. The view is valid until the next call.
   */
  deficientSet(): Int32Array {
    const { first, to, mate } = this.graph;
    const { zone, room, needy, deficient } = this;
    const fence = (this.fence = ++this.zoneCount);
    this.fenceSince = this.journal.size;
    let size = this.tidyNeedy();
    for (let index = 0; index < size; index++) zone[(deficient[index] = needy[index])] = fence;
    for (let next = 0; next < size; next++) {
      const v = deficient[next];
      this.augmenter.work += first[v + 1] - first[v];
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        const u = to[arc];
        if (zone[u] === fence || room[mate[arc]] === 0) continue;
        zone[u] = fence;
        deficient[size++] = u;
      }
    }
    return deficient.subarray(0, size);
  }

  /** Whether the node is in the set that `deficientSet` has just given. */
  isDeficient(node: number): boolean {
    return this.zone[node] === this.fence;
  }

  capacityOf(link: number): number {
    return this.journal.values[this.capacityAt + link];
  }

  /** Positive from tail to head. */
  flowOn(link: number): number {
    const arc = this.graph.forward[link];
    return arc < 0 ? 0 : this.capacityOf(link) - this.room[arc];
  }

  /** Narrows, fails or widens a link, to a whole number of at most the total demand. Returns the change in `unmet`. */
  setCapacity(link: number, capacity: number): number {
    const arc = this.graph.forward[link];
    if (arc < 0) return 0;
    const { journal, problem } = this;
    const before = this.unmet;
    const widened = capacity > this.capacityOf(link);
    const flow = this.flowOn(link);
    const kept = Math.max(-capacity, Math.min(capacity, flow));
    journal.set(this.capacityAt + link, capacity);
    journal.set(arc, capacity - kept);
    journal.set(this.graph.mate[arc], (problem.twoWay[link] ? capacity : 0) + kept);
    this.fence = 0;
    const tail = problem.tail[link];
    const head = problem.head[link];
    if (widened) this.pullAll();
    else if (flow > kept) this.divert(tail, head, flow - kept);
    else if (flow < kept) this.divert(head, tail, kept - flow);
    return this.unmet - before;
  }

  /**
   * Holds the flow on these arcs as it is, which keeps searches from crossing them, until the returned function is
   * called. At both moments all demand must be met. Voids all marks.
   */
  freeze(arcs: readonly number[]): () => void {
    const { room } = this;
    const both = arcs.flatMap((arc) => [arc, this.graph.mate[arc]]);
    const saved = both.map((arc) => room[arc]);
    this.commit();
    for (const arc of both) room[arc] = 0;
    return () => {
      this.commit();
      this.fence = 0;
      both.forEach((arc, at) => (room[arc] = saved[at]));
    };
  }

  /** A point to roll back to. Marks nest. Changes are remembered from the first mark until `commit`. */
  mark(): number {
    this.journal.recording = true;
    return this.journal.size;
  }

  rollback(mark: number): void {
    const { journal, needAt, spareAt } = this;
    if (mark < this.fenceSince) this.fence = 0;
    while (journal.size > mark) {
      const place = journal.undo();
      if (place >= needAt && place < spareAt) this.list(place - needAt);
    }
  }

  /** Keeps the present state and voids all marks. */
  commit(): void {
    this.journal.size = this.fenceSince = 0;
    this.journal.recording = false;
  }

  /** Flow that went from `sender` to `receiver` has been cut: the one holds too much, and the other too little. */
  private divert(sender: number, receiver: number, amount: number): void {
    // With no other need to serve, the nearest sites take it back: a search for a receiver that is cut off would scan
    // the whole network.
    const returned = this.unmet === 0 ? this.augmenter.send(sender, amount, this.given) : 0;
    this.addNeed(receiver, amount);
    const excess = amount - returned;
    const delivered = this.augmenter.send(sender, excess, this.need);
    this.journal.set(this.unmetAt, this.unmet - delivered);
    // What reaches no need goes back to the sites that sent it; they could reach none either.
    this.augmenter.send(sender, excess - delivered, this.given);
    this.pull(receiver);
  }

  private admit(site: number, supply: number): void {
    this.journal.set(this.openedAt + site, 1);
    this.journal.set(this.spareAt + site, supply);
  }

  private push(site: number, most: number = Infinity): number {
    const limit = Math.min(most, this.spare[site], this.unmet);
    const moved = this.augmenter.send(site, limit, this.need, this.fence);
    this.draw(site, moved);
    this.journal.set(this.unmetAt, this.unmet - moved);
    return moved;
  }

  private pull(node: number): void {
    this.fence = 0;
    const moved = this.augmenter.fetch(node, this.need[node], this.spare);
    if (moved > 0) this.addNeed(node, -moved);
  }

  private pullAll(): void {
    const cutOff = ++this.zoneCount;
    for (let index = this.tidyNeedy() - 1; index >= 0; index--) {
      if (this.zone[this.needy[index]] === cutOff) continue;
      this.pull(this.needy[index]);
      for (let at = 0; at < this.augmenter.sealed; at++) this.zone[this.augmenter.ball[at]] = cutOff;
    }
  }

  /** Leaves only the nodes in need on the list, and counts them. */
  private tidyNeedy(): number {
    let kept = 0;
    for (let index = 0; index < this.needyCount; index++) {
      const v = this.needy[index];
      if (this.need[v] > 0) this.needy[kept++] = v;
      else this.listed[v] = 0;
    }
    return (this.needyCount = kept);
  }

  private draw(site: number, amount: number): void {
    this.journal.set(this.spareAt + site, this.spare[site] - amount);
    this.journal.set(this.givenAt + site, this.given[site] + amount);
  }

  private addNeed(node: number, amount: number): void {
    this.journal.set(this.needAt + node, this.need[node] + amount);
    this.journal.set(this.unmetAt, this.unmet + amount);
    this.list(node);
  }

  private list(node: number): void {
    if (this.listed[node]) return;
    this.listed[node] = 1;
    this.needy[this.needyCount++] = node;
  }
}
