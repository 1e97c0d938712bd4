import type { AlgorithmInfo, ParameterValues } from '../../shared/algorithms/algorithm';
import type { Problem } from '../model/problem';
import type { Pricing } from '../model/pricing';

/** Cost and bound in the problem's whole units; from `solveUnderTerms`, in money. */
export interface Standing {
  seconds: number;
  cost: number;
  lowerBound: number;
}

/** The threads that work on one anytime run. Thread 0 gives the answer; the others may start late or never. */
export interface Team {
  thread: number;
  threads: number;
  /** Zeroed and growing no further: see `boardBytes`. */
  board: SharedArrayBuffer;
}

export interface SolveContext {
  /** Every declared parameter, checked, with defaults filled in. */
  parameters: ParameterValues;
  /** True once the time limit has passed or the planner has pressed Stop. Cheap enough for inner loops. */
  expired(): boolean;
  secondsLeft(): number;
  /** What the solver's own tables may take. */
  memoryBytes: number;
  /** Throttled by the caller, so report freely. */
  progress(message: string, fraction?: number): void;
  /** An anytime solver reports each new best cost or bound. */
  improved(standing: Omit<Standing, 'seconds'>): void;
  /** For messages to the planner. */
  nodeName(node: number): string;
  /** An earlier placement to start from; it may no longer fit. */
  start?: readonly number[];
  team?: Team;
}

/** One of greedy's openings. `gain` is in whole units and `saving`, which only terms have, in money. */
export interface OpenedSite {
  site: number;
  gain?: number;
  saving?: number;
}

/** See `Decomposition`. */
export type EliminationTree = Record<'order' | 'parent' | 'start' | 'end' | 'members', Int32Array> & { width: number };

/** What a solver decided by, as it holds it anyway. `explain/` turns it into the planner's terms when asked. */
export type Working =
  | { order: readonly OpenedSite[] }
  /** Each item's parent, or -1. The network's nodes are the first items. */
  | { forest: Int32Array }
  | { decomposition: EliminationTree; simplified?: boolean };

/** What a solver claims. The verifier works out cost and stretch for itself, and takes the bound on trust. */
export interface Solution {
  /** Includes the required sites. */
  sites: number[];
  /** In whole cost units, or from `solveUnderTerms` in money; 0 when nothing is proven. */
  lowerBound: number;
  guarantee: string | null;
  width?: number;
  alternatives?: number[][];
  notes?: string[];
  working?: Working;
}

/** A proof that no placement with fewer sites fits, where the terms allow only fewer. */
export interface TooFewSites {
  leastSites: number;
}

export type TermsAnswer = Solution | TooFewSites;

export interface Solver extends AlgorithmInfo {
  /** Only called when all candidates together fit. Throws `not-applicable` or `limit` as a HeadwaterError. */
  solve(problem: Problem, context: SolveContext): Solution | Promise<Solution>;
  /** Takes the place of `solve` under terms, for an algorithm that `takesTerms`. */
  solveUnderTerms?(problem: Problem, pricing: Pricing, context: SolveContext): TermsAnswer | Promise<TermsAnswer>;
}
