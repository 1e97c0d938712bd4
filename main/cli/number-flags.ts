import { InvalidArgumentError } from 'commander';

/** Reads a flag's value as a plain decimal within a range. */
export const numberFrom =
  (min: number, max: number = Infinity, whole: boolean = false) =>
  (text: string): number => {
    const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
    if (Number.isFinite(value) && value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
    const range = max === Infinity ? `that is ${min} or more` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number ${range}.`);
  };
