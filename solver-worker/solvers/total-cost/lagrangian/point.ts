import type { LagrangianRelaxation } from './relaxation';

/** A point as a waiting branch keeps it. Single precision will do, since any multipliers give a sound bound. */
export interface SavedPoint {
  dense: Float32Array;
  pairsInUse: Int32Array;
  use: Float32Array;
}

/** The rows that span all sites. */
export const COUNT_ROW = 0;
export const SUPPLY_ROW = 1;

/** A primal and a dual solution of the linear relaxation, neither of which need be feasible. */
export class Point {
  /** Per site: how far it is open. */
  readonly share: Float64Array;
  /** Per pair of the table: the share of its amount that is delivered. Above 0 only for `pairsInUse`. */
  readonly use: Float32Array;
  pairsInUse: Int32Array = new Int32Array();
  /** Per cover: the share of its customer's demand that is written off. */
  readonly writtenOff: Float64Array;

  /** The Lagrangian relaxation's. */
  readonly multipliers: Float64Array;
  /** Per site: the dual of its supply. */
  readonly supplyPrice: Float64Array;
  /** Of COUNT_ROW and SUPPLY_ROW. */
  readonly rowPrice: Float64Array;

  /** All but `use` are views of this. */
  private readonly dense: Float64Array;

  constructor({ table, weight, cost }: LagrangianRelaxation) {
    this.dense = new Float64Array(2 * cost.length + table.covers.length + weight.length + 2);
    let taken = 0;
    const take = (length: number): Float64Array => this.dense.subarray(taken, (taken += length));
    this.share = take(cost.length);
    this.writtenOff = take(table.covers.length);
    this.multipliers = take(weight.length);
    this.supplyPrice = take(cost.length);
    this.rowPrice = take(2);
    this.use = new Float32Array(table.first[table.otherwise.length]);
  }

  /** About the size of a saved point, in which a customer uses two pairs. */
  get savedBytes(): number {
    return 4 * this.dense.length + 16 * this.multipliers.length;
  }

  save(): SavedPoint {
    const { pairsInUse } = this;
    const use = new Float32Array(pairsInUse.length);
    for (let at = 0; at < use.length; at++) use[at] = this.use[pairsInUse[at]];
    return { dense: new Float32Array(this.dense), pairsInUse, use };
  }

  restore({ dense, pairsInUse, use }: SavedPoint): void {
    this.dense.set(dense);
    this.setUse(pairsInUse, use);
  }

  /** Keeps `pairs`, which must not change afterwards. */
  setUse(pairs: Int32Array, use: ArrayLike<number>): void {
    for (const pair of this.pairsInUse) this.use[pair] = 0;
    for (let at = 0; at < pairs.length; at++) this.use[pairs[at]] = use[at];
    this.pairsInUse = pairs;
  }
}
