import { expect, it } from 'vitest';
import type { NetworkEdit } from '../../../shared/model/edits';
import { settingValues } from '../../../shared/model/values';
import type { ProjectState } from '../../../shared/project';
import { appendAfterBulk, splitBulk } from '../../../shared/scenario/bulk';
import { packState, StateUnpacker } from '../../../shared/scenario/packed-state';
import { ruleForAll } from '../../../shared/scenario/rule';

const ids = Array.from({ length: 600 }, (_, row) => `n${row}`);
const demands = (of: string[], value: number) => settingValues(of.map((id) => ({ field: 'demand', id, value })));

it('leaves a large paste alone while single values follow it, and gathers them at the next', () => {
  const pasted = appendAfterBulk([], demands(ids, 1));
  const typed = appendAfterBulk(appendAfterBulk(pasted, demands(['n1'], 2)), demands(['n2'], 2));
  expect(splitBulk(typed)).toEqual({ bulk: pasted, rest: demands(['n1', 'n2'], 2) });
  expect(appendAfterBulk(typed, demands(ids, 3))).toEqual(demands(ids, 3));
});

it('counts many small corrections as bulk too', () => {
  const added = ids.map((id): NetworkEdit => ({ kind: 'add-node', id, fields: {} }));
  expect(splitBulk(added).rest).toEqual(added.slice(500));
});

it('sends the bulk as text, which the window parses once', () => {
  const rule = { ...ruleForAll({ kind: 'forbid' }), select: { kind: 'ids' as const, ids } };
  const stateWith = (later: NetworkEdit[]) =>
    ({
      networks: [{ id: 1, edits: [...demands(ids, 1), ...later] }],
      scenarios: [{ id: 1, rules: [rule, ruleForAll({ kind: 'allow' })] }],
    }) as ProjectState;
  const later = demands(['n1'], 2);
  expect(packState(stateWith(later))).toMatchObject({
    networks: [{ edits: later }],
    scenarios: [{ rules: [{ change: { kind: 'allow' } }] }],
  });

  const unpacker = new StateUnpacker();
  const first = unpacker.unpack(packState(stateWith([])));
  const second = unpacker.unpack(packState(stateWith(later)));
  expect(second).toEqual(stateWith(later));
  expect(second.networks[0].edits[0]).toBe(first.networks[0].edits[0]);
});
