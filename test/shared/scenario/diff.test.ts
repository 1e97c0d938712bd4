import { expect, it } from 'vitest';
import { applyRules } from '../../../shared/scenario/apply';
import { describeDiff, diffNetworks, diffRules } from '../../../shared/scenario/diff';
import { all, ids, north, rule } from './north';

const growth = rule(all, { kind: 'multiply', field: 'demand', value: 3 });
const linkOut = rule(ids('a'), { kind: 'remove-link' });

it('finds no difference in a default that is spelt out', () => {
  const spelt = applyRules(north, [rule(all, { kind: 'multiply', field: 'cost', value: 1 })]).network;
  expect(describeDiff(diffNetworks(north, spelt))).toEqual([]);
});

it('sums up what differs', () => {
  const changed = applyRules(north, [growth, linkOut, rule(ids('york'), { kind: 'require' })]).network;
  expect(describeDiff(diffNetworks(north, changed))).toEqual([
    'Total demand: 4.1 → 12.3',
    'Demand differs at 2 nodes: Leeds and York',
    'Site status at York: forbidden → required',
    '1 link out: Leeds–York',
  ]);
  expect(describeDiff(diffNetworks(changed, north))).toContain('1 link added: Leeds–York');
});

it('compares the rules in force, counting repeats and ignoring notes', () => {
  const noted = { ...growth, note: 'forecast' };
  expect(diffRules([growth, linkOut], [noted, growth, { ...linkOut, enabled: false }])).toEqual({
    removed: [linkOut],
    added: [growth],
  });
});
