import type { ParameterValues } from '../../shared/algorithms/algorithm';
import { HeadwaterError } from '../../shared/errors';
import { labelOf } from '../../shared/model/network';
import { doubtsAboutPlan } from '../../shared/plan-doubts';
import { fits, type Outcome, type TracePoint } from '../../shared/result';
import type { Model } from '../model/model';
import { sitesOf } from '../model/sites';
import { resolveParameters } from '../../shared/algorithms/parameters';
import { findSolver } from '../solvers';
import type { Solution, SolveContext, Solver, Team, TermsAnswer } from '../solvers/solver';
import { fitsExactly } from '../verify/close-calls';
import { evaluate } from '../verify/evaluate';
import { findInfeasibility, tooFewSites } from '../verify/infeasibility';
import { refuseClaim } from './claims';
import { grade } from './grade';
import { repairExactly, withCostsCapped } from './rounding';
import type { JobContext } from '../job';
import { refusalUnder } from '../../shared/algorithms/catalogue';
import { repairUnderTerms } from '../solvers/total-cost/greedy';
import { explain } from '../explain';
import { TimeBudget } from '../time-budget';

export interface SolveRequest {
  algorithm: string;
  parameters: Partial<ParameterValues>;
  /** Sources of an earlier placement, for algorithms that can start from one. */
  start?: string[];
  team?: Team;
  /** Adds `explanation` to the result. */
  explain?: boolean;
}

const SOLVER_MEMORY_BYTES = 2 ** 30;
const MOST_TRACE_POINTS = 400;
const unwatched: JobContext = { progress: () => undefined, stopped: () => false };

/** Transport only adds to a cost, so a bound on the sites still holds for the total. A guarantee does not carry over. */
function chosenBySiteCost(model: Model, { lowerBound, guarantee, notes = [], ...solution }: Solution): Solution {
  return {
    ...solution,
    lowerBound: model.money(lowerBound),
    guarantee: guarantee && `Of site cost only, not of the total: ${guarantee[0].toLowerCase()}${guarantee.slice(1)}`,
    notes: ['It chose by site cost alone. Transport and handling were added to its cost afterwards.', ...notes],
  };
}

/** Runs the solver alone, against the clock. It sees the lenient problem, so its bounds hold for the real one. */
export async function runSolver(
  given: Model,
  request: SolveRequest,
  job: JobContext,
): Promise<{ answer: TermsAnswer; seconds: number; trace: TracePoint[] }> {
  const solver = findSolver(request.algorithm);
  const parameters = resolveParameters(solver, request.parameters);
  const model = withCostsCapped(given);
  const { lenient, pricing } = model;
  const money = (cost: number): number => (pricing && solver.solveUnderTerms ? cost : model.money(cost));
  const { elapsed, secondsLeft, expired } = new TimeBudget(parameters.timeLimit ?? Infinity, job.stopped);
  let trace: TracePoint[] = [];
  let message = 'Solving';
  const context: SolveContext = {
    parameters,
    secondsLeft,
    expired,
    memoryBytes: SOLVER_MEMORY_BYTES,
    progress: (latest, fraction) => job.progress({ message: (message = latest), fraction, point: trace.at(-1) }),
    improved({ cost, lowerBound }) {
      const point = { seconds: elapsed(), cost: money(cost), lowerBound: money(lowerBound) };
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
  const solve = async (): Promise<TermsAnswer> => {
    if (!pricing) return solver.solve(lenient, context);
    if (solver.solveUnderTerms) return solver.solveUnderTerms(lenient, pricing, context);
    return chosenBySiteCost(model, await solver.solve(lenient, context));
  };
  try {
    return { answer: await solve(), seconds: elapsed(), trace };
  } finally {
    refuseIfStopped();
  }
}

/** A placement that fits only thanks to rounding in its favour gets the sites that settle the doubt. */
function settleRounding(model: Model, solver: Solver, solution: Solution): Solution {
  const { problem, lenient, pricing } = model;
  if (solver.mayOverload || lenient === problem) return solution;
  if (pricing ? evaluate(model, solution.sites).fits : fitsExactly(model, solution.sites)) return solution;
  const sites = pricing ? repairUnderTerms(problem, pricing, solution.sites) : repairExactly(model, solution.sites);
  if (!sites) {
    throw new HeadwaterError(
      'limit',
      'Whether any placement fits depends on digits too fine to compute with. Round the demands and capacities.',
    );
  }
  const note = 'The first answer fitted only after rounding, so sites were added greedily until it fits.';
  return { ...solution, sites, guarantee: null, notes: [...(solution.notes ?? []), note] };
}

/** One verified answer: the only way from a model to a result. */
export async function solveModel(given: Model, request: SolveRequest, job: JobContext = unwatched): Promise<Outcome> {
  const model = withCostsCapped(given);
  const solver = findSolver(request.algorithm);
  const infeasible = findInfeasibility(model);
  if (infeasible) return infeasible;
  const refusal = refusalUnder(solver, model.network.terms);
  if (refusal) throw new HeadwaterError('not-applicable', refusal);
  const { answer, seconds, trace } = await runSolver(model, request, job);
  if ('leastSites' in answer) return tooFewSites(model, answer.leastSites);
  job.progress({ message: 'Verifying', point: trace.at(-1) });
  const result = grade(model, solver.id, settleRounding(model, solver, answer), seconds);
  if (!solver.mayOverload && !fits(result)) refuseClaim(solver.id, 'its placement does not fit');
  if (request.explain && answer.working) result.explanation = explain(model, answer.working, answer.sites);
  const doubts = doubtsAboutPlan(given.network, result.sources);
  if (doubts.length > 0) {
    result.notes = [...doubts, ...(result.notes ?? [])];
    result.doubtful = true;
  }
  return trace.length > 0 ? { ...result, trace } : result;
}
