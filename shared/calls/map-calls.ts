import { z } from 'zod';
import type { Routing, StoredLayout } from '../map-view';
import { call, modelRef, taskId } from './call';

export const mapCalls = {
  /** Of the imported network under a model. Computed once, and then kept in the project. */
  'map:layout': call<StoredLayout>()(z.object({ model: modelRef })),
  /** Required sites are added, and sources that cannot open there are left out. */
  'map:routing': call<Routing>()(z.object({ taskId, model: modelRef, sources: z.array(z.string()) })),
};
