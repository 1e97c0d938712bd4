import type { Highs, Model } from 'highs';

export interface Row {
  indices: number[];
  values: number[];
  lower: number;
  upper: number;
}

export interface Columns {
  cost: number[];
  lower: number[];
  upper: number[];
}

export interface LinearSolution {
  values: Float64Array;
  rowValues: Float64Array;
  /** No point of the program costs less, whatever errors HiGHS has made. Infinity if it has no point. */
  bound: number;
  /** Moving a column away from its cheaper limit raises `bound` by at least this for each unit. */
  reducedCost: Float64Array;
}

/** Far more than the rounding error of any sum here, as a share of the sum of its terms' sizes. */
const ROUNDING_MARGIN = 2 ** -32;

/** HiGHS drops tiny coefficients, which would overstate a covering row. Raising them to this only relaxes it. */
export const LEAST_COEFFICIENT = 2 ** -20;

/** A power of two near `size`. Dividing by it is exact, so scaled rows are the true rows. */
export const exactScale = (size: number): number => (size > 0 ? 2 ** Math.round(Math.log2(size)) : 1);

/**
 * A linear program with bounded columns, solved by HiGHS but never on trust: any multipliers for the rows give a
 * lower bound, so the bound is worked out again here from HiGHS's duals and this class's own copy of the rows.
 */
export class LinearProgram {
  readonly model: Model;
  rows: Row[] = [];

  constructor(
    private readonly highs: Highs,
    readonly columns: Columns,
  ) {
    const numCols = columns.cost.length;
    this.model = highs.createModel({
      numCols,
      numRows: 0,
      colCost: columns.cost,
      colLower: columns.lower,
      colUpper: columns.upper,
      rowLower: [],
      rowUpper: [],
      matrix: { format: 'csr', numRows: 0, numCols, starts: [0], indices: [], values: [] },
    });
    // Scaling, presolve and steepest-edge weights would each be redone for every small change to the program.
    this.model.options.set({
      output_flag: false,
      simplex_scale_strategy: 0,
      presolve: 'off',
      simplex_dual_edge_weight_strategy: 1,
    });
  }

  addRows(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    const starts = new Int32Array(rows.length + 1);
    rows.forEach((row, at) => (starts[at + 1] = starts[at] + row.indices.length));
    const indices = new Int32Array(starts[rows.length]);
    const values = new Float64Array(indices.length);
    rows.forEach((row, at) => {
      indices.set(row.indices, starts[at]);
      values.set(row.values, starts[at]);
      this.rows.push(row);
    });
    this.model.addRows({
      lower: Float64Array.from(rows, (row) => row.lower),
      upper: Float64Array.from(rows, (row) => row.upper),
      matrix: { format: 'csr', numRows: rows.length, numCols: this.columns.cost.length, starts, indices, values },
    });
  }

  deleteRows(doomed: ReadonlySet<Row>): void {
    if (doomed.size === 0) return;
    this.model.deleteRows({ kind: 'mask', mask: this.rows.map((row) => doomed.has(row)) });
    this.rows = this.rows.filter((row) => !doomed.has(row));
  }

  limitColumn(column: number, lower: number, upper: number): void {
    if (this.columns.lower[column] === lower && this.columns.upper[column] === upper) return;
    [this.columns.lower[column], this.columns.upper[column]] = [lower, upper];
    this.model.changeColBounds(column, lower, upper);
  }

  limitRow(index: number, lower: number, upper: number): void {
    const row = this.rows[index];
    if (row.lower === lower && row.upper === upper) return;
    [row.lower, row.upper] = [lower, upper];
    this.model.changeRowBounds(index, lower, upper);
  }

  /** Null if HiGHS gives nothing that can be checked within `seconds`. */
  solve(seconds: number): LinearSolution | null {
    try {
      return this.run(seconds);
    } catch (error) {
      if (error instanceof this.highs.errors.HighsError) return null;
      throw error;
    }
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(seconds: number): LinearSolution | null {
    const { model } = this;
    const { optimal, infeasible } = this.highs.constants.modelStatus;
    const none = new Float64Array(this.rows.length);
    if (this.columns.cost.length === 0) return { values: none, rowValues: none, ...this.price(none, 1) };
    model.zeroAllClocks();
    model.options.set('time_limit', Math.max(0.001, seconds));
    model.run();
    const status = model.getModelStatus();
    if (status === optimal) {
      const { colValue, rowValue, rowDual } = model.getSolution();
      return { values: colValue, rowValues: rowValue, ...this.price(rowDual, 1) };
    }
    const ray = status === infeasible ? model.getDualRay()?.values : undefined;
    const proof = ray && this.price(ray, 0);
    return proof && proof.bound > 0 ? { ...proof, values: none, rowValues: none, bound: Infinity } : null;
  }

  /** The Lagrangian bound. With costs weighted 0, a positive bound proves that the program has no point. */
  private price(multipliers: Float64Array, costWeight: number): { bound: number; reducedCost: Float64Array } {
    const { cost, lower, upper } = this.columns;
    const reducedCost = new Float64Array(cost.length);
    const size = new Float64Array(cost.length);
    for (let column = 0; column < cost.length; column++) {
      reducedCost[column] = costWeight * cost[column];
      size[column] = Math.abs(reducedCost[column]);
    }
    let [bound, sizeOfTerms] = [0, 0];
    this.rows.forEach((row, at) => {
      const multiplier = multipliers[at];
      const term = multiplier * (multiplier > 0 ? row.lower : row.upper);
      if (multiplier === 0 || !Number.isFinite(term)) return;
      bound += term;
      sizeOfTerms += Math.abs(term);
      const { indices, values } = row;
      for (let entry = 0; entry < indices.length; entry++) {
        reducedCost[indices[entry]] -= multiplier * values[entry];
        size[indices[entry]] += Math.abs(multiplier * values[entry]);
      }
    });
    for (let column = 0; column < cost.length; column++) {
      bound += reducedCost[column] * (reducedCost[column] > 0 ? lower[column] : upper[column]);
      sizeOfTerms += size[column] * Math.max(-lower[column], upper[column]);
    }
    return { bound: bound - ROUNDING_MARGIN * sizeOfTerms, reducedCost };
  }
}
