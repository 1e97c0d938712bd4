import type { ParameterValues } from '../../shared/algorithms/algorithm';
import { HeadwaterError } from '../../shared/errors';
import { labelOf } from '../../shared/model/network';
import { fits, type Outcome, type TracePoint } from '../../shared/result';
import type { Model } from '../model/model';
import { sitesOf } from '../model/sites';
import { resolveParameters } from '../../shared/algorithms/parameters';
import { findSolver } from '../solvers';
import { repairPlacement } from '../solvers/greedy';
import type { Solution, SolveContext, Solver, Team } from '../solvers/solver';
import { placementFits } from '../verify/max-flow';
import { findInfeasibility } from '../verify/verify';
import { grade, refuseClaim } from './grade';
import type { JobContext } from '../job';

export interface SolveRequest {
  algorithm: string;
  parameters: Partial<ParameterValues>;
  /** Sources of an earlier placement, for algorithms that can start from one. */
  start?: string[];
  team?: Team;
}

const SOLVER_MEMORY_BYTES = 2 ** 30;
const MOST_TRACE_POINTS = 400;
const unwatched: JobContext = { progress: () => undefined, stopped: () => false };

/** Runs the solver alone, against the clock. It sees the lenient problem, so its bounds hold for the real one. */
export async function runSolver(
  model: Model,
  request: SolveRequest,
  job: JobContext,
): Promise<{ solution: Solution; seconds: number; trace: TracePoint[] }> {
  const solver = findSolver(request.algorithm);
  const parameters = resolveParameters(solver, request.parameters);
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const secondsLeft = (): number => (job.stopped() ? 0 : (parameters.timeLimit ?? Infinity) - elapsed());
  let trace: TracePoint[] = [];
  let message = 'Solving';
  const context: SolveContext = {
    parameters,
    secondsLeft,
    expired: () => secondsLeft() <= 0,
    memoryBytes: SOLVER_MEMORY_BYTES,
    progress: (latest, fraction) => job.progress({ message: (message = latest), fraction, point: trace.at(-1) }),
    improved({ cost, lowerBound }) {
      const point = { seconds: elapsed(), cost: model.money(cost), lowerBound: model.money(lowerBound) };
      if (trace.length >= MOST_TRACE_POINTS) trace = trace.filter((_, index) => index % 2 === 0);
      trace.push(point);
      job.progress({ message, point });
    },
    nodeName: (node) => labelOf(model.network.nodes[node]),
    start: request.start && sitesOf(model, request.start).sites,
    team: request.team,
  };
  const refuseIfStopped = (): void => {
    if (job.stopped() && !solver.anytime) throw new HeadwaterError('cancelled', 'The run was stopped.');
  };
  try {
    return { solution: await solver.solve(model.lenient, context), seconds: elapsed(), trace };
  } finally {
    refuseIfStopped();
  }
}

/** A placement that fits only thanks to rounding in its favour gets the sites that settle the doubt. */
function settleRounding(model: Model, solver: Solver, solution: Solution): Solution {
  if (solver.mayOverload || model.lenient === model.problem || placementFits(model.problem, solution.sites)) {
    return solution;
  }
  const sites = repairPlacement(model.problem, solution.sites);
  if (!sites) {
    throw new HeadwaterError(
      'limit',
      'Whether any placement fits depends on digits too fine to compute with. Round the demands and capacities.',
    );
  }
  const note = 'The first answer was too close to call after rounding, so sites were added greedily until it fits.';
  return { ...solution, sites, guarantee: null, notes: [...(solution.notes ?? []), note] };
}

/** One verified answer: the only way from a model to a result. */
export async function solveModel(model: Model, request: SolveRequest, job: JobContext = unwatched): Promise<Outcome> {
  const solver = findSolver(request.algorithm);
  const infeasible = findInfeasibility(model);
  if (infeasible) return infeasible;
  const { solution, seconds, trace } = await runSolver(model, request, job);
  job.progress({ message: 'Verifying', point: trace.at(-1) });
  const result = grade(model, solver.id, settleRounding(model, solver, solution), seconds);
  if (!solver.mayOverload && !fits(result)) refuseClaim(solver.id, 'its placement does not fit');
  return trace.length > 0 ? { ...result, trace } : result;
}
