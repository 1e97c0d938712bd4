import { createProblem, type LinkSpec, type Problem } from '../../../model/problem';

/** All the links between two nodes, seen from one of them. */
export interface Bond {
  /** Capacity from this end to the other. */
  out: number;
  /** The same bond, seen from the other end. */
  back: Bond;
}

/** A problem that can be cut down in place. Node numbers stay as they were until `toProblem`. */
export class Draft {
  readonly demand: Float64Array;
  readonly candidate: Uint8Array;
  readonly required: Uint8Array;
  /** Per node, its bond to each neighbour; null once the node is gone. */
  readonly bonds: (Map<number, Bond> | null)[];

  constructor(readonly original: Problem) {
    this.demand = original.demand.slice();
    this.candidate = original.candidate.slice();
    this.required = original.required.slice();
    this.bonds = Array.from(original.demand, () => new Map());
    original.capacity.forEach((capacity, link) =>
      this.connect(original.tail[link], original.head[link], capacity, original.twoWay[link] ? capacity : 0),
    );
  }

  bondsOf(node: number): Map<number, Bond> {
    return this.bonds[node] as Map<number, Bond>;
  }

  /** Adds capacity from u to v, and from v to u. */
  connect(u: number, v: number, out: number, back: number): void {
    if (u === v || out + back === 0) return;
    let bond = this.bondsOf(u).get(v);
    if (!bond) {
      bond = { out: 0 } as Bond;
      bond.back = { out: 0, back: bond };
      this.bondsOf(u).set(v, bond);
      this.bondsOf(v).set(u, bond.back);
    }
    bond.out = Math.min(this.original.totalDemand, bond.out + out);
    bond.back.out = Math.min(this.original.totalDemand, bond.back.out + back);
  }

  disconnect(u: number, v: number): void {
    this.bondsOf(u).delete(v);
    this.bondsOf(v).delete(u);
  }

  remove(node: number): void {
    for (const neighbour of this.bondsOf(node).keys()) this.bondsOf(neighbour).delete(node);
    this.bonds[node] = null;
  }

  /** What is left, and each of its nodes' number in the original. Required sites cost nothing in it. */
  toProblem(): { problem: Problem; origin: number[] } {
    const origin = this.nodesByProximity();
    const index = new Int32Array(this.bonds.length);
    origin.forEach((node, at) => (index[node] = at));
    const links: LinkSpec[] = [];
    for (const u of origin) {
      for (const [v, bond] of this.bondsOf(u)) {
        const tail = index[u];
        const head = index[v];
        const both = Math.min(bond.out, bond.back.out);
        if (both > 0 && tail < head) links.push({ tail, head, capacity: both, twoWay: true });
        if (bond.out > both) links.push({ tail, head, capacity: bond.out - both, twoWay: false });
      }
    }
    const nodes = origin.map((v) => ({
      demand: this.demand[v],
      cost: this.required[v] ? 0 : this.original.cost[v],
      supply: this.original.supply[v],
      candidate: this.candidate[v] === 1,
      required: this.required[v] === 1,
    }));
    return { problem: createProblem(nodes, links), origin };
  }

  /** Breadth-first order, which puts neighbours near each other in memory. */
  private nodesByProximity(): number[] {
    const order: number[] = [];
    const seen = new Uint8Array(this.bonds.length);
    for (let start = 0; start < seen.length; start++) {
      if (seen[start] || !this.bonds[start]) continue;
      seen[start] = 1;
      for (let next = order.push(start) - 1; next < order.length; next++) {
        for (const v of this.bondsOf(order[next]).keys()) {
          if (!seen[v]) order.push(v);
          seen[v] = 1;
        }
      }
    }
    return order;
  }
}
