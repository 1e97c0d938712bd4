/**
 * Arithmetic on decimals as planners type them: each answer is the number nearest to the exact decimal one, so
 * 0.1 x 3 is 0.3. Short decimals are computed as whole numbers, and only the rest pay for big.js.
 */
import Big from 'big.js';

const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
/** Up to 15 digits, a decimal and its double determine each other. */
const MAX_DIGITS = 1e15;

/** The least power of ten that makes `value` whole; NaN, which fails every later test, if it is not short. */
function scaleOf(value: number): number {
  for (const scale of SCALES) {
    const whole = Math.round(value * scale);
    if (whole / scale === value && Math.abs(whole) < MAX_DIGITS) return scale;
  }
  return NaN;
}

export function add(a: number, b: number): number {
  if (!Number.isFinite(a) || !Number.isFinite(b)) return a + b;
  const scale = Math.max(scaleOf(a), scaleOf(b));
  const [wholeA, wholeB] = [Math.round(a * scale), Math.round(b * scale)];
  if (Math.abs(wholeA) + Math.abs(wholeB) < MAX_DIGITS) return (wholeA + wholeB) / scale;
  return new Big(a).plus(b).toNumber();
}

export const subtract = (a: number, b: number): number => add(a, -b);

export function multiply(a: number, b: number): number {
  if (!Number.isFinite(a) || !Number.isFinite(b)) return a * b;
  const [scaleA, scaleB] = [scaleOf(a), scaleOf(b)];
  const product = Math.round(a * scaleA) * Math.round(b * scaleB);
  if (Number.isSafeInteger(product)) return product / (scaleA * scaleB);
  return new Big(a).times(b).toNumber();
}

/** Rounds once, at the end. */
export function sum(values: Iterable<number>): number {
  const scale = SCALES[SCALES.length - 1];
  let millionths = 0;
  let rest = new Big(0);
  let notFinite = 0;
  for (const value of values) {
    const whole = Math.round(value * scale);
    if (!Number.isFinite(value)) notFinite += value;
    else if (whole / scale !== value || Math.abs(whole) >= MAX_DIGITS) rest = rest.plus(value);
    else if (Number.isSafeInteger(millionths + whole)) millionths += whole;
    else {
      rest = rest.plus(new Big(millionths).div(scale));
      millionths = whole;
    }
  }
  return notFinite === 0 ? rest.plus(new Big(millionths).div(scale)).toNumber() : notFinite;
}
