import type { importCalls } from '../../shared/calls/import-calls';
import type { Handlers } from './services';

export const importHandlers: Handlers<typeof importCalls> = {
  'import:preview': ({ taskId, files: tokens, options }, { pool, files }) =>
    pool.run(
      'previewImport',
      { files: tokens.map((token) => files.source(token)), options },
      { taskId, queue: 'interactive' },
    ),

  async 'import:apply'(
    { taskId, files: tokens, options, replaceNetworkId, keepCorrections },
    { pool, files, workspace },
  ) {
    const sources = tokens.map((token) => files.source(token));
    const read = await pool.run('readNetwork', { files: sources, options }, { taskId, queue: 'interactive' });
    return replaceNetworkId === undefined
      ? workspace.addNetwork(read, pool.signalOf(taskId))
      : workspace.replaceNetwork(replaceNetworkId, read, pool.signalOf(taskId), keepCorrections);
  },

  async 'import:effects'(
    { taskId, files: tokens, options, replaceNetworkId, keepCorrections },
    { pool, files, workspace },
  ) {
    const sources = tokens.map((token) => files.source(token));
    const how = { taskId, queue: 'interactive' } as const;
    const read = await pool.run('readNetwork', { files: sources, options }, how);
    const { affected, corrections } = await pool.run(
      'carryOver',
      workspace.toCarryOver(replaceNetworkId, read, keepCorrections),
      how,
    );
    return { affected, corrections };
  },

  'network:make-lanes': ({ taskId, networkId, options }, { pool, workspace }) =>
    workspace.change(async (store) => {
      const recipe = workspace.sourceOfNetwork(networkId);
      // Later edits wait for this one, so it must not itself wait behind a layout or an export.
      const read = await pool.run('makeLanes', { recipe, options }, { taskId, queue: 'saving' });
      store.setSnapshot(networkId, 'Make lanes', read);
    }, pool.signalOf(taskId)),

  'places:find': ({ taskId, name }, { pool }) => pool.run('findTowns', { name }, { taskId, queue: 'interactive' }),
  'places:towns': (_, { pool }) => pool.run('townsForMap', undefined, { queue: 'interactive' }),

  async 'import:template'({ target }, { pool, files }) {
    await files.write(target, await pool.run('exportTemplate', undefined, { queue: 'interactive' }));
    return null;
  },

  async 'network:export'({ taskId, model, name, format, target }, { pool, files, workspace }) {
    const bytes = await pool.run(
      'exportNetwork',
      { recipe: workspace.resolve(model), format, name },
      { taskId, queue: 'interactive' },
    );
    await files.write(target, bytes, pool.signalOf(taskId));
    return null;
  },
};
