/**
 * The largest key such that the items with at least that key weigh `wanted` or more; -Infinity if all weigh less.
 * Quickselect, in linear time on average. It reorders the first `count` of both arrays.
 */
export function weightedThreshold(keys: Float64Array, weights: Float64Array, count: number, wanted: number): number {
  let low = 0;
  let high = count;
  while (low < high) {
    // Larger keys gather from `low`, and smaller ones towards `high`. Equal ones are weighed, and dropped.
    const pivot = keys[(low + high) >> 1];
    let larger = low;
    let smaller = high;
    let largerWeight = 0;
    let equalWeight = 0;
    for (let at = low; at < smaller;) {
      const key = keys[at];
      const weight = weights[at];
      if (key > pivot) {
        largerWeight += weight;
        keys[larger] = key;
        weights[larger++] = weight;
        at++;
      } else if (key < pivot) {
        keys[at] = keys[--smaller];
        weights[at] = weights[smaller];
        keys[smaller] = key;
        weights[smaller] = weight;
      } else {
        equalWeight += weight;
        at++;
      }
    }
    if (largerWeight >= wanted) high = larger;
    else if (largerWeight + equalWeight >= wanted) return pivot;
    else {
      wanted -= largerWeight + equalWeight;
      low = smaller;
    }
  }
  return -Infinity;
}
