import Big from 'big.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { add, multiply, subtract, sum } from '../../../shared/model/decimal';

const decimal = fc.oneof(
  fc.tuple(fc.integer({ min: -99_999, max: 99_999 }), fc.nat(4)).map(([digits, places]) => +`${digits}e-${places}`),
  fc.tuple(fc.maxSafeInteger(), fc.nat(9)).map(([digits, places]) => +`${digits}e-${places}`),
  fc.double({ min: -1e12, max: 1e12, noNaN: true }).filter((value) => Math.abs(value) > 1e-12),
);
const seeded = { seed: 7, numRuns: 2000 };

describe('decimal arithmetic', () => {
  it('gives the answers that a planner would write down', () => {
    expect(multiply(0.1, 3)).toBe(0.3);
    expect(multiply(1.1, 1.1)).toBe(1.21);
    expect(add(0.1, 0.2)).toBe(0.3);
    expect(subtract(0.3, 0.1)).toBe(0.2);
    expect(add(999_999_999_999.999, 0.001)).toBe(1e12);
    expect(sum(Array(1000).fill(0.001))).toBe(1);
    expect(sum([])).toBe(0);
    expect(sum([1, Infinity])).toBe(Infinity);
  });

  it('agrees with arbitrary precision, on and off the fast path', () => {
    fc.assert(
      fc.property(decimal, decimal, (a, b) => {
        expect(add(a, b) + 0).toBe(new Big(a).plus(b).toNumber() + 0);
        expect(multiply(a, b) + 0).toBe(new Big(a).times(b).toNumber() + 0);
      }),
      seeded,
    );
  });

  it('sums without drift, past the range of whole millionths', () => {
    expect(sum(Array(100).fill(900_000_000.001))).toBe(90_000_000_000.1);
    fc.assert(
      fc.property(fc.array(decimal), (values) => {
        expect(sum(values) + 0).toBe(values.reduce((total, value) => total.plus(value), new Big(0)).toNumber() + 0);
      }),
      seeded,
    );
  });
});
