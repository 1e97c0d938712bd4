import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mergeRules, ruleForCells, withoutCells } from '../../../renderer/project/merge-rules';
import { NAME_LIMIT, unusedName } from '../../../shared/names';
import { toDraft, toRule } from '../../../renderer/scenarios/rule-draft';
import { effectOf } from '../../../renderer/scenarios/rule-effect';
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
  { kind: 'add', field: 'handling', value: 0.5 },
  { kind: 'multiply', field: 'length', value: 2 },
  { kind: 'set', field: 'unitCost', value: 3 },
  { kind: 'require' },
  { kind: 'forbid' },
  { kind: 'allow' },
  { kind: 'remove-node' },
  { kind: 'remove-link' },
];

const termChanges: Change[] = [
  { kind: 'term', term: 'transportRate', operation: 'multiply', value: 1.15 },
  { kind: 'term', term: 'maxSites', operation: 'set', value: 4 },
  { kind: 'term', term: 'reach', operation: 'set', value: null },
];
const block: Change = { kind: 'values', columns: [{ field: 'demand', ids: ['a', 'b'], values: [5, null] }] };

const rule = (select: Selection, change: Change, enabled = true): Rule => ({ select, change, enabled });

describe('the rule form', () => {
  it('gives back every kind of rule unchanged', () => {
    const link = { id: 'new', source: 'a', target: 'c', capacity: 2, directed: true, length: 9, unitCost: 3 };
    const rules = selections.flatMap((select) => changes.map((change) => rule(select, change)));
    rules.push({ ...rule({ kind: 'all' }, { kind: 'add-link', link }, false), note: 'Planned' });
    for (const change of [...termChanges, block]) rules.push({ ...rule({ kind: 'all' }, change), id: 'kept' });
    for (const original of rules)
      expect(ruleSchema.parse(toRule(toDraft(original, false), original))).toEqual(original);
  });

  it('says what it still needs', () => {
    const blank = toDraft(undefined, false);
    const needs = (draft: Partial<typeof blank>) => expect(toRule({ ...blank, ...draft }));
    needs({}).toEqual({ missing: 'Enter a factor, such as 1.2 or +20%.' });
    needs({ amount: 2, scope: 'ids' }).toEqual({ missing: 'Choose a node.' });
    needs({ amount: 2, scope: 'where', attribute: 'region' }).toEqual({ missing: 'Enter the value to compare with.' });
    needs({ subject: 'add-link', operation: 'none', ends: ['a'] }).toEqual({ missing: 'Choose its two ends.' });
  });

  it('does not take "01" for 1, but keeps the matches of a saved rule whose condition is left alone', () => {
    const touched = (made: unknown) => applyRules(network, [made as Rule]).touched[0];
    const saved = rule({ kind: 'where', attribute: 'postcode', comparison: '=', value: 1 }, changes[0]);
    const draft = toDraft(saved, false);
    expect(touched(toRule({ ...draft, amount: 9 }, saved))).toBe(2);
    expect(touched(toRule(draft))).toBe(1);
    expect(touched(toRule({ ...draft, attribute: 'demand', comparison: '<', value: '1,200' }))).toBe(3);
  });

  it.each<[Rule, string]>([
    [rule(selections[2], { kind: 'remove-node' }), 'Their demand of 3 goes too, and 2 links.'],
    [rule(selections[0], termChanges[0]), 'Transport rate is not set here'],
    [rule(selections[0], termChanges[1]), 'Most sites: none → 4.'],
    [rule(selections[0], changes[5]), 'Handling counts only once transport is priced.'],
  ])('tells what a rule would do (%#)', (made, words) => expect(effectOf(made, network).text).toContain(words));
});

describe('merging rules', () => {
  it('leaves one rule for a cell edited twice, unless the first has a note', () => {
    const [first, second] = [0, 1].map((index) => rule(selections[1], changes[index]));
    expect(mergeRules([first], [second])).toEqual([second]);
    expect(mergeRules([{ ...first, note: 'From sales' }], [second])).toHaveLength(2);
  });

  it('makes one rule of any cells, and lets go of some of them again', () => {
    const cell = (id: string, value: number | null) => ({ field: 'demand' as const, id, value });
    expect(ruleForCells([cell('a', 7), cell('b', 7)])).toEqual(rule(selections[2], changes[1]));
    const pasted = ruleForCells([cell('a', 5), cell('b', null)]);
    expect(pasted.change).toEqual(block);
    expect(withoutCells([pasted], [cell('b', 0)])).toEqual([ruleForCells([cell('a', 5)])]);
    const growth = rule(selections[1], changes[3]);
    expect(withoutCells([growth, pasted], [cell('a', 0), cell('b', 0)])).toEqual([growth]);
  });

  it('never changes what the rules do', () => {
    const anyRules = fc.array(
      fc.record({
        select: fc.constantFrom(...selections),
        change: fc.constantFrom(...changes, block),
        enabled: fc.boolean(),
      }),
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
