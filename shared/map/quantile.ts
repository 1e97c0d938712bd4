const MOST_SAMPLED = 8192;
/** Its multiples spread evenly, and fall in step with no pattern in the items' order. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * The value that `share` of the items lie below, leaving out those whose value is NaN; undefined if there are none.
 * It only sizes marks, so of many items a sample will do.
 */
export function roughQuantile(count: number, valueOf: (item: number) => number, share: number): number | undefined {
  const sampled = (step: number): number =>
    count > MOST_SAMPLED ? Math.floor(((step * GOLDEN_RATIO) % 1) * count) : step;
  const values = new Float64Array(Math.min(count, MOST_SAMPLED))
    .map((_, step) => valueOf(sampled(step)))
    .filter((value) => !Number.isNaN(value))
    .sort();
  return values[Math.floor(share * values.length)];
}
