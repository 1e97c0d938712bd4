import type { AlgorithmInfo } from '../../shared/algorithm';
import { HeadwaterError } from '../../shared/errors';
import { bestSolver } from './best/solver';
import { greedySolver } from './greedy';
import type { Solver } from './solver';
import { treeEmbeddingSolver } from './tree-embedding/solver';
import { treeSolver } from './tree/solver';
import { treewidthApproxSolver } from './treewidth/approx-solver';
import { treewidthPtasSolver } from './treewidth/ptas-solver';

export { resolveParameters } from './parameters';

/** Every algorithm, in the order shown. The first is the default. */
const solvers: readonly Solver[] = [
  bestSolver,
  greedySolver,
  treeSolver,
  treeEmbeddingSolver,
  treewidthApproxSolver,
  treewidthPtasSolver,
];

export const algorithms: AlgorithmInfo[] = solvers.map(({ id, label, summary, mayOverload, anytime, parameters }) => ({
  id,
  label,
  summary,
  mayOverload,
  anytime,
  parameters,
}));

export function findSolver(id: string): Solver {
  const solver = solvers.find((known) => known.id === id);
  if (solver) return solver;
  const known = solvers.map((other) => other.id).join(', ');
  throw new HeadwaterError('bad-input', `There is no algorithm "${id}". Choose one of: ${known}.`);
}
