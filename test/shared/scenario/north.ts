import type { Network } from '../../../shared/model/network';
import type { Change, Comparison, Rule, Selection } from '../../../shared/scenario/rule';

function frozen<Value>(value: Value): Value {
  if (value && typeof value === 'object') Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/** Frozen throughout, so that any attempt to mutate it fails the test. */
export const north: Network = frozen({
  name: 'North',
  directed: false,
  nodes: [
    { id: 'leeds', label: 'Leeds', demand: 0.1, cost: 80, attributes: { region: 'North', tier: 1, code: '01' } },
    { id: 'york', label: 'York', demand: 4, candidate: false, attributes: { region: 'north ', tier: '2', code: '1' } },
    { id: '__proto__', supply: 5 },
  ],
  links: [
    { id: 'a', source: 'leeds', target: 'york', capacity: 10 },
    { id: 'b', source: 'york', target: '__proto__', capacity: null, directed: true },
  ],
});

export const all: Selection = { kind: 'all' };
export const ids = (...list: string[]): Selection => ({ kind: 'ids', ids: list });
export const where = (attribute: string, comparison: Comparison, value: string | number | boolean): Selection => ({
  kind: 'where',
  attribute,
  comparison,
  value,
});
export const rule = (select: Selection, change: Change, enabled = true): Rule => ({ select, change, enabled });
