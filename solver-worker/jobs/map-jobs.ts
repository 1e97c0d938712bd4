import type { Routing, StoredLayout } from '../../shared/map-view';
import { computeLayout } from '../layout';
import { decodeLayout, encodeLayout } from '../layout/stored';
import { loadModel, loadSnapshot } from '../model/load';
import { sitesOf } from '../model/sites';
import { routePlacement } from '../routing';
import type { JobContext, ModelSource } from '../job';

export const mapJobs = {
  /** `toStore` is null when the stored layout was good. */
  layOut(input: { source: ModelSource; stored: Uint8Array | null }): {
    layout: StoredLayout;
    toStore: Uint8Array | null;
  } {
    const network = loadSnapshot(input.source);
    const kept = input.stored && decodeLayout(input.stored, network.nodes.length);
    const layout = kept ?? computeLayout(network);
    return {
      layout: { ...layout, ids: network.nodes.map((node) => node.id) },
      toStore: kept ? null : encodeLayout(layout),
    };
  },

  route({ source, sources }: { source: ModelSource; sources: string[] }, job: JobContext): Routing {
    const model = loadModel(source);
    return routePlacement(model, sitesOf(model, sources).sites, job.stopped);
  },
};
