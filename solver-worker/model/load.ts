import { applyEdits } from '../../shared/model/apply-edits';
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
const models = new RecentValues<Model>(MODELS_KEPT);

/** The network as it was imported. */
export const loadSnapshot = (recipe: Pick<ModelRecipe, 'snapshot' | 'bytes'>): Network =>
  snapshots.get(recipe.snapshot, () => decodeSnapshot(recipe.bytes));

export function loadModel(recipe: ModelRecipe): Model {
  const { snapshot, edits, rules } = recipe;
  return models.get(JSON.stringify([snapshot, edits, rules]), () =>
    buildModel(applyRules(applyEdits(loadSnapshot(recipe), edits), rules).network),
  );
}
