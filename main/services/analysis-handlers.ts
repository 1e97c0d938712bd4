import type { analysisCalls } from '../../shared/calls/analysis-calls';
import { analyse, storedRunsIn } from './analysing';
import type { Handlers } from './services';

export const analysisHandlers: Handlers<typeof analysisCalls> = {
  'analysis:ask'({ taskId, runId, sources, question, settings }, { pool, workspace, emit }) {
    const { scenarioIds = [], sweep, siteRange, ...options } = settings;
    const { algorithm, parameters, inputs, outcome } = workspace.run(runId);
    const scenarios = scenarioIds.map((scenarioId) => {
      const recipe = workspace.resolve({ scenarioId });
      return {
        name: workspace.store.scenario(scenarioId).name,
        recipe,
        nodeCount: workspace.nodeCount(recipe.snapshot),
      };
    });
    const solved = { recipe: workspace.resolve({ runId }), nodeCount: workspace.nodeCount(inputs.snapshot) };
    return analyse(
      pool,
      {
        ...solved,
        algorithm,
        parameters,
        sources,
        questions: [question],
        outcome,
        runsOn: storedRunsIn(workspace.store),
        sweep,
        siteRange,
        scenarios,
        options: { ...options, seed: parameters.seed },
      },
      { taskId, onSolved: (progress) => emit({ type: 'progress', taskId, progress }) },
    );
  },
};
