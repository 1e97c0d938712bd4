import type { mapCalls } from '../../shared/calls/map-calls';
import type { Handlers } from './services';

/** Routing more nodes than this takes seconds, and would hold up the quick checks. */
const QUICK_NODES = 30_000;

export const mapHandlers: Handlers<typeof mapCalls> = {
  async 'map:layout'({ model }, { pool, workspace }) {
    const recipe = workspace.resolve(model);
    const stored = workspace.storedLayout(recipe.snapshot);
    const { layout, toStore } = await pool.run('layOut', { recipe, stored }, { queue: 'interactive' });
    if (toStore) workspace.storeLayout(recipe.snapshot, toStore);
    return layout;
  },

  'map:routing'({ taskId, model, sources }, { pool, workspace }) {
    const recipe = workspace.resolve(model);
    const queue = workspace.nodeCount(recipe.snapshot) <= QUICK_NODES ? 'interactive' : 'solving';
    return pool.run('route', { recipe, sources }, { taskId, queue });
  },
};
