import { loadHighs } from '../linear/highs';
import { takeTurns, type Steps, type Task } from '../task';
import { proveByFlowCuts } from './flow-cuts/branch-and-cut';
import { totalCostOf, type Instance } from './instance';
import { proveByLagrangian } from './lagrangian/branch-and-bound';
import type { Run } from './run';
import { anneal } from './search/annealing';

/** The search's claim on the leading thread, against a proof's claim of 1. */
const SEARCH_WEIGHT = { gaining: 1, stalled: 0.15, waiting: 0.03 };
/** The search counts as gaining for this long after a cheaper placement, and for this share of the time so far. */
const GAINING = { seconds: 0.2, share: 0.3 };

/** The search waits for a relaxation for at most this share of the time. */
const MOST_WAITING = 0.2;

/** Offers `sites`, which meet the demand and are not too few, unless they are too many. */
export function offerFirst({ instance, incumbent }: Run, sites: readonly number[]): void {
  if (sites.length <= instance.pricing.maxSites) incumbent.offer(sites, totalCostOf(instance, sites));
}

/** The assignment model is exact unless capacities limit links that routes share. Pure covering does better with cuts. */
const suitsLagrangian = ({ needsFlows, limitsLinks, hasOnlyLanes }: Instance): boolean =>
  needsFlows && (!limitsLinks || hasOnlyLanes);

async function beginProof(run: Run): Promise<Steps> {
  return suitsLagrangian(run.instance) ? proveByLagrangian(run) : proveByFlowCuts(run, await loadHighs());
}

/** Every thread searches. The leading one also proves, which takes an incumbent. */
export async function improveAndProve(run: Run, start: readonly number[]): Promise<void> {
  const { incumbent } = run;
  const started = performance.now();
  const leftAfterWaiting = (1 - MOST_WAITING) * run.secondsLeft();
  const searchWeight = (): number => {
    // The Lagrangian root soon gives a far better start than the first placement.
    const awaitsRoot =
      suitsLagrangian(run.instance) && incumbent.board.guidanceVersion === 0 && run.secondsLeft() > leftAfterWaiting;
    if (incumbent.isAssisted || awaitsRoot) return SEARCH_WEIGHT.waiting;
    const patience = GAINING.seconds + (GAINING.share * (performance.now() - started)) / 1000;
    return incumbent.secondsWithoutGain < patience ? SEARCH_WEIGHT.gaining : SEARCH_WEIGHT.stalled;
  };
  const tasks: Task[] = run.leads ? [{ begin: () => beginProof(run), weight: () => 1 }] : [];
  // The Lagrangian search rounds its own relaxations.
  tasks.push({ begin: () => anneal(run, start, { rounds: !suitsLagrangian(run.instance) }), weight: searchWeight });
  await takeTurns(run, tasks);
}
