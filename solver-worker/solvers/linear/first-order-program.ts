/**
 * A linear program solved roughly, by the restarted and reflected Halpern form of the primal-dual hybrid gradient method
 * (Lu and Yang 2024), with the diagonal steps of Pock and Chambolle (2011). One iteration is
 *
 *     x' = clamp(x - tau (c - A^T y)),   y' = clamp(y + sigma (b - A (2 x' - x))),
 *
 * which costs two passes over the matrix. Cuts come and go between calls, and the iterates carry on. The bound is worked
 * out from the multipliers reached, so it is sound however far they are from the best.
 */
import { dualBound, type Columns, type LinearSolution, type Program, type Row } from './program';
import type { Steps } from '../task';
import { equilibrate, toSparseRows, transpose, type SparseMatrix } from './sparse-matrix';

/** Iterations from one anchor. */
const RESTART = 100;
/** The ratio of dual to primal steps. */
const FIRST_PRIMAL_WEIGHT = 10;
/** How far each restart moves the primal weight towards the ratio of dual to primal movement, on a log scale. */
const WEIGHT_SMOOTHING = 0.3;

/** One side of the saddle point: the iterate, its anchor, the latest projection, and the step of each entry. */
interface Side {
  point: Float64Array;
  anchor: Float64Array;
  projected: Float64Array;
  step: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

const sideAt = (start: Float64Array, step: Float64Array, lower: Float64Array, upper: Float64Array): Side => ({
  point: start.slice(),
  anchor: start.slice(),
  projected: start,
  step,
  lower,
  upper,
});

/** Moves the anchor to the latest projection, and returns how far that is, in the norm of the steps. */
function restart({ point, anchor, projected, step }: Side): number {
  let squared = 0;
  for (let at = 0; at < point.length; at++) squared += (projected[at] - anchor[at]) ** 2 / step[at];
  anchor.set(projected);
  point.set(projected);
  return Math.sqrt(squared);
}

/** Also sets `reflected` to 2 x' - x. */
function stepPrimal(
  byColumn: SparseMatrix,
  cost: Float64Array,
  primal: Side,
  dual: Float64Array,
  reflected: Float64Array,
  length: number,
  pull: number,
): void {
  const { first, index, value } = byColumn;
  const { point, anchor, projected, step, lower, upper } = primal;
  for (let column = 0, entry = 0; column < point.length; column++) {
    let slope = cost[column];
    for (const end = first[column + 1]; entry < end; entry++) slope -= value[entry] * dual[index[entry]];
    const moved = point[column] - length * step[column] * slope;
    const next = moved < lower[column] ? lower[column] : moved > upper[column] ? upper[column] : moved;
    const beyond = 2 * next - point[column];
    projected[column] = next;
    reflected[column] = beyond;
    point[column] = beyond + pull * (anchor[column] - beyond);
  }
}

function stepDual(byRow: SparseMatrix, dual: Side, reflected: Float64Array, length: number, pull: number): void {
  const { first, index, value } = byRow;
  const { point, anchor, projected, step, lower, upper } = dual;
  for (let row = 0, entry = 0; row < point.length; row++) {
    let activity = 0;
    for (const end = first[row + 1]; entry < end; entry++) activity += value[entry] * reflected[index[entry]];
    const sigma = length * step[row];
    const atLower = point[row] + sigma * (lower[row] - activity);
    const next = atLower > 0 ? atLower : Math.min(0, point[row] + sigma * (upper[row] - activity));
    const beyond = 2 * next - point[row];
    projected[row] = next;
    point[row] = beyond + pull * (anchor[row] - beyond);
  }
}

export class FirstOrderProgram implements Program {
  rows: Row[] = [];
  private readonly values: Float64Array;
  private readonly multipliers = new Map<Row, number>();
  private primalWeight = FIRST_PRIMAL_WEIGHT;

  constructor(readonly columns: Columns) {
    this.values = new Float64Array(columns.cost.length);
  }

  addRows(rows: readonly Row[]): void {
    for (const row of rows) this.rows.push(row);
  }

  deleteRows(doomed: ReadonlySet<Row>): void {
    this.rows = this.rows.filter((row) => !doomed.has(row));
    for (const row of doomed) this.multipliers.delete(row);
  }

  /** Goes on for this many restarts. A row with a multiplier is reported as tight, and one without as slack. */
  *improve(restarts: number): Steps<LinearSolution> {
    const { columns, rows } = this;
    const byRow = toSparseRows(rows);
    const byColumn = transpose(byRow, columns.cost.length);
    const { rowStep, columnStep } = equilibrate(byRow, byColumn);
    const cost = Float64Array.from(columns.cost);
    const ofRows = (read: (row: Row) => number): Float64Array =>
      new Float64Array(rows.length).map((_, at) => read(rows[at]));
    const primal = sideAt(this.values, columnStep, Float64Array.from(columns.lower), Float64Array.from(columns.upper));
    const multipliers = ofRows((row) => this.multipliers.get(row) ?? 0);
    const dual = sideAt(
      multipliers,
      rowStep,
      ofRows((row) => row.lower),
      ofRows((row) => row.upper),
    );
    const reflected = new Float64Array(cost.length);

    for (; restarts > 0; restarts--) {
      for (let iteration = 0; iteration < RESTART; iteration++, yield) {
        const pull = 1 / (iteration + 2);
        stepPrimal(byColumn, cost, primal, dual.point, reflected, 1 / this.primalWeight, pull);
        stepDual(byRow, dual, reflected, this.primalWeight, pull);
      }
      const ratio = restart(dual) / restart(primal);
      if (ratio > 0 && ratio < Infinity) this.primalWeight *= (ratio / this.primalWeight) ** WEIGHT_SMOOTHING;
    }

    rows.forEach((row, at) => this.multipliers.set(row, multipliers[at]));
    const rowValues = multipliers.map((multiplier, at) => (multiplier === 0 ? Infinity : rows[at].lower));
    return { values: this.values.slice(), rowValues, ...dualBound(this, multipliers) };
  }
}
