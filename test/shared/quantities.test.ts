import { describe, expect, it } from 'vitest';
import { describeSaving } from '../../shared/baseline';
import { objectiveOf } from '../../shared/objective';
import { formatAmount, formatDistance, formatMoney, formatShare, oneOf } from '../../shared/quantities';
import { ruleForAll } from '../../shared/scenario/rule';

const units = { amount: 'pallets', money: '£', distance: 'km', period: 'year' };

describe('figures with units', () => {
  it.each([
    [4_680_250, units, { short: true, period: true }, '£4.68m a year'],
    [4680, { money: '£k', period: 'year' }, { short: true, period: true }, '£4.68m a year'],
    [4_680_250.4, units, {}, '£4,680,250'],
    [999_700_000, units, { short: true }, '£1bn'],
    [12.5, { money: 'EUR', period: 'hour' }, { period: true }, 'EUR 12.50 an hour'],
    [1.005, units, {}, '£1.01'],
    [0.00234, units, {}, '£0.00234'],
    [0, units, {}, '£0'],
    [-80, units, {}, '−£80'],
    [2_000_000, { money: 'thousand kronor' }, { short: true }, '2,000,000 thousand kronor'],
    [12.345, undefined, {}, '12.345'],
    [4_689_000, units, { short: true, round: 'down' }, '£4.68m'],
    [4_681_000, units, { short: true, round: 'up' }, '£4.69m'],
  ] as const)('writes money %s', (value, given, style, text) => {
    expect(formatMoney(value, given, style)).toBe(text);
  });

  it('writes amounts and distances, and gives a rate no period', () => {
    expect(formatAmount(12_400.3, units, { period: true })).toBe('12,400 pallets a year');
    expect(formatAmount(1, units)).toBe('1 pallet');
    expect(formatAmount(0.1 + 0.2, { amount: 'Gbps', period: 'year' }, { period: true })).toBe('0.3 Gbps');
    expect(formatDistance(64.349, units)).toBe('64.3 km');
    const singulars = ['boxes', 'cases', 'deliveries', 'tonnes', 'Gbps', 'kbps', 'kg', 'pallets/day'].map(oneOf);
    expect(singulars).toEqual(['box', 'case', 'delivery', 'tonne', 'Gbps', 'kbps', 'kg', 'pallet/day']);
  });

  it('rounds a share as a spreadsheet does, but never to none or all', () => {
    expect([850 / 4855, 0, 1e-5, 0.99999, 1].map(formatShare)).toEqual([
      '17.5%',
      '0%',
      'under 0.1%',
      'over 99.9%',
      '100%',
    ]);
  });
});

describe('a saving against today', () => {
  const today = { fits: true, cost: 5_000_000, unmetDemand: 0, regions: [] };
  const money = objectiveOf({ units }, []);
  const under = (goal, terms) => objectiveOf({ terms, units }, [ruleForAll({ kind: 'goal', goal, terms })]);

  it('says what a plan saves, or costs more', () => {
    expect(describeSaving(4_600_000, today, money).headline).toBe('Saves £400,000 a year (8%)');
    expect(describeSaving(6_250_000, today, money).headline).toBe('Costs £1.25m a year more (25%)');
    expect(describeSaving(5_000_000.000001, today, money).kind).toBe('same');
  });

  it('claims no saving against sites that do not fit', () => {
    expect(describeSaving(1, { ...today, fits: false, unmetDemand: 30, ignored: ['a'] }, money)).toEqual({
      kind: 'unfit',
      headline: 'Today’s sites do not fit',
      detail:
        'They leave 30 pallets a year of the demand unmet. That is without 1 site that cannot open in this scenario.',
    });
  });

  it('speaks of sites and demand under the covering goals', () => {
    const covered = under('most-covered', { reach: 5, maxSites: 2, unmetPenalty: 1 });
    expect(describeSaving(4, { ...today, cost: 6 }, under('fewest-sites', { reach: 5 })).headline).toBe(
      'Needs 2 sites fewer',
    );
    expect(describeSaving(40, { ...today, cost: 100 }, covered).headline).toBe('Covers 60 pallets a year more');
    expect(under('fewest-sites', { reach: 5, transportRate: 2 }).kind).toBe('score');
  });
});
