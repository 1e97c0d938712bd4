import type { FlowModel } from '../../proof/flow-model';
import { RoughLoop, type Stage } from '../../proof/rough-loop';
import type { Steps } from '../../task';
import type { Reduction } from '../reduce/reduce';
import type { Run } from '../run';
import { shareGuidance } from './guidance';

const HURRIED: Stage = { restarts: 1, stall: 0.3, covering: true, everywhere: false, hurried: true };
const THOROUGH: Stage = { restarts: 2, stall: 0.005, covering: true, everywhere: false };

/** The fixed sites cost nothing here, and are added afterwards. */
function toFlowModel({ problem, output: mostAdded }: Reduction): FlowModel {
  const pricing = {
    siteCost: problem.cost.map((cost, v) => (problem.required[v] ? 0 : cost)),
    handling: new Float64Array(problem.nodeCount),
    linkPrice: new Float64Array(problem.linkCount),
    penalty: Infinity,
    minSites: 0,
    maxSites: Infinity,
  };
  const output = problem.supply.map((supply, v) =>
    Math.min(problem.totalDemand, problem.candidate[v] ? supply : 0, problem.required[v] ? Infinity : mostAdded[v]),
  );
  return { problem, pricing, output, coverage: null, needsFlows: true };
}

/** A bound for networks too large to branch on: rounds of flow covers and covering cuts on the flow model. */
export function* boundLargeNetwork(run: Run, districtNodes?: readonly number[]): Steps {
  const { incumbent, reduction } = run;
  const { fixedCost } = reduction;
  const costPerSite = incumbent.cost / Math.max(1, incumbent.sites.length);
  const loop = new RoughLoop(toFlowModel(reduction), run, costPerSite, districtNodes);
  const withoutFixed = {
    get cost(): number {
      return incumbent.cost - fixedCost;
    },
    get cutoff(): number {
      return incumbent.cutoff - fixedCost;
    },
    raiseBound: (bound: number): void => incumbent.raiseBound(bound + fixedCost),
  };
  const guide = (): void => shareGuidance(incumbent.board, reduction.origin, loop.relaxation);
  incumbent.isBoundClimbing = true;
  yield* loop.cutUntilStalled(HURRIED, withoutFixed, guide);
  incumbent.isBoundClimbing = false;
  if (!incumbent.proven) yield* loop.cutUntilStalled(THOROUGH, withoutFixed, guide);
}
