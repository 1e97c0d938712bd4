import { NetworkSimplex, NONE, PIVOTS_BETWEEN_CHECKS, type Arcs } from './network-simplex';

/** A point in the logs to which the flow can be taken back. */
export interface Savepoint {
  flows: number;
  states: number;
  parents: number;
  potentials: number;
  costs: number;
}

/** Arcs to look at before taking the best of them. */
const BLOCK = 48;

/**
 * A network simplex that stays warm while a few costs change, and can take changes back.
 * Invariant: every arc that would make the flow cheaper has an end in the queue. A pivot queues only the nodes whose
 * potentials it changed, so a change costs time in the size of the region that it affects, not of the network.
 */
export class IncrementalSimplex extends NetworkSimplex {
  /** Pairs of an arc and the amount added to it, since the last commit. */
  readonly flowLog: number[] = [];
  /** Fours of a node and its former potential, magnitude and depth. */
  readonly potentialLog: number[] = [];
  private readonly stateLog: number[] = [];
  private readonly parentLog: number[] = [];
  private readonly costLog: number[] = [];
  /** Per node: the latest savepoint since which its potential has been logged. */
  private readonly loggedAt: Float64Array;
  private epoch = 1;

  /** The arcs at v, in or out, are incident[first[v]] .. incident[first[v + 1] - 1]. */
  private readonly first: Int32Array;
  private readonly incident: Int32Array;
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private head = 0;
  private waiting = 0;

  constructor(arcs: Arcs, flow: Float64Array, parentArc: Int32Array) {
    super(arcs, flow, parentArc);
    const size = parentArc.length;
    this.loggedAt = new Float64Array(size);
    this.queue = new Int32Array(size);
    this.queued = new Uint8Array(size);
    this.first = new Int32Array(size + 1);
    for (const ends of [arcs.from, arcs.to]) for (const v of ends) this.first[v + 1]++;
    for (let v = 0; v < size; v++) this.first[v + 1] += this.first[v];
    this.incident = new Int32Array(2 * flow.length);
    const free = this.first.slice();
    for (const ends of [arcs.from, arcs.to]) ends.forEach((v, arc) => (this.incident[free[v]++] = arc));
    this.setAllPotentials();
    this.commit();
  }

  /** The flow is the cheapest again after `settle`. */
  setCost(arc: number, cost: number): void {
    const v = this.arcs.to[arc];
    const u = this.arcs.from[arc];
    this.costLog.push(arc, this.cost[arc]);
    this.cost[arc] = cost;
    if (this.parentArc[v] === arc) this.setPotentialsUnder(v);
    else if (u !== this.root && this.parentArc[u] === arc) this.setPotentialsUnder(u);
    else this.enqueue(v);
  }

  /** False if it was stopped first. */
  settle(stopped: () => boolean): boolean {
    for (let arc = this.queueSearch(), pivots = 1; arc !== NONE; arc = this.queueSearch(), pivots++) {
      this.pivot(arc);
      if (pivots % PIVOTS_BETWEEN_CHECKS === 0 && stopped()) return false;
    }
    return true;
  }

  /** Only of a settled flow. */
  save(): Savepoint {
    this.epoch++;
    return {
      flows: this.flowLog.length,
      states: this.stateLog.length,
      parents: this.parentLog.length,
      potentials: this.potentialLog.length,
      costs: this.costLog.length,
    };
  }

  rollBack(point: Savepoint): void {
    const { flowLog, stateLog, parentLog, potentialLog, costLog } = this;
    for (let at = flowLog.length - 2; at >= point.flows; at -= 2) this.flow[flowLog[at]] -= flowLog[at + 1];
    for (let at = stateLog.length - 2; at >= point.states; at -= 2) this.state[stateLog[at]] = stateLog[at + 1];
    for (let at = costLog.length - 2; at >= point.costs; at -= 2) this.cost[costLog[at]] = costLog[at + 1];
    for (let at = parentLog.length - 3; at >= point.parents; at -= 3) {
      super.setParent(parentLog[at], parentLog[at + 1], parentLog[at + 2]);
    }
    for (let at = potentialLog.length - 4; at >= point.potentials; at -= 4) {
      const v = potentialLog[at];
      this.potential[v] = potentialLog[at + 1];
      this.magnitude[v] = potentialLog[at + 2];
      this.depth[v] = potentialLog[at + 3];
    }
    this.truncateLogs(point);
    while (this.waiting > 0) this.dequeue();
  }

  /** Voids every savepoint. */
  commit(): void {
    this.truncateLogs({ flows: 0, states: 0, parents: 0, potentials: 0, costs: 0 });
  }

  private truncateLogs(point: Savepoint): void {
    this.epoch++;
    this.flowLog.length = point.flows;
    this.stateLog.length = point.states;
    this.parentLog.length = point.parents;
    this.potentialLog.length = point.potentials;
    this.costLog.length = point.costs;
  }

  protected override addFlow(arc: number, amount: number): void {
    this.flowLog.push(arc, amount);
    this.flow[arc] += amount;
  }

  protected override setState(arc: number, state: number): void {
    this.stateLog.push(arc, this.state[arc]);
    this.state[arc] = state;
  }

  protected override setParent(v: number, holder: number, arc: number): void {
    this.parentLog.push(v, this.parent[v], this.parentArc[v]);
    super.setParent(v, holder, arc);
  }

  protected override setPotential(v: number): void {
    if (this.loggedAt[v] !== this.epoch) {
      this.loggedAt[v] = this.epoch;
      this.potentialLog.push(v, this.potential[v], this.magnitude[v], this.depth[v]);
    }
    super.setPotential(v);
    this.enqueue(v);
  }

  private enqueue(v: number): void {
    if (this.queued[v]) return;
    this.queued[v] = 1;
    const at = this.head + this.waiting++;
    this.queue[at < this.queue.length ? at : at - this.queue.length] = v;
  }

  private dequeue(): number {
    const v = this.queue[this.head];
    if (++this.head === this.queue.length) this.head = 0;
    this.waiting--;
    this.queued[v] = 0;
    return v;
  }

  /** The arc that saves most for each unit, among those at the next few nodes of the queue. */
  private queueSearch(): number {
    const { from, to } = this.arcs;
    const { first, incident, state, potential, cost, root } = this;
    let best = NONE;
    let bestSlope = 0;
    let looked = 0;
    for (let unseen = this.waiting; unseen > 0 && (best === NONE || looked < BLOCK); unseen--) {
      const v = this.dequeue();
      const degree = first[v + 1] - first[v];
      looked += degree;
      for (let at = first[v]; at < first[v + 1]; at++) {
        const arc = incident[at];
        const slope = state[arc] * (cost[arc] + potential[from[arc]] - potential[to[arc]]);
        if (slope >= 0 || slope >= -this.toleranceOf(arc)) continue;
        // The end with fewer arcs remembers it, or a site with many lanes would be scanned once for each.
        const other = from[arc] + to[arc] - v;
        this.enqueue(other !== root && first[other + 1] - first[other] < degree ? other : v);
        if (slope >= bestSlope) continue;
        bestSlope = slope;
        best = arc;
      }
    }
    return best;
  }
}
