import type { ParameterValues } from '../../shared/algorithms/algorithm';
import type { Outcome } from '../../shared/result';
import type { ModelRecipe } from '../../solver-worker/job';
import { findAlgorithm } from '../../shared/algorithms/catalogue';
import { resolveParameters } from '../../shared/algorithms/parameters';
import { boardBytes } from '../../solver-worker/solvers/best/board';
import type { Pool, RunOptions } from './pool';

export interface SolveOrder {
  recipe: ModelRecipe;
  /** Of the snapshot, before corrections. */
  nodeCount: number;
  algorithm: string;
  /** Those left out take their defaults. */
  parameters: ParameterValues;
  /** An earlier placement, for an anytime algorithm to start from. */
  start?: string[];
  /** Asks for its explanation. */
  explain?: boolean;
}

/** Ending an assist costs its thread, so a run that is over at once gets none. Runs asked for together arrive by then. */
const ASSIST_DELAY_MS = 30;

/** Reading and verifying lie outside the time limit, and grow with the network. */
const hangsAfter = (timeLimit: number, recipe: ModelRecipe): number => 2 * timeLimit + 60 + recipe.bytes.length / 1e5;

/** Runs one algorithm in the pool. An anytime one also gets every thread that would be idle. */
export async function solveModel(
  pool: Pool,
  { recipe, nodeCount, algorithm, parameters: given, start, explain }: SolveOrder,
  options: Pick<RunOptions, 'taskId' | 'onProgress'> = {},
): Promise<Outcome> {
  const solver = findAlgorithm(algorithm);
  const parameters = resolveParameters(solver, given);
  const request = { recipe, algorithm, parameters, explain };
  const hangsAfterSeconds = 'timeLimit' in parameters ? hangsAfter(parameters.timeLimit, recipe) : undefined;
  if (!solver.anytime) return pool.run('solve', request, { ...options, hangsAfterSeconds });

  const team = { threads: pool.threads, board: new SharedArrayBuffer(boardBytes(nodeCount + recipe.edits.length)) };
  const finished = new AbortController();
  const assistsDue = setTimeout(() => {
    for (let thread = 1; thread < team.threads; thread++) {
      const input = { ...request, team: { ...team, thread } };
      // Thread 0 gives the answer, whatever becomes of the others.
      pool.run('assist', input, { queue: 'spare', signal: finished.signal }).catch(() => {});
    }
  }, ASSIST_DELAY_MS);
  try {
    const input = { ...request, start, team: { ...team, thread: 0 } };
    return await pool.run('solve', input, { ...options, hangsAfterSeconds, answersAfterStop: true });
  } finally {
    clearTimeout(assistsDue);
    finished.abort();
  }
}
