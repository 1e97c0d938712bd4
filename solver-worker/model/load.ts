import { applyEdits } from '../../shared/model/apply-edits';
import type { Network } from '../../shared/model/network';
import { decodeSnapshot } from '../../shared/model/snapshot';
import { applyRules } from '../../shared/scenario/apply';
import type { ModelSource } from '../job';
import { buildModel } from './build';
import type { Model } from './model';

/** Keeps the two values last asked for: enough for two scenarios side by side, and memory stays flat. */
function recentValues<Value>(): (key: string, make: () => Value) => Value {
  const values = new Map<string, Value>();
  return (key, make) => {
    const known = values.get(key);
    values.delete(key);
    if (values.size === 2) values.delete(values.keys().next().value as string);
    const value = known ?? make();
    values.set(key, value);
    return value;
  };
}

const snapshots = recentValues<Network>();
const models = recentValues<Model>();

/** The network as it was imported. */
export const loadSnapshot = (source: Pick<ModelSource, 'snapshot' | 'bytes'>): Network =>
  snapshots(source.snapshot, () => decodeSnapshot(source.bytes));

export function loadModel(source: ModelSource): Model {
  const { snapshot, edits, rules } = source;
  return models(JSON.stringify([snapshot, edits, rules]), () =>
    buildModel(applyRules(applyEdits(loadSnapshot(source), edits), rules).network),
  );
}
