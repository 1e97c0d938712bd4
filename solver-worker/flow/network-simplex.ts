/**
 * The primal network simplex method for a minimum-cost flow (Ahuja, Magnanti and Orlin, Network Flows, chapter 11).
 * Amounts are whole numbers and stay exact; costs are in floating point.
 * Invariant: every arc outside a spanning tree is empty or full, the potential rises by its cost along every tree arc,
 * and the tree is strongly feasible (more flow could be sent from the root to any node), so pivots cannot cycle.
 * Cost: a pivot takes one block of arcs, one cycle, and the subtree that it moves. Nothing recurses.
 */
export interface Arcs {
  from: Int32Array;
  to: Int32Array;
  capacity: Float64Array;
  cost: Float64Array;
}

export const NONE = -1;

/** A reduced cost below this share of the costs that were summed to find it is rounding error. */
const COST_TOLERANCE = 2 ** -43;

export const PIVOTS_BETWEEN_CHECKS = 256;

export class NetworkSimplex {
  readonly potential: Float64Array;
  /** Per node: the sum of the sizes of the costs on its tree path, which bounds the error in its potential. */
  readonly magnitude: Float64Array;
  /** Per arc: 1 if its flow may only rise, -1 if it may only fall, 0 if it is in the tree or frozen. */
  protected readonly state: Int8Array;
  protected readonly depth: Int32Array;
  protected readonly parent: Int32Array;
  protected readonly root: number;
  protected cost: Float64Array;
  private readonly firstChild: Int32Array;
  private readonly nextSibling: Int32Array;
  private readonly previousSibling: Int32Array;
  private cursor = 0;

  /**
   * Starts from a `flow` and a tree that keep the invariant, and changes both in place.
   * `parentArc` joins each node to its parent, and points away from the root, which is the last node.
   */
  constructor(
    protected readonly arcs: Arcs,
    readonly flow: Float64Array,
    protected readonly parentArc: Int32Array,
  ) {
    const root = (this.root = parentArc.length - 1);
    const perNode = (): Int32Array => new Int32Array(root + 1).fill(NONE);
    this.cost = arcs.cost;
    this.parent = perNode();
    this.firstChild = perNode();
    this.nextSibling = perNode();
    this.previousSibling = perNode();
    this.depth = new Int32Array(root + 1);
    this.potential = new Float64Array(root + 1);
    this.magnitude = new Float64Array(root + 1);
    this.state = new Int8Array(flow.length);
    for (let arc = 0; arc < flow.length; arc++) this.state[arc] = flow[arc] > 0 ? -1 : 1;
    for (let v = 0; v < root; v++) {
      this.attach(v, arcs.from[parentArc[v]], parentArc[v]);
      this.state[parentArc[v]] = 0;
    }
  }

  /** Makes the flow the cheapest at these costs, on the arcs that are not frozen. False if it was stopped first. */
  minimise(cost: Float64Array, stopped: () => boolean): boolean {
    this.cost = cost;
    this.setAllPotentials();
    for (let arc = this.blockSearch(), pivots = 1; arc !== NONE; arc = this.blockSearch(), pivots++) {
      this.pivot(arc);
      if (pivots % PIVOTS_BETWEEN_CHECKS === 0 && stopped()) return false;
    }
    return true;
  }

  /** After `minimise`: freezes the arcs that no equally cheap flow changes, so that later costs only break ties. */
  keepOptimal(): void {
    const { state } = this;
    for (let arc = 0; arc < state.length; arc++) {
      if (state[arc] !== 0 && this.slope(arc) > this.toleranceOf(arc)) state[arc] = 0;
    }
  }

  /** What a unit costs when moved the way that the arc's flow may go. */
  protected slope(arc: number): number {
    const { from, to } = this.arcs;
    return this.state[arc] * (this.cost[arc] + this.potential[from[arc]] - this.potential[to[arc]]);
  }

  protected toleranceOf(arc: number): number {
    return COST_TOLERANCE * (this.magnitude[this.arcs.from[arc]] + this.magnitude[this.arcs.to[arc]]);
  }

  /** The arc that saves most for each unit, from the next block of arcs that has any. */
  private blockSearch(): number {
    const { from, to } = this.arcs;
    const { state, potential, cost } = this;
    const block = Math.ceil(Math.sqrt(state.length));
    let best = NONE;
    let bestSlope = 0;
    let arc = this.cursor;
    for (let looked = 0; looked < state.length && best === NONE; looked += block) {
      for (let left = block; left > 0; left--) {
        const slope = state[arc] * (cost[arc] + potential[from[arc]] - potential[to[arc]]);
        if (slope < bestSlope && slope < -this.toleranceOf(arc)) {
          bestSlope = slope;
          best = arc;
        }
        if (++arc === state.length) arc = 0;
      }
    }
    this.cursor = arc;
    return best;
  }

  /** Sends flow down the tree to `sender`, along the entering arc, and from `receiver` back up, until an arc blocks it. */
  protected pivot(entering: number): void {
    const { from, to, capacity } = this.arcs;
    const { parent, parentArc, depth, flow, state } = this;
    const sender = state[entering] > 0 ? from[entering] : to[entering];
    const receiver = state[entering] > 0 ? to[entering] : from[entering];
    let apex = sender;
    for (let other = receiver; apex !== other;) {
      if (depth[apex] > depth[other]) apex = parent[apex];
      else other = parent[other];
    }

    // Of the arcs that block, the first on the way from the apex leaves: that keeps the tree strongly feasible.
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
    if (capacity[entering] <= amount) {
      amount = capacity[entering];
      cutAt = NONE;
    }
    for (let v = sender; v !== apex; v = parent[v]) {
      const arc = parentArc[v];
      const room = to[arc] === v ? capacity[arc] - flow[arc] : flow[arc];
      if (room > amount) continue;
      amount = room;
      cutAt = v;
      onSenderSide = true;
    }

    if (amount > 0) {
      this.addFlow(entering, state[entering] * amount);
      for (let v = sender; v !== apex; v = parent[v])
        this.addFlow(parentArc[v], to[parentArc[v]] === v ? amount : -amount);
      for (let v = receiver; v !== apex; v = parent[v])
        this.addFlow(parentArc[v], to[parentArc[v]] === v ? -amount : amount);
    }
    const leaving = cutAt === NONE ? entering : parentArc[cutAt];
    this.setState(entering, 0);
    this.setState(leaving, flow[leaving] > 0 ? -1 : 1);
    if (cutAt === NONE) return;
    if (onSenderSide) this.rehang(sender, receiver, entering, cutAt);
    else this.rehang(receiver, sender, entering, cutAt);
  }

  // Every change goes through these four, so that a subclass can record it.

  protected addFlow(arc: number, amount: number): void {
    this.flow[arc] += amount;
  }

  protected setState(arc: number, state: number): void {
    this.state[arc] = state;
  }

  protected setParent(v: number, holder: number, arc: number): void {
    const before = this.previousSibling[v];
    const after = this.nextSibling[v];
    if (before === NONE) this.firstChild[this.parent[v]] = after;
    else this.nextSibling[before] = after;
    if (after !== NONE) this.previousSibling[after] = before;
    this.attach(v, holder, arc);
  }

  protected setPotential(v: number): void {
    const arc = this.parentArc[v];
    const holder = this.parent[v];
    const cost = this.cost[arc];
    this.depth[v] = this.depth[holder] + 1;
    this.potential[v] = this.potential[holder] + (this.arcs.to[arc] === v ? cost : -cost);
    this.magnitude[v] = this.magnitude[holder] + Math.abs(cost);
  }

  /** Hangs the subtree under `cutAt` from `holder` instead, by its node `top`, turning over the path between the two. */
  private rehang(top: number, holder: number, arc: number, cutAt: number): void {
    for (let v = top; holder !== cutAt;) {
      const oldParent = this.parent[v];
      const oldArc = this.parentArc[v];
      this.setParent(v, holder, arc);
      holder = v;
      v = oldParent;
      arc = oldArc;
    }
    this.setPotentialsUnder(top);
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

  protected setAllPotentials(): void {
    for (let v = this.firstChild[this.root]; v !== NONE; v = this.nextSibling[v]) this.setPotentialsUnder(v);
  }

  protected setPotentialsUnder(top: number): void {
    const { parent, firstChild, nextSibling } = this;
    for (let v = top; ;) {
      this.setPotential(v);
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
