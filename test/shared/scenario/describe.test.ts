import { expect, it } from 'vitest';
import { describeRule, listNames } from '../../../shared/scenario/describe';
import type { Rule } from '../../../shared/scenario/rule';
import { all, ids, north, rule, where } from './north';

it.each<[string, Rule]>([
  [
    'Demand × 1.4 where region is North',
    rule(where('region', '=', 'North'), { kind: 'multiply', field: 'demand', value: 1.4 }),
  ],
  ['Link Leeds–York out', rule(ids('a'), { kind: 'remove-link' })],
  ['Links York→__proto__ and gone out', rule(ids('b', 'gone'), { kind: 'remove-link' })],
  ['Leeds stays open', rule(ids('leeds'), { kind: 'require' })],
  ['Sites cost 120 where tier is 1', rule(where('tier', '=', 1), { kind: 'set', field: 'cost', value: 120 })],
  ['No site at Leeds and York', rule(ids('leeds', 'york'), { kind: 'forbid' })],
  ['Capacity is unlimited on Leeds–York', rule(ids('a'), { kind: 'set', field: 'capacity', value: null })],
  ['Supply − 1,000.0001 everywhere', rule(all, { kind: 'add', field: 'supply', value: -1000.0001 })],
  [
    'New link York–Leeds, capacity 5',
    rule(all, { kind: 'add-link', link: { id: 'c', source: 'york', target: 'leeds', capacity: 5 } }),
  ],
])('says "%s"', (words, described) => {
  expect(describeRule(described, north)).toBe(words);
});

it('shortens a long list, but never to "1 more"', () => {
  expect(listNames([...'abcd'], String)).toBe('a, b, c and d');
  expect(listNames([...'abcde'], String)).toBe('a, b, c and 2 more');
});
