/** Tables over the subsets of a short list, where bit i of an index stands for item i. */

export const lowestBit = (subset: number): number => 31 - Math.clz32(subset & -subset);

/** For each subset, the sum of its items' values. */
export function subsetSums(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(1 << values.length);
  for (let subset = 1; subset < sums.length; subset++) {
    sums[subset] = sums[subset & (subset - 1)] + values[lowestBit(subset)];
  }
  return sums;
}

/** For each subset of `whole`, the index of what it has in common with `part`, among the subsets of `part`. */
export function projection(whole: readonly number[], part: readonly number[]): Int32Array {
  const indices = new Int32Array(1 << whole.length);
  whole.forEach((item, bit) => {
    const inPart = part.includes(item) ? 1 << part.indexOf(item) : 0;
    for (let rest = 0; rest < 1 << bit; rest++) indices[(1 << bit) + rest] = indices[rest] | inPart;
  });
  return indices;
}

/** For each subset of `part`, the least of `values` over the subsets of `whole` that meet `part` in it. */
export function leastOver(values: Float64Array, whole: readonly number[], part: readonly number[]): Float64Array {
  const indices = projection(whole, part);
  const least = new Float64Array(1 << part.length).fill(Infinity);
  for (let subset = 0; subset < indices.length; subset++) {
    least[indices[subset]] = Math.min(least[indices[subset]], values[subset]);
  }
  return least;
}
