import Big from 'big.js';

const MOST_UNITS = 2 ** 52;
/** Below this, a product with a power of ten is near enough to its true value for rounding to find it. */
const SAFE_PRODUCT = 2 ** 50;
const MOST_EXACT_POWER = 22;
const powersOfTen = Array.from({ length: MOST_EXACT_POWER + 1 }, (_, exponent) => Number(`1e${exponent}`));

function isWholeAt(value: number, digits: number): boolean {
  const power = powersOfTen[digits];
  const units = Math.round(value * power);
  return units < SAFE_PRODUCT && units / power === value;
}

/** Digits after the point in the shortest decimal that reads back as `value`. */
export function decimalsOf(value: number): number {
  const decimal = new Big(value);
  return Math.max(0, decimal.c.length - decimal.e - 1);
}

/** Turns decimals, as typed, into whole units of 10^-digits. */
export class Scale {
  /** Set once a value has had to be rounded. */
  rounded = false;
  readonly digits: number;
  private readonly power: Big;

  /** The coarsest scale that holds all `values`, or else the finest at which their `total` stays within 2^52 units. */
  constructor(values: readonly number[], total: number) {
    let needed = 0;
    for (const value of values) if (!isWholeAt(value, needed)) needed = Math.max(needed, decimalsOf(value));
    // Rounding up adds at most one unit to each value; the factor allows for the error in `total` itself.
    const room = ((MOST_UNITS - values.length) * (1 - 1e-9)) / total;
    this.digits = total > 0 ? Math.min(needed, Math.floor(Math.log10(room))) : needed;
    this.power = new Big(`1e${this.digits}`);
  }

  units(value: number, direction: 'up' | 'down'): number {
    if (isWholeAt(value, this.digits)) return Math.round(value * powersOfTen[this.digits]);
    const exact = new Big(value).times(this.power);
    const whole = exact.round(0, direction === 'up' ? Big.roundUp : Big.roundDown);
    if (!whole.eq(exact)) this.rounded = true;
    return whole.toNumber();
  }

  /** Not exact, for values so large that only their order of size matters. */
  roughUnits(value: number): number {
    return value * 10 ** this.digits;
  }

  value(units: number): number {
    const power = powersOfTen[this.digits];
    if (power !== undefined) return units / power;
    return Number.isFinite(units) ? new Big(units).times(`1e${-this.digits}`).toNumber() : units;
  }
}
