import { describe, expect, it } from 'vitest';
import { siteCountsToTry } from '../../../shared/analyses/steps';
import { sweepFactors } from '../../../shared/analyses/sweep';

describe('a sweep', () => {
  it('takes exact decimal steps, and refuses a range that makes no sense', () => {
    expect(sweepFactors({ field: 'demand', from: 0.1, to: 0.4, step: 0.1 })).toEqual([0.1, 0.2, 0.3, 0.4]);
    expect(() => sweepFactors({ field: 'demand', from: 1, to: 2, step: 0 })).toThrow('steps above 0');
    expect(() => sweepFactors({ field: 'demand', from: 1, to: 1e9, step: 1 })).toThrow('at most 50 steps');
  });
});

it('tries the numbers of sites around the plan, or in the range given', () => {
  expect(siteCountsToTry(3, 6)).toEqual([1, 2, 3, 4, 5, 6]);
  expect(siteCountsToTry(0, 2)).toEqual([0, 1, 2]);
  expect(siteCountsToTry(45, 999)).toEqual([33, 36, 39, 42, 45, 48, 51, 54, 57]);
  expect(siteCountsToTry(3, 6, { from: 5, to: 1e9 })).toEqual([5, 6]);
  expect(siteCountsToTry(3, 6, { from: 8, to: 9 })).toEqual([8]);
  expect(siteCountsToTry(3, 1000, { from: 1, to: 500 })).toHaveLength(50);
});
