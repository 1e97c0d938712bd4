import type { Row } from './program';

/** The entries of line i, a row or a column, are first[i] .. first[i + 1] - 1. */
export interface SparseMatrix {
  first: Int32Array;
  index: Int32Array;
  value: Float64Array;
}

const RUIZ_ROUNDS = 4;

export function toSparseRows(rows: readonly Row[]): SparseMatrix {
  const first = new Int32Array(rows.length + 1);
  rows.forEach((row, at) => (first[at + 1] = first[at] + row.indices.length));
  const index = new Int32Array(first[rows.length]);
  const value = new Float64Array(index.length);
  rows.forEach((row, at) => {
    index.set(row.indices, first[at]);
    value.set(row.values, first[at]);
  });
  return { first, index, value };
}

export function transpose(matrix: SparseMatrix, width: number): SparseMatrix {
  const first = new Int32Array(width + 1);
  for (const column of matrix.index) first[column + 1]++;
  for (let column = 0; column < width; column++) first[column + 1] += first[column];
  const next = first.slice();
  const index = new Int32Array(matrix.index.length);
  const value = new Float64Array(index.length);
  for (let row = 0; row + 1 < matrix.first.length; row++) {
    for (let entry = matrix.first[row]; entry < matrix.first[row + 1]; entry++) {
      const at = next[matrix.index[entry]]++;
      index[at] = row;
      value[at] = matrix.value[entry];
    }
  }
  return { first, index, value };
}

/** Per line: the largest or the sum of its entries' sizes, each times the scale of the line that it crosses. */
function measure({ first, index, value }: SparseMatrix, scale: Float64Array, by: 'largest' | 'sum'): Float64Array {
  return new Float64Array(first.length - 1).map((_, line) => {
    let size = 0;
    for (let entry = first[line]; entry < first[line + 1]; entry++) {
      const term = Math.abs(value[entry]) * scale[index[entry]];
      size = by === 'sum' ? size + term : Math.max(size, term);
    }
    return size || 1;
  });
}

/** Ruiz scaling, and then the longest diagonal steps with which the primal-dual method is sure to converge. */
export function equilibrate(
  byRow: SparseMatrix,
  byColumn: SparseMatrix,
): { rowStep: Float64Array; columnStep: Float64Array } {
  let rowScale = new Float64Array(byRow.first.length - 1).fill(1);
  let columnScale = new Float64Array(byColumn.first.length - 1).fill(1);
  for (let round = 0; round < RUIZ_ROUNDS; round++) {
    const rowSize = measure(byRow, columnScale, 'largest');
    const columnSize = measure(byColumn, rowScale, 'largest');
    rowScale = rowScale.map((scale, row) => Math.sqrt(scale / rowSize[row]));
    columnScale = columnScale.map((scale, column) => Math.sqrt(scale / columnSize[column]));
  }
  return {
    rowStep: measure(byRow, columnScale, 'sum').map((sum, row) => rowScale[row] / sum),
    columnStep: measure(byColumn, rowScale, 'sum').map((sum, column) => columnScale[column] / sum),
  };
}
