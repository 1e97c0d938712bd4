import { loadHighs } from '../linear/highs';
import { takeTurns, type Steps, type Task } from '../task';
import { proveByFlowCuts } from './flow-cuts/branch-and-cut';
import { closeLeastUseful } from './greedy';
import type { Instance } from './instance';
import { hasOnlyLanes } from './lagrangian/assignment-table';
import { proveByLagrangian } from './lagrangian/branch-and-bound';
import { PlacementFlow } from './placement-flow';
import type { Run } from './run';
import { anneal } from './search/annealing';

/** The search's claim on the leading thread, against a proof's claim of 1. */
const SEARCH_WEIGHT = { gaining: 1, stalled: 0.15, assisted: 0.03 };
/** The search counts as gaining for this long after a cheaper placement, and for this share of the time so far. */
const GAINING = { seconds: 0.2, share: 0.3 };

/** A warm flow from `sites`, less those that do not pay. It is offered if it fits. Null if the run ends first. */
export function startFrom(run: Run, sites: readonly number[]): PlacementFlow | null {
  const flow = new PlacementFlow(run.instance);
  if (!flow.moveTo(sites, run.over)) return null;
  if (flow.fits) run.incumbent.offer(flow.sites, flow.total);
  closeLeastUseful(flow, run.over);
  if (flow.fits) run.incumbent.offer(flow.sites, flow.total);
  return flow;
}

/** The assignment model is exact unless capacities limit links that several routes share. */
const suitsLagrangian = (instance: Instance): boolean => !instance.limitsLinks || hasOnlyLanes(instance);

async function beginProof(run: Run): Promise<Steps> {
  return suitsLagrangian(run.instance) ? proveByLagrangian(run) : proveByFlowCuts(run, await loadHighs());
}

/** Every thread searches. The leading one also proves, which takes an incumbent. */
export async function improveAndProve(run: Run, flow: PlacementFlow): Promise<void> {
  const { incumbent } = run;
  const started = performance.now();
  const searchWeight = (): number => {
    if (incumbent.isAssisted) return SEARCH_WEIGHT.assisted;
    const patience = GAINING.seconds + (GAINING.share * (performance.now() - started)) / 1000;
    return incumbent.secondsWithoutGain < patience ? SEARCH_WEIGHT.gaining : SEARCH_WEIGHT.stalled;
  };
  const tasks: Task[] = [{ begin: () => anneal(run, flow), weight: searchWeight }];
  if (run.leads) tasks.push({ begin: () => beginProof(run), weight: () => 1 });
  await takeTurns(run, tasks);
}
