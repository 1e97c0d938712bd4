/** Linear programs with bounded columns, whatever solves them. */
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
  /** No point of the program costs less, whatever errors the solver has made. Infinity if it has no point. */
  bound: number;
  /** Moving a column away from its cheaper limit raises `bound` by at least this for each unit. */
  reducedCost: Float64Array;
}

export interface Program {
  readonly columns: Columns;
  readonly rows: readonly Row[];
  addRows(rows: readonly Row[]): void;
  deleteRows(doomed: ReadonlySet<Row>): void;
}

const SPARE_TERMS = 1024;

/** HiGHS drops tiny coefficients, which would overstate a covering row. Raising them to this only relaxes it. */
export const LEAST_COEFFICIENT = 2 ** -20;

/** A power of two near `size`. Dividing by it is exact, so scaled rows are the true rows. */
export const exactScale = (size: number): number => (size > 0 ? 2 ** Math.round(Math.log2(size)) : 1);

/** The Lagrangian bound of any multipliers. With costs weighted 0, a positive one proves that there is no point. */
export function dualBound(
  { columns, rows }: Program,
  multipliers: Float64Array,
  costWeight = 1,
): Pick<LinearSolution, 'bound' | 'reducedCost'> {
  const { cost, lower, upper } = columns;
  const reducedCost = new Float64Array(cost.length);
  const size = new Float64Array(cost.length);
  for (let column = 0; column < cost.length; column++) {
    reducedCost[column] = costWeight * cost[column];
    size[column] = Math.abs(reducedCost[column]);
  }
  let bound = 0;
  let sizeOfTerms = 0;
  rows.forEach((row, at) => {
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
  // A sum of n terms errs by less than n times the machine's epsilon of their sizes. The spare terms cover the costs' own.
  const error = (2 * rows.length + cost.length + SPARE_TERMS) * Number.EPSILON * sizeOfTerms;
  return { bound: bound - error, reducedCost };
}
