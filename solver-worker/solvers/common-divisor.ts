/** Of whole numbers below 2^53. That of 0 and n is n. */
export function greatestCommonDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}
