import { applyEdits } from '../../shared/model/apply-edits';
import type { NetworkEdit } from '../../shared/model/edits';
import type { Network } from '../../shared/model/network';
import { decodeSnapshot } from '../../shared/model/snapshot';
import { RecentValues } from '../../shared/recent-values';
import { applyRules } from '../../shared/scenario/apply';
import type { ModelRecipe } from '../job';
import { buildModel } from './build';
import type { Model } from './model';

/** Enough for two scenarios side by side, and memory stays flat. */
const MODELS_KEPT = 2;

const snapshots = new RecentValues<Network>(MODELS_KEPT);
const withBulk = new RecentValues<Network>(1);
const models = new RecentValues<Model>(MODELS_KEPT);

/** The network as it was imported. */
export const loadSnapshot = (recipe: Pick<ModelRecipe, 'snapshot' | 'bytes'>): Network =>
  snapshots.get(recipe.snapshot, () => decodeSnapshot(recipe.bytes));

/** With the corrections in `bulk`, a JSON list that seldom changes from one edit to the next. */
export const loadWithBulk = (recipe: Pick<ModelRecipe, 'snapshot' | 'bytes'>, bulk: string): Network =>
  withBulk.get(recipe.snapshot + bulk, () => applyEdits(loadSnapshot(recipe), JSON.parse(bulk) as NetworkEdit[]));

export function loadModel(recipe: ModelRecipe): Model {
  const { snapshot, edits, rules } = recipe;
  return models.get(JSON.stringify([snapshot, edits, rules]), () =>
    buildModel(applyRules(applyEdits(loadSnapshot(recipe), edits), rules).network),
  );
}
