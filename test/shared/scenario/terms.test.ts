import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../shared/model/apply-edits';
import type { Network } from '../../../shared/model/network';
import { decodeSnapshot, encodeSnapshot } from '../../../shared/model/snapshot';
import type { TermName } from '../../../shared/model/terms';
import { applyRules, targetsOfRules } from '../../../shared/scenario/apply';
import { describeRule } from '../../../shared/scenario/describe';
import { describeDiff, diffNetworks } from '../../../shared/scenario/diff';
import { ruleSchema, type Change, type Rule, type TermChange } from '../../../shared/scenario/rule';
import { all, ids, north, rule, where } from './north';

const priced: Network = { ...north, terms: { transportRate: 0.02, maxSites: 5 }, units: { distance: 'km' } };
const term = (name: TermName, operation: TermChange['operation'], value: number | null, enabled = true) =>
  rule(all, { kind: 'term', term: name, operation, value }, enabled);
const under = (network: Network, ...rules: Rule[]) => applyRules(network, rules).network;

describe('rules on terms', () => {
  it('sets, multiplies and adds in exact decimals, and keeps a count whole', () => {
    const rules = [term('transportRate', 'multiply', 1.15), term('reach', 'set', 250), term('reach', 'add', -0.1)];
    expect(under(priced, ...rules, term('maxSites', 'multiply', 0.7)).terms).toEqual({
      transportRate: 0.023,
      reach: 249.9,
      maxSites: 4,
    });
    expect(priced.terms).toEqual({ transportRate: 0.02, maxSites: 5 });
  });

  it('leaves an absent term absent unless it is set, and counts that as touching nothing', () => {
    const { network, touched } = applyRules(north, [term('reach', 'multiply', 0), term('maxSites', 'add', 2)]);
    expect(network).not.toHaveProperty('terms');
    expect(touched).toEqual([0, 0]);
  });

  it('takes a term away, and does nothing when switched off', () => {
    expect(under(priced, term('maxSites', 'set', null), term('reach', 'set', 1, false)).terms).toEqual({
      transportRate: 0.02,
    });
    expect(under(priced, term('maxSites', 'set', null), term('transportRate', 'set', null))).not.toHaveProperty(
      'terms',
    );
  });

  it.each([term('reach', 'set', -1), term('reach', 'multiply', -1), term('reach', 'add', null)])(
    'refuses a meaningless one (%#)',
    (bad) => expect(ruleSchema.safeParse(bad).success).toBe(false),
  );

  it.each<[string, Rule]>([
    ['Transport +15%', term('transportRate', 'multiply', 1.15)],
    ['Distance limit −10%', term('reach', 'multiply', 0.9)],
    ['At most 4 sites', term('maxSites', 'set', 4)],
    ['Within 250 km', term('reach', 'set', 250)],
    ['All demand must be met', term('unmetPenalty', 'set', null)],
  ])('says "%s"', (words, described) => expect(describeRule(described, priced)).toBe(words));

  it('shows in a comparison', () => {
    expect(describeDiff(diffNetworks(priced, under(priced, term('maxSites', 'set', 4))))).toEqual([
      'Most sites: 5 → 4',
    ]);
  });
});

describe('a goal', () => {
  const fewest = rule(all, { kind: 'goal', goal: 'fewest-sites', terms: { reach: 100 } });

  it('replaces all the terms, which later rules may change', () => {
    expect(under(priced, fewest, term('reach', 'multiply', 2)).terms).toEqual({ reach: 200 });
    expect(under(priced, rule(all, { kind: 'goal', goal: 'cheapest-sites', terms: {} }))).not.toHaveProperty('terms');
  });

  it('counts sites whatever later rules make them cost, unless it is off or another goal follows', () => {
    const dearer = rule(all, { kind: 'multiply', field: 'cost', value: 3 });
    const costs = (...rules: Rule[]) => under(priced, ...rules).nodes.map(({ cost }) => cost);
    expect(costs(fewest, dearer)).toEqual([1, 1, 1]);
    expect(costs({ ...fewest, enabled: false }, dearer)).toEqual([240, 3, 3]);
    expect(costs(fewest, rule(all, { kind: 'goal', goal: 'total-cost', terms: { transportRate: 1 } }))[0]).toBe(80);
    expect(costs(rule(all, { kind: 'goal', goal: 'most-covered', terms: { maxSites: 1 } }))).toEqual([0, 0, 0]);
  });
});

describe('rules on handling, unit cost and length', () => {
  const link = (fields: object) => ({ ...north, links: [{ ...north.links[0], ...fields }] });
  const double = (field: 'length' | 'unitCost'): Change => ({ kind: 'multiply', field, value: 2 });

  it('starts handling from 0', () => {
    const { nodes } = under(north, rule(ids('york'), { kind: 'add', field: 'handling', value: 0.4 }));
    expect(nodes.map(({ handling }) => handling)).toEqual([undefined, 0.4, undefined]);
  });

  it.each([
    ['a cost that repeats the length follows it', { length: 64, unitCost: 64 }, 'length', [128, 128]],
    ['so does the 1 of an older drawn link', { unitCost: 1 }, 'length', [2, 2]],
    ['and a cost read from a column of distances', { unitCost: 9, attributes: { dist_km: 9 } }, 'length', [18, 18]],
    ['a cost of its own stays', { length: 64, unitCost: 3 }, 'length', [128, 3]],
    ['a dearer link is no longer', { length: 64 }, 'unitCost', [64, 128]],
  ] as const)('%s', (_, fields, field, expected) => {
    const [{ length, unitCost }] = under(link(fields), rule(all, double(field))).links;
    expect([length, unitCost]).toEqual(expected);
  });
});

describe('rules saved when length and handling were attributes', () => {
  const values = [12, '12', -3, 'long', true, undefined];
  const attributesOf = (name: string, at: number) => (values[at] === undefined ? undefined : { [name]: values[at] });
  const saved = decodeSnapshot(
    encodeSnapshot({
      name: 'Saved',
      directed: false,
      nodes: values.map((_, at) => ({ id: `${at}`, attributes: attributesOf('handling', at) })),
      links: values.map((_, at) => ({
        ...{ id: `${at}`, source: '0', target: '1', capacity: 1, unitCost: 12 },
        attributes: attributesOf('length', at),
      })),
    }),
  );

  it.each([
    ['=', 12, '01'],
    ['=', 0, ''],
    ['=', 1, ''],
    ['!=', 12, '2345'],
    ['<', 5, '2'],
    ['contains', 'on', '3'],
  ] as const)('still match %s %s', (comparison, value, expected) => {
    const rules = [
      rule(where('handling', comparison, value), { kind: 'allow' }),
      rule(where('length', comparison, value), { kind: 'remove-link' }),
    ];
    expect(targetsOfRules(saved, rules)).toEqual([[...expected], [...expected]]);
  });

  it('see a word that was typed over a number', () => {
    const corrected = applyEdits(saved, [
      { kind: 'update-node', id: '0', fields: { attributes: { handling: 'long' } } },
    ]);
    expect(targetsOfRules(corrected, [rule(where('handling', '=', 'long'), { kind: 'allow' })])).toEqual([['0', '3']]);
  });
});

describe("corrections to a network's terms and units", () => {
  it('replace them whole, under the rules of every scenario', () => {
    const corrected = applyEdits(priced, [
      { kind: 'set-terms', terms: { transportRate: 2, reach: undefined } },
      { kind: 'set-units', units: { money: '£' } },
    ]);
    expect(corrected).toStrictEqual({ ...priced, terms: { transportRate: 2 }, units: { money: '£' } });
    expect(under(corrected, term('transportRate', 'multiply', 1.15)).terms).toEqual({ transportRate: 2.3 });
    expect(applyEdits(priced, [{ kind: 'set-terms', terms: {} }])).not.toHaveProperty('terms');
  });

  it('refuse terms that contradict each other', () => {
    expect(() => applyEdits(north, [{ kind: 'set-terms', terms: { minSites: 3, maxSites: 2 } }])).toThrow(/minSites/);
  });
});
