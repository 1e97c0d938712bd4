import { findAlgorithm } from '../../shared/algorithms/catalogue';
import { bestSolver } from './best/solver';
import { greedySolver } from './greedy';
import type { Solver } from './solver';
import { treeEmbeddingSolver } from './tree-embedding/solver';
import { treeSolver } from './tree/solver';
import { treewidthApproxSolver } from './treewidth/approx-solver';
import { treewidthPtasSolver } from './treewidth/ptas-solver';
import { greedyUnderTerms } from './total-cost/greedy';
import { bestUnderTerms } from './total-cost/solver';

const solvers: readonly Solver[] = [
  { ...bestSolver, solveUnderTerms: bestUnderTerms },
  { ...greedySolver, solveUnderTerms: greedyUnderTerms },
  treeSolver,
  treeEmbeddingSolver,
  treewidthApproxSolver,
  treewidthPtasSolver,
];

export function findSolver(id: string): Solver {
  const { id: known } = findAlgorithm(id);
  return solvers.find((solver) => solver.id === known) as Solver;
}
