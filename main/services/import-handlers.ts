import type { importCalls } from '../../shared/calls/import-calls';
import type { Handlers } from './services';

export const importHandlers: Handlers<typeof importCalls> = {
  'import:preview': ({ taskId, files: tokens, options }, { pool, files }) =>
    pool.run(
      'previewImport',
      { files: tokens.map((token) => files.source(token)), options },
      { taskId, lane: 'interactive' },
    ),

  async 'import:apply'({ taskId, files: tokens, options, replaceNetworkId }, { pool, files, workspace }) {
    const sources = tokens.map((token) => files.source(token));
    const read = await pool.run('readNetwork', { files: sources, options }, { taskId, lane: 'interactive' });
    return replaceNetworkId === undefined
      ? workspace.addNetwork(read)
      : workspace.replaceNetwork(replaceNetworkId, read);
  },

  async 'import:template'({ target }, { pool, files }) {
    await files.write(target, await pool.run('exportTemplate', undefined, { lane: 'interactive' }));
    return null;
  },

  async 'network:export'({ model, name, format, target }, { pool, files, workspace }) {
    const bytes = await pool.run(
      'exportNetwork',
      { source: workspace.resolve(model), format, name },
      { lane: 'interactive' },
    );
    await files.write(target, bytes);
    return null;
  },
};
