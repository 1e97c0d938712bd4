import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mergeRules } from '../../../renderer/project/merge-rules';
import { NAME_LIMIT, unusedName } from '../../../shared/names';
import { toDraft, toRule } from '../../../renderer/scenarios/rule-draft';
import { itemsOfRule } from '../../../renderer/scenarios/rule-items';
import type { Network } from '../../../shared/model/network';
import { applyRules } from '../../../shared/scenario/apply';
import { ruleSchema, type Change, type Rule, type Selection } from '../../../shared/scenario/rule';

const network: Network = {
  name: 'Three towns',
  directed: false,
  nodes: [
    { id: 'a', demand: 1, attributes: { postcode: '01' } },
    { id: 'b', demand: 2, attributes: { postcode: '1' } },
    { id: 'c', demand: 3 },
  ],
  links: [
    { id: 'a', source: 'a', target: 'b', capacity: 4 },
    { id: 'b', source: 'b', target: 'c', capacity: null },
  ],
};

const selections: Selection[] = [
  { kind: 'all' },
  { kind: 'ids', ids: ['a'] },
  { kind: 'ids', ids: ['a', 'b'] },
  { kind: 'where', attribute: 'postcode', comparison: '=', value: '01' },
  { kind: 'where', attribute: 'demand', comparison: '>', value: 1.5 },
];

const changes: Change[] = [
  { kind: 'set', field: 'demand', value: 0 },
  { kind: 'set', field: 'demand', value: 7 },
  { kind: 'set', field: 'capacity', value: null },
  { kind: 'multiply', field: 'demand', value: 1.4 },
  { kind: 'add', field: 'cost', value: -2 },
  { kind: 'require' },
  { kind: 'forbid' },
  { kind: 'allow' },
  { kind: 'remove-node' },
  { kind: 'remove-link' },
];

const rule = (select: Selection, change: Change, enabled = true): Rule => ({ select, change, enabled });

describe('the rule form', () => {
  it('gives back every kind of rule unchanged', () => {
    const link = { id: 'new', source: 'a', target: 'c', capacity: 2, directed: true, unitCost: 3 };
    const rules = selections.flatMap((select) => changes.map((change) => rule(select, change)));
    rules.push({ ...rule({ kind: 'all' }, { kind: 'add-link', link }, false), note: 'Planned' });
    for (const original of rules)
      expect(ruleSchema.parse(toRule(toDraft(original, false), original))).toEqual(original);
  });

  it('gives no rule until it is complete', () => {
    const blank = toDraft(undefined, false);
    expect(toRule(blank)).toBeNull();
    expect(toRule({ ...blank, amount: 2, scope: 'ids' })).toBeNull();
    expect(toRule({ ...blank, amount: 2, scope: 'where', attribute: 'region' })).toBeNull();
    expect(toRule({ ...blank, subject: 'add-link', operation: 'unlimited', ends: ['a'] })).toBeNull();
  });
});

describe('merging rules', () => {
  it('leaves one rule for a cell edited twice, unless the first has a note', () => {
    const [first, second] = [0, 1].map((index) => rule(selections[1], changes[index]));
    expect(mergeRules([first], [second])).toEqual([second]);
    expect(mergeRules([{ ...first, note: 'From sales' }], [second])).toHaveLength(2);
  });

  it('never changes what the rules do', () => {
    const anyRules = fc.array(
      fc.record({ select: fc.constantFrom(...selections), change: fc.constantFrom(...changes), enabled: fc.boolean() }),
      { maxLength: 6 },
    );
    const same = (existing: Rule[], added: Rule[]) => {
      expect(applyRules(network, mergeRules(existing, added)).network).toEqual(
        applyRules(network, [...existing, ...added]).network,
      );
    };
    fc.assert(fc.property(anyRules, anyRules, same), { seed: 1, numRuns: 2000 });
  });
});

it('points at what a rule touches, and at the ends of a link that it takes out', () => {
  expect(itemsOfRule(rule(selections[3], changes[0]), network)).toEqual({ nodes: ['a'] });
  expect(itemsOfRule(rule(selections[1], changes[2]), network)).toEqual({ links: ['a'] });
  expect(itemsOfRule(rule(selections[1], { kind: 'remove-link' }), network)).toEqual({ nodes: ['a', 'b'] });
});

it('numbers a name that is taken, within the limit', () => {
  expect(unusedName('Base', [{ name: 'Base' }, { name: 'Base 2' }])).toBe('Base 3');
  const long = 'x'.repeat(NAME_LIMIT);
  expect(unusedName(long, [{ name: long }]).length).toBeLessThanOrEqual(NAME_LIMIT);
});
