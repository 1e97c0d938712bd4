/**
 * The network simplex method for a minimum-cost flow, on whole numbers.
 * Invariant: every arc outside a spanning tree is empty or full, `price` rises by its cost along every tree arc, and
 * more flow could be sent from the root down to any node, which keeps pivots from cycling.
 * Cost: a pivot takes one block of arcs, one cycle, and the subtree that it moves. Nothing recurses.
 */
export interface Arcs {
  from: Int32Array;
  to: Int32Array;
  capacity: Float64Array;
  cost: Float64Array;
}

const NONE = -1;

export class Simplex {
  /** Per arc: 1 if its flow may only rise, -1 if it may only fall, 0 in the tree. */
  private readonly way: Int8Array;
  private readonly price: Float64Array;
  private readonly depth: Int32Array;
  private readonly parent: Int32Array;
  private readonly firstChild: Int32Array;
  private readonly nextSibling: Int32Array;
  private readonly previousSibling: Int32Array;
  private cursor = 0;

  /**
   * Starts from a `flow` and a tree that keep the invariant, and changes both in place.
   * `parentArc` joins each node to its parent, and points away from the root, which is the last node.
   */
  constructor(
    private readonly arcs: Arcs,
    private readonly flow: Float64Array,
    private readonly parentArc: Int32Array,
  ) {
    const root = parentArc.length - 1;
    const perNode = (): Int32Array => new Int32Array(root + 1).fill(NONE);
    this.parent = perNode();
    this.firstChild = perNode();
    this.nextSibling = perNode();
    this.previousSibling = perNode();
    this.depth = new Int32Array(root + 1);
    this.price = new Float64Array(root + 1);
    this.way = new Int8Array(flow.length).map((_, arc) => (flow[arc] > 0 ? -1 : 1));
    for (let v = 0; v < root; v++) {
      this.attach(v, arcs.from[parentArc[v]], parentArc[v]);
      this.way[parentArc[v]] = 0;
    }
    for (let v = this.firstChild[root]; v !== NONE; v = this.nextSibling[v]) this.reprice(v);
  }

  /** One pivot. False when the flow is already the cheapest. */
  improve(): boolean {
    const arc = this.chooseArc();
    if (arc !== NONE) this.pivot(arc);
    return arc !== NONE;
  }

  /** The arc that saves most for each unit, from the next block of arcs that has any. */
  private chooseArc(): number {
    const { from, to, cost } = this.arcs;
    const { way, price } = this;
    const block = Math.ceil(Math.sqrt(way.length));
    let best = NONE;
    let bestChange = 0;
    let arc = this.cursor;
    for (let looked = 0; looked < way.length && best === NONE; looked += block) {
      for (let left = block; left > 0; left--) {
        const change = way[arc] * (cost[arc] + price[from[arc]] - price[to[arc]]);
        if (change < bestChange) {
          bestChange = change;
          best = arc;
        }
        if (++arc === way.length) arc = 0;
      }
    }
    this.cursor = arc;
    return best;
  }

  /** Sends flow down the tree to `sender`, along the entering arc, and from `receiver` back up, until an arc blocks it. */
  private pivot(entering: number): void {
    const { from, to, capacity } = this.arcs;
    const { parent, parentArc, depth, flow, way } = this;
    const sender = way[entering] > 0 ? from[entering] : to[entering];
    const receiver = way[entering] > 0 ? to[entering] : from[entering];
    let apex = sender;
    for (let other = receiver; apex !== other;) {
      if (depth[apex] > depth[other]) apex = parent[apex];
      else other = parent[other];
    }

    // Of the arcs that block, the first on the way from the apex leaves: that is what keeps the invariant.
    let amount = Infinity;
    let cutAt = NONE;
    let onSenderSide = false;
    for (let v = receiver; v !== apex; v = parent[v]) {
      const arc = parentArc[v];
      const room = from[arc] === v ? capacity[arc] - flow[arc] : flow[arc];
      if (room >= amount) continue;
      amount = room;
      cutAt = v;
    }
    if (capacity[entering] <= amount) [amount, cutAt] = [capacity[entering], NONE];
    for (let v = sender; v !== apex; v = parent[v]) {
      const arc = parentArc[v];
      const room = to[arc] === v ? capacity[arc] - flow[arc] : flow[arc];
      if (room > amount) continue;
      amount = room;
      cutAt = v;
      onSenderSide = true;
    }

    if (amount > 0) {
      flow[entering] += way[entering] * amount;
      for (let v = sender; v !== apex; v = parent[v]) flow[parentArc[v]] += to[parentArc[v]] === v ? amount : -amount;
      for (let v = receiver; v !== apex; v = parent[v]) flow[parentArc[v]] += to[parentArc[v]] === v ? -amount : amount;
    }
    const leaving = cutAt === NONE ? entering : parentArc[cutAt];
    way[entering] = 0;
    way[leaving] = flow[leaving] > 0 ? -1 : 1;
    if (cutAt === NONE) return;
    if (onSenderSide) this.rehang(sender, receiver, entering, cutAt);
    else this.rehang(receiver, sender, entering, cutAt);
  }

  /** Hangs the subtree under `cutAt` from `holder` instead, by its node `top`, turning over the path between the two. */
  private rehang(top: number, holder: number, arc: number, cutAt: number): void {
    for (let v = top; holder !== cutAt;) {
      const oldParent = this.parent[v];
      const oldArc = this.parentArc[v];
      this.detach(v);
      this.attach(v, holder, arc);
      holder = v;
      v = oldParent;
      arc = oldArc;
    }
    this.reprice(top);
  }

  private detach(v: number): void {
    const before = this.previousSibling[v];
    const after = this.nextSibling[v];
    if (before === NONE) this.firstChild[this.parent[v]] = after;
    else this.nextSibling[before] = after;
    if (after !== NONE) this.previousSibling[after] = before;
  }

  private attach(v: number, holder: number, arc: number): void {
    const sibling = this.firstChild[holder];
    if (sibling !== NONE) this.previousSibling[sibling] = v;
    this.nextSibling[v] = sibling;
    this.previousSibling[v] = NONE;
    this.firstChild[holder] = v;
    this.parent[v] = holder;
    this.parentArc[v] = arc;
  }

  /** Sets depth and price throughout the subtree under `top`. */
  private reprice(top: number): void {
    const { to, cost } = this.arcs;
    const { parent, parentArc, firstChild, nextSibling, depth, price } = this;
    for (let v = top; ;) {
      const arc = parentArc[v];
      depth[v] = depth[parent[v]] + 1;
      price[v] = price[parent[v]] + (to[arc] === v ? cost[arc] : -cost[arc]);
      if (firstChild[v] !== NONE) {
        v = firstChild[v];
        continue;
      }
      while (v !== top && nextSibling[v] === NONE) v = parent[v];
      if (v === top) return;
      v = nextSibling[v];
    }
  }
}
