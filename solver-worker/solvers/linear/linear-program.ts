import type { Highs, Model } from 'highs';
import { dualBound, type Columns, type LinearSolution, type Program, type Row } from './program';

/**
 * A linear program with bounded columns, solved by HiGHS but never on trust: any multipliers for the rows give a
 * lower bound, so the bound is worked out again here from HiGHS's duals and this class's own copy of the rows.
 */
export class LinearProgram implements Program {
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
    this.columns.lower[column] = lower;
    this.columns.upper[column] = upper;
    this.model.changeColBounds(column, lower, upper);
  }

  limitRow(index: number, lower: number, upper: number): void {
    const row = this.rows[index];
    if (row.lower === lower && row.upper === upper) return;
    row.lower = lower;
    row.upper = upper;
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

  /** After a `solve` that gave nothing: whether another would go on from where that one stopped. */
  get ranOutOfTime(): boolean {
    return this.model.getModelStatus() === this.highs.constants.modelStatus.timeLimit;
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(seconds: number): LinearSolution | null {
    const { model } = this;
    const { optimal, infeasible } = this.highs.constants.modelStatus;
    const none = new Float64Array(this.rows.length);
    if (this.columns.cost.length === 0) return { values: none, rowValues: none, ...dualBound(this, none) };
    model.zeroAllClocks();
    model.options.set('time_limit', Math.max(0.001, seconds));
    model.run();
    const status = model.getModelStatus();
    if (status === optimal) {
      const { colValue, rowValue, rowDual } = model.getSolution();
      return { values: colValue, rowValues: rowValue, ...dualBound(this, rowDual) };
    }
    const ray = status === infeasible ? model.getDualRay()?.values : undefined;
    const proof = ray && dualBound(this, ray, 0);
    return proof && proof.bound > 0 ? { ...proof, values: none, rowValues: none, bound: Infinity } : null;
  }
}
