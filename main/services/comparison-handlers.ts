import { bestInfo } from '../../shared/algorithms/catalogue';
import type { comparisonCalls } from '../../shared/calls/comparison-calls';
import { judgeNeed } from '../../shared/comparison/site-need';
import { HeadwaterError } from '../../shared/errors';
import type { Rule } from '../../shared/scenario/rule';
import type { Handlers } from './services';
import { solveModel } from './solving';

const SECONDS_FOR_A_PROOF = 10;

export const comparisonHandlers: Handlers<typeof comparisonCalls> = {
  async 'site:need'({ taskId, scenarioId, site, cost }, { pool, workspace }) {
    const scenario = workspace.resolve({ scenarioId });
    const forbid: Rule = { select: { kind: 'ids', ids: [site] }, change: { kind: 'forbid' }, enabled: true };
    const order = {
      recipe: { ...scenario, rules: [...scenario.rules, forbid] },
      nodeCount: workspace.nodeCount(scenario.snapshot),
      algorithm: bestInfo.id,
      parameters: { timeLimit: SECONDS_FOR_A_PROOF },
    };
    try {
      return judgeNeed(cost, await solveModel(pool, order, { taskId }));
    } catch (error) {
      if (error instanceof HeadwaterError && error.code === 'limit') return { kind: 'unsettled' };
      throw error;
    }
  },
};
