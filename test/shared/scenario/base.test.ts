import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../shared/model/apply-edits';
import { networkEditSchema } from '../../../shared/model/edits';
import type { Network } from '../../../shared/model/network';
import { appendEdits, settingValues } from '../../../shared/model/values';
import { applyRules, targetsOfRules } from '../../../shared/scenario/apply';
import { baseOf, movableRules, rulesAsEdits, withoutCopiesOf } from '../../../shared/scenario/base';
import { describeRule } from '../../../shared/scenario/describe';
import { ruleSchema, withRuleIds, type Change, type Rule } from '../../../shared/scenario/rule';
import { all, ids, north, rule, where } from './north';

const network: Network = {
  ...north,
  links: [
    { ...north.links[0], length: 5, unitCost: 5 },
    { ...north.links[1], unitCost: 1 },
  ],
};
const growth = rule(all, { kind: 'multiply', field: 'demand', value: 1.2 });
const pasted = rule(all, {
  kind: 'values',
  columns: [
    { field: 'demand', ids: ['york', 'gone', 'leeds'], values: [7, 8, null] },
    { field: 'site', ids: ['york'], values: ['require'] },
  ],
});

it('knows Base under another name, and takes no what-if for it', () => {
  const first = (id: number, name: string, rules: Rule[]) =>
    baseOf(
      [
        { id: 1, networkId: 1, name: 'Base', rules: [] },
        { id, networkId: 2, name, rules },
      ],
      2,
    )?.id;
  expect([first(2, 'Today', [growth]), first(5, 'Base', [growth]), first(5, 'Today', [])]).toEqual([2, 5, 5]);
  expect(first(5, 'Growth', [growth])).toBeUndefined();
});

describe("moving Base's rules into the network", () => {
  const changes: Change[] = [
    growth.change,
    pasted.change,
    { kind: 'set', field: 'supply', value: null },
    { kind: 'add', field: 'handling', value: 2 },
    { kind: 'multiply', field: 'length', value: 2 },
    { kind: 'set', field: 'unitCost', value: 5 },
    { kind: 'set', field: 'capacity', value: 3 },
    { kind: 'require' },
    { kind: 'forbid' },
    { kind: 'remove-node' },
    { kind: 'remove-link' },
    { kind: 'add-link', link: { id: 'a', source: 'york', target: 'leeds', capacity: 1 } },
    { kind: 'term', term: 'maxSites', operation: 'set', value: 2 },
    { kind: 'goal', goal: 'total-cost', terms: { transportRate: 1 } },
    { kind: 'goal', goal: 'fewest-sites', terms: { reach: 9 } },
  ];
  const anyRules = fc.array(
    fc.record({
      select: fc.constantFrom(all, ids('a', 'york'), where('demand', '>', 1)),
      change: fc.constantFrom(...changes),
      enabled: fc.constantFrom(true, true, false),
    }),
    { maxLength: 6 },
  );

  it('leaves Base as it was', () => {
    const same = (rules: Rule[]) => {
      const moved = movableRules(rules);
      const edits = rulesAsEdits(network, moved).map((edit) => networkEditSchema.parse(edit));
      const left = rules.filter((other) => !moved.includes(other));
      expect(applyRules(applyEdits(network, edits), left).network).toEqual(applyRules(network, rules).network);
    };
    fc.assert(fc.property(anyRules, same), { seed: 1, numRuns: 1500 });
  });

  it('never overwrites site costs with a count', () => {
    expect(movableRules([rule(all, changes.at(-1)), growth])).toEqual([growth]);
  });

  it('does not apply them twice in a scenario that was duplicated from Base', () => {
    const own = rule(ids('york'), { kind: 'set', field: 'demand', value: 1 });
    expect(withoutCopiesOf([growth, pasted], [{ ...growth, id: 'copy' }, own])).toEqual([own]);
    expect(withoutCopiesOf([growth], [growth, { ...growth }])).toHaveLength(1);
    expect(withoutCopiesOf([growth], [own, growth])).toEqual([own, growth]);
  });
});

describe('a block of values', () => {
  it('is one rule, which passes over items that are gone', () => {
    const { network: after, touched } = applyRules(north, [ruleSchema.parse(pasted)]);
    expect(after.nodes.map(({ demand }) => demand)).toEqual([undefined, 7, undefined]);
    expect(after.nodes[1]).toMatchObject({ required: true });
    expect(after.nodes[1]).not.toHaveProperty('candidate');
    expect(touched).toEqual([2]);
    expect(describeRule(pasted, north)).toBe('Demand and site status as entered at York, gone and Leeds');
  });

  it.each([
    [[''], [1]],
    [[7], [1]],
    [['a'], [-1]],
    [['a'], ['1']],
    [['a'], [NaN]],
    [['a'], [undefined]],
    ['a', [1]],
  ])('refuses ids %j with values %j', (ids, values) => {
    const columns = [{ field: 'demand', ids, values }];
    expect(ruleSchema.safeParse(rule(all, { kind: 'values', columns } as never)).success).toBe(false);
  });

  it('needs a value for each id, and one kind of item', () => {
    const block = (...columns: object[]) => ruleSchema.safeParse({ ...pasted, change: { kind: 'values', columns } });
    const [demand, capacity] = ['demand', 'capacity'].map((field) => ({ field, ids: ['a'], values: [1] }));
    expect([block(demand), block({ ...demand, values: [] }), block(demand, capacity)].map((r) => r.success)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('joins the correction before it, and the network comes out the same', () => {
    const anyEdits = fc.array(
      fc
        .record({
          field: fc.constantFrom('length', 'unitCost', 'capacity'),
          id: fc.constantFrom('a', 'b'),
          value: fc.constantFrom(null, 1, 5),
        })
        .map((cell) => settingValues([cell])[0]),
    );
    const same = (edits) =>
      void expect(applyEdits(network, appendEdits([], edits))).toEqual(applyEdits(network, edits));
    fc.assert(fc.property(anyEdits, same), { seed: 1, numRuns: 500 });
    const demand = (value: number) => settingValues([{ field: 'demand', id: 'york', value }]);
    expect(appendEdits(demand(1), demand(2))).toEqual(demand(2));
  });
});

it('tells a code from a number in a new rule, and matches as before in a saved one', () => {
  const zones: Network = {
    ...north,
    nodes: [1, '1', '01', '1.0', '1E0'].map((zone, at) => ({ id: `${at}`, attributes: { zone } })),
  };
  const matches = (value: string | number, exact?: boolean) =>
    targetsOfRules(zones, [
      rule({ kind: 'where', attribute: 'zone', comparison: '=', value, exact }, { kind: 'allow' }),
    ])[0].join('');
  expect([matches(1, true), matches('01', true)]).toEqual(['013', '2']);
  expect([matches(1), matches('01')]).toEqual(['01234', '02']);
});

it('gives every rule an id of its own, and keeps those that are there', () => {
  const given = withRuleIds([growth, { ...growth, id: '0' }, { ...growth, id: '0' }]);
  expect(given.map(({ id }) => id)).toEqual(['0+', '0', '2']);
  expect(withRuleIds(given.slice(1))).toEqual(given.slice(1));
});

it('says that a node goes out with its demand', () => {
  expect(describeRule(rule(ids('york'), { kind: 'remove-node' }), north)).toBe('Node York out, with its demand');
  expect(describeRule(rule(where('tier', '=', 1), { kind: 'remove-node' }), north)).toBe(
    'Nodes out, with their demand, where tier is 1',
  );
});
