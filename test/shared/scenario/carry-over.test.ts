import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../shared/model/apply-edits';
import type { NetworkEdit } from '../../../shared/model/edits';
import type { Network } from '../../../shared/model/network';
import { applyRules } from '../../../shared/scenario/apply';
import { carryOver } from '../../../shared/scenario/carry-over';
import { describeRule } from '../../../shared/scenario/describe';
import { ruleForAll, type Rule } from '../../../shared/scenario/rule';

/** Links as "Leeds York 10", numbered by row as the importer numbers them. */
function fileOf(rows: string[], more: Partial<Network> = {}): Network {
  const links = rows.map((row, position) => {
    const [source, target, capacity = '10', id = String(position)] = row.split(' ');
    return { id, source, target, capacity: Number(capacity) };
  });
  const nodes = ['Leeds', 'York', 'Hull', 'Selby'].map((id) => ({ id, demand: 5 }));
  return { name: 'North', directed: false, nodes, links, ...more };
}

const out = (...ids: string[]): Rule => ({
  select: { kind: 'ids', ids },
  change: { kind: 'remove-link' },
  enabled: true,
});

function carry(before: Network, after: Network, rules: Rule[], edits: NetworkEdit[] = [], keepCorrections = false) {
  const carried = carryOver({ before, after, edits, keepCorrections, scenarios: [{ id: 2, name: 'Flood', rules }] });
  const network = applyEdits(after, carried.edits);
  const now = carried.scenarios[0]?.rules ?? rules;
  const effects = carried.affected.map(({ effect }) => effect);
  return { ...carried, network, rules: now, effects, reads: now.map((rule) => describeRule(rule, network)) };
}

const line = fileOf(['Leeds York', 'York Hull']);

describe('rules, when a network is imported again', () => {
  it('follow their link through a sorted file, whichever way round it is written', () => {
    expect(carry(line, fileOf(['York Hull', 'York Leeds 12']), [out('0')])).toMatchObject({
      reads: ['Link York–Leeds out'],
      effects: [],
    });
  });

  it('do what they did, however the rows are shuffled', () => {
    const town = fc.constantFrom('Leeds', 'York', 'Hull');
    const rows = fc.array(
      fc.tuple(town, town, fc.nat(2)).map((row) => row.join(' ')),
      { minLength: 1, maxLength: 8 },
    );
    const shuffled = rows.chain((list) =>
      fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
    );
    const property = fc.property(shuffled, fc.boolean(), fc.nat(7), ([first, second], directed, row) => {
      const [before, after] = [fileOf(first, { directed }), fileOf(second, { directed })];
      const ids = [String((row + 1) % first.length)];
      const rules = [
        out(String(row % first.length)),
        ruleForAll({ kind: 'values', columns: [{ field: 'capacity', ids, values: [99] }] }),
      ];
      const left = (network: Network, applied: Rule[]) =>
        applyRules(network, applied)
          .network.links.map(({ source, target, capacity }) =>
            [directed ? [source, target] : [source, target].sort(), capacity].join(),
          )
          .sort();
      const carried = carry(before, after, rules);
      expect([left(after, carried.rules), carried.effects]).toEqual([left(before, rules), []]);
    });
    fc.assert(property, { seed: 13, numRuns: 200 });
  });

  it('meet no other link when theirs is gone, and find it again if it returns', () => {
    const without = fileOf(['York Hull']);
    const lost = carry(line, without, [out('0')]);
    expect(lost.affected).toEqual([
      { scenario: 'Flood', rule: 'Link Leeds–York out', effect: 'No longer touches Leeds–York.' },
    ]);
    expect(applyRules(without, lost.rules).touched).toEqual([0]);
    expect(carry(without, fileOf(['York Hull', 'Leeds York']), lost.rules)).toMatchObject({
      reads: ['Link Leeds–York out'],
      effects: ['Now touches Leeds–York.'],
    });
  });

  it('keep to the direction of a one-way link', () => {
    const [before, after] = [
      ['Leeds York', 'York Leeds'],
      ['York Leeds 3', 'Leeds York 4'],
    ].map((rows) => fileOf(rows, { directed: true }));
    expect(carry(before, after, [out('0')]).reads).toEqual(['Link Leeds→York out']);
  });

  it('tell parallel links apart by their figures, and say when they cannot', () => {
    const before = fileOf(['Leeds York 1', 'Leeds York 2']);
    expect(carry(before, fileOf(['Leeds York 3', 'Leeds York 1']), [out('1')])).toMatchObject({
      rules: [out('0')],
      effects: [],
    });
    expect(carry(before, fileOf(['Leeds York 3', 'Leeds York 4']), [out('1')]).effects).toEqual([
      'Check Leeds–York: several links join these ends.',
    ]);
  });

  it('are listed when an id of the planner’s own moves to other ends', () => {
    expect(carry(fileOf(['Leeds York 1 A64']), fileOf(['Leeds Selby 1 A64']), [out('A64')]).effects).toEqual([
      'No longer touches Leeds–York. Now touches Leeds–Selby.',
    ]);
  });

  it('are listed when they lose or gain nodes or a term, unless they are for every node', () => {
    const double = { kind: 'multiply', field: 'demand', value: 2 } as const;
    const rules: Rule[] = [
      { select: { kind: 'where', attribute: 'demand', comparison: '>', value: 5 }, change: double, enabled: true },
      { select: { kind: 'ids', ids: ['Selby'] }, change: { kind: 'require' }, enabled: false },
      ruleForAll({ kind: 'add-link', link: { id: 'new', source: 'Selby', target: 'Hull', capacity: 1 } }),
      ruleForAll({ kind: 'term', term: 'transportRate', operation: 'multiply', value: 2 }),
      ruleForAll(double),
    ];
    const after = { ...line, nodes: [{ id: 'Leeds', demand: 9 }, { id: 'York' }, { id: 'Hull' }] };
    expect(carry({ ...line, terms: { transportRate: 1 } }, after, rules).effects).toEqual([
      'Now touches Leeds.',
      'No longer touches Selby.',
      'No longer touches Selby.',
      'No longer touches the transport rate.',
    ]);
  });
});

describe('corrections, when a network is imported again', () => {
  const edits: NetworkEdit[] = [
    { kind: 'set-values', columns: [{ field: 'capacity', ids: ['0', '1'], values: [77, 88] }] },
    { kind: 'add-link', link: { id: 'drawn', source: 'Hull', target: 'Selby', capacity: 3 } },
    { kind: 'set-terms', terms: { maxSites: 2 } },
  ];
  const after = fileOf(['Selby Hull 4', 'Leeds York']);

  it('go, but for terms and units that the file leaves alone', () => {
    expect(carry(line, after, [], edits)).toMatchObject({
      network: { links: after.links, terms: { maxSites: 2 } },
      corrections: { made: 3, applicable: 1 },
    });
    expect(carry(line, { ...after, terms: { reach: 5 } }, [], edits).network.terms).toEqual({ reach: 5 });
  });

  it('follow their links if they are kept, and add none twice', () => {
    const { network, reads } = carry(line, after, [out('drawn')], edits, true);
    expect([network.links.map(({ capacity }) => capacity), reads]).toEqual([[4, 77], ['Link Selby–Hull out']]);
  });
});
