import { applyEdits } from '../../shared/model/apply-edits';
import type { Network } from '../../shared/model/network';
import { decodeSnapshot } from '../../shared/model/snapshot';
import { RecentValues } from '../../shared/recent-values';
import { applyRules } from '../../shared/scenario/apply';
import type { ModelSource } from '../job';
import { buildModel } from './build';
import type { Model } from './model';

/** Enough for two scenarios side by side, and memory stays flat. */
const MODELS_KEPT = 2;

const snapshots = new RecentValues<Network>(MODELS_KEPT);
const models = new RecentValues<Model>(MODELS_KEPT);

/** The network as it was imported. */
export const loadSnapshot = (source: Pick<ModelSource, 'snapshot' | 'bytes'>): Network =>
  snapshots.get(source.snapshot, () => decodeSnapshot(source.bytes));

export function loadModel(source: ModelSource): Model {
  const { snapshot, edits, rules } = source;
  return models.get(JSON.stringify([snapshot, edits, rules]), () =>
    buildModel(applyRules(applyEdits(loadSnapshot(source), edits), rules).network),
  );
}
