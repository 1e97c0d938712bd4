import type { mapCalls } from '../../shared/calls/map-calls';
import type { Handlers } from './services';

export const mapHandlers: Handlers<typeof mapCalls> = {
  async 'map:layout'({ model }, { pool, workspace }) {
    const source = workspace.resolve(model);
    const stored = workspace.storedLayout(source.snapshot);
    const { layout, toStore } = await pool.run('layOut', { source, stored }, { lane: 'interactive' });
    if (toStore) workspace.storeLayout(source.snapshot, toStore);
    return layout;
  },

  'map:routing': ({ model, sources }, { pool, workspace }) =>
    pool.run('route', { source: workspace.resolve(model), sources }, { lane: 'interactive' }),
};
