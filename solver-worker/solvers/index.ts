import { findAlgorithm } from '../../shared/algorithms/catalogue';
import { bestSolver } from './best/solver';
import { greedySolver } from './greedy';
import type { Solver } from './solver';
import { treeEmbeddingSolver } from './tree-embedding/solver';
import { treeSolver } from './tree/solver';
import { treewidthApproxSolver } from './treewidth/approx-solver';
import { treewidthPtasSolver } from './treewidth/ptas-solver';

const solvers: readonly Solver[] = [
  bestSolver,
  greedySolver,
  treeSolver,
  treeEmbeddingSolver,
  treewidthApproxSolver,
  treewidthPtasSolver,
];

export function findSolver(id: string): Solver {
  const { id: known } = findAlgorithm(id);
  return solvers.find((solver) => solver.id === known) as Solver;
}
