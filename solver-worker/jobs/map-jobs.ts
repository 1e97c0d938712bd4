import type { Routing, StoredLayout } from '../../shared/map-view';
import { computeLayout } from '../layout';
import { decodeLayout, encodeLayout } from '../layout/stored';
import { loadModel, loadSnapshot } from '../model/load';
import { sitesOf } from '../model/sites';
import { routePlacement } from '../routing';
import type { JobContext, ModelRecipe } from '../job';

export const mapJobs = {
  /** `toStore` is null when the stored layout was good. */
  layOut(input: { recipe: ModelRecipe; stored: Uint8Array | null }): {
    layout: StoredLayout;
    toStore: Uint8Array | null;
  } {
    const network = loadSnapshot(input.recipe);
    const kept = input.stored && decodeLayout(input.stored, network.nodes.length);
    const layout = kept ?? computeLayout(network);
    return {
      layout: { ...layout, ids: network.nodes.map((node) => node.id) },
      toStore: kept ? null : encodeLayout(layout),
    };
  },

  route({ recipe, sources }: { recipe: ModelRecipe; sources: string[] }, job: JobContext): Routing {
    const model = loadModel(recipe);
    return routePlacement(model, sitesOf(model, sources).sites, job.stopped);
  },
};
