import { describe, expect, it } from 'vitest';
import { applyRules } from '../../../shared/scenario/apply';
import { ruleSchema, type Selection } from '../../../shared/scenario/rule';
import { selectableAttributes } from '../../../shared/scenario/select';
import { all, ids, north, rule, where } from './north';

describe('applyRules', () => {
  it('costs nothing without rules', () => {
    expect(applyRules(north, []).network).toBe(north);
  });

  it('applies exact decimals in order, and stops a sum at 0', () => {
    const { network, touched } = applyRules(north, [
      rule(all, { kind: 'multiply', field: 'demand', value: 3 }),
      rule(where('demand', '>', 10), { kind: 'add', field: 'demand', value: -20 }),
      rule(ids('__proto__', '__proto__', 'gone'), { kind: 'add', field: 'cost', value: 0.1 }),
    ]);
    expect(network.nodes.map((node) => node.demand)).toEqual([0.3, 0, 0]);
    expect(network.nodes[2].cost).toBe(1.1);
    expect(touched).toEqual([3, 1, 1]);
  });

  it('counts a rule that is switched off, and changes nothing', () => {
    expect(applyRules(north, [rule(all, { kind: 'remove-link' }, false)])).toEqual({ network: north, touched: [2] });
  });

  it('keeps unlimited amounts unlimited, unless set or multiplied by 0', () => {
    const capacities = (value: number): unknown =>
      applyRules(north, [rule(all, { kind: 'multiply', field: 'capacity', value })]).network.links.map(
        (link) => link.capacity,
      );
    expect(capacities(0.5)).toEqual([5, null]);
    expect(capacities(0)).toEqual([0, 0]);
    const { nodes } = applyRules(north, [rule(all, { kind: 'set', field: 'supply', value: null })]).network;
    expect(nodes[2]).not.toHaveProperty('supply');
    expect(ruleSchema.safeParse(rule(all, { kind: 'set', field: 'demand', value: null })).success).toBe(false);
  });

  it('lets the later of require and forbid win', () => {
    const { nodes } = applyRules(north, [
      rule(all, { kind: 'require' }),
      rule(ids('leeds'), { kind: 'forbid' }),
    ]).network;
    expect(nodes.map((node) => [node.required, node.candidate])).toEqual([
      [undefined, false],
      [true, undefined],
      [true, undefined],
    ]);
  });

  it('takes links out with their node, and adds links only between nodes that are there', () => {
    const link = { id: 'a', source: 'leeds', target: 'york', capacity: 2 };
    const { network, touched } = applyRules(north, [
      rule(ids('__proto__'), { kind: 'remove-node' }),
      rule(all, { kind: 'add-link', link: { ...link, target: '__proto__' } }),
      rule(all, { kind: 'add-link', link }),
      rule(all, { kind: 'add', field: 'capacity', value: 1 }),
    ]);
    expect(network.links.map(({ id, capacity }) => [id, capacity])).toEqual([
      ['a', 11],
      ['a (2)', 3],
    ]);
    expect(touched).toEqual([1, 0, 1, 2]);
  });

  it('refuses an amount that overflows', () => {
    const huge = rule(all, { kind: 'multiply', field: 'cost', value: 1e308 });
    expect(() => applyRules(north, [huge])).toThrow(/too large/);
  });

  it.each<[Selection, number]>([
    [where('region', '=', 'North'), 2],
    [where('region', '!=', 'North'), 1],
    [where('tier', '=', '1'), 1],
    [where('tier', '<', '10'), 2],
    [where('code', '=', '01'), 1],
    [where('region', '>', 5), 0],
    [where('label', 'contains', 'EED'), 1],
    [where('candidate', '=', 'false'), 1],
    [where('supply', '>=', 1e9), 2],
    [where('constructor', 'contains', 'object'), 0],
  ])('selects %j', (selection, count) => {
    expect(applyRules(north, [rule(selection, { kind: 'allow' })]).touched).toEqual([count]);
  });

  it('offers imported attributes before model fields', () => {
    expect(selectableAttributes(north, 'node').slice(0, 4)).toEqual(['region', 'tier', 'code', 'id']);
    expect(selectableAttributes(north, 'link')).toContain('capacity');
  });
});
