import type { ProjectStore } from '../../db/project-store';
import { BY_HAND } from '../../shared/algorithms/algorithm';
import type { runCalls } from '../../shared/calls/run-calls';
import { HeadwaterError, toFailure } from '../../shared/errors';
import type { Run } from '../../shared/project';
import { isInfeasible } from '../../shared/result';
import { findAlgorithm } from '../../shared/algorithms/catalogue';
import { resolveParameters } from '../../shared/algorithms/parameters';
import type { Handlers } from './services';
import { solveModel } from './solving';
import { MOST_NODES_EXPLAINED } from '../../shared/explain/explanation';
import { rulesForToday } from '../../shared/baseline';

/** The sites of the scenario's latest run, or else of its network's. */
function latestSites(store: ProjectStore, scenarioId: number): string[] | undefined {
  const { networkId } = store.scenario(scenarioId);
  const siblings = new Set(store.scenarios().flatMap((other) => (other.networkId === networkId ? other.id : [])));
  const placed = store.runs().filter((run) => siblings.has(run.scenarioId) && !isInfeasible(run.figures));
  const latest = placed.findLast((run) => run.scenarioId === scenarioId) ?? placed.at(-1);
  const outcome = latest && store.run(latest.id).outcome;
  return outcome && !isInfeasible(outcome) ? (outcome.repaired ?? outcome).sources : undefined;
}

export const runHandlers: Handlers<typeof runCalls> = {
  async 'run:start'({ taskId, scenarioId, algorithm, parameters: given }, { pool, workspace }) {
    const { store } = workspace;
    const solver = findAlgorithm(algorithm);
    const parameters = resolveParameters(solver, given);
    const recipe = workspace.resolve({ scenarioId });
    const start = solver.anytime ? latestSites(store, scenarioId) : undefined;
    const nodeCount = store.nodeCount(recipe.snapshot);
    const order = { recipe, nodeCount, algorithm, parameters, start, explain: nodeCount <= MOST_NODES_EXPLAINED };
    return workspace.solve(taskId, scenarioId, async (save) => {
      const outcome = await solveModel(pool, order, { taskId }).catch((error: unknown) => {
        const { code, message: reason } = toFailure(error);
        if (code === 'not-applicable') save(() => store.noteInapplicable({ scenarioId, algorithm, reason }, recipe));
        throw error;
      });
      return save(() => store.run(store.keepRun({ scenarioId, algorithm, parameters, inputs: recipe, outcome })));
    });
  },

  async 'run:save-by-hand'({ scenarioId, sources, name }, { pool, workspace }) {
    const { store } = workspace;
    const recipe = workspace.resolve({ scenarioId });
    const outcome = await pool.run('gradeByHand', { recipe, sources }, { queue: 'interactive' });
    const run = { scenarioId, algorithm: BY_HAND, name, parameters: {}, inputs: recipe, outcome };
    let saved!: Run;
    await workspace.change((open) => {
      if (open !== store) throw new HeadwaterError('cancelled', 'The project was closed.');
      saved = store.run(store.addRun(run, 'Save placement'));
    });
    return saved;
  },

  'run:get': ({ runId }, { workspace }) => workspace.run(runId),
  'run:explanation': ({ runId }, { workspace }) => workspace.store.explanationText(runId),
  'run:delete': ({ runId }, { workspace }) => workspace.change((store) => store.deleteRun(runId)),

  'task:stop'({ taskId }, { pool }) {
    pool.stop(taskId);
    return null;
  },

  'placement:check': ({ model, sources }, { pool, workspace }) =>
    pool.run('checkPlacement', { recipe: workspace.resolve(model), sources }, { queue: 'interactive' }),

  'baseline:check'({ model, sources }, { pool, workspace }) {
    const recipe = workspace.resolve(model);
    const today = { ...recipe, rules: rulesForToday(recipe.rules) };
    return pool.run('checkPlacement', { recipe: today, sources }, { queue: 'interactive' });
  },
};
