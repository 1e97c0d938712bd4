import { describe, expect, it } from 'vitest';
import { bestBound, currentLeader } from '../../../renderer/project/run-figures';
import { describeOverload } from '../../../renderer/runs/overload';
import { summary } from '../run-summaries';

describe('the run that speaks for a scenario', () => {
  it('is the cheapest that fits, never a cheaper one that overloads', () => {
    const runs = [summary(1, { cost: 5, stretch: 1.001 }), summary(2, { cost: 9 }), summary(3, { cost: 8 })];
    expect(currentLeader(runs)?.id).toBe(3);
  });

  it('is the better proven of two at one cost', () => {
    expect(currentLeader([summary(1), summary(2, { lowerBound: 10 }), summary(3)])?.id).toBe(2);
  });

  it('is the one with the cheapest repair when none fits, as in a report', () => {
    const overloaded = (id: number, repairedCost: number, lowerBound: number) =>
      summary(id, { stretch: 1.2, repairedCost, lowerBound });
    expect(currentLeader([overloaded(1, 14, 10), overloaded(2, 12, 9)])?.id).toBe(2);
  });

  it('is never out of date', () => {
    expect(currentLeader([summary(1, {}, { outOfDate: true })])).toBeNull();
  });

  it('says that nothing fits when that is all there is to say', () => {
    expect(currentLeader([summary(1, {}, { figures: { infeasible: true, unmetDemand: 3 } })])?.id).toBe(1);
  });
});

it('takes no bound from a run on other inputs', () => {
  expect(bestBound([summary(1, { lowerBound: 7 }), summary(2, { lowerBound: 9 }, { outOfDate: true })])).toBe(7);
});

it('puts an overload in plain words', () => {
  expect(describeOverload({ stretch: 1.08, overloadedLinks: ['a', 'b', 'c'] })).toBe(
    'Needs 8% more capacity on these 3 links',
  );
  expect(describeOverload({ stretch: 1.0001, overloadedLinks: ['a'] })).toBe('Needs 0.1% more capacity on this link');
  expect(describeOverload({ stretch: null })).toMatch(/however wide the links/);
});
