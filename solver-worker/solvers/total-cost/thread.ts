import { takeTurns, type Task } from '../best/task';
import { closeLeastUseful } from './greedy';
import { PlacementFlow } from './placement-flow';
import type { Run } from './run';
import { anneal } from './search/annealing';

/** One thread's part in a run, from sites that fit. */
export async function runThread(run: Run, start: readonly number[]): Promise<void> {
  const flow = new PlacementFlow(run.instance);
  flow.moveTo(start, () => false);
  closeLeastUseful(flow, run.over);
  if (flow.fits) run.incumbent.offer(flow.sites, flow.total);
  const tasks: Task[] = [{ begin: () => anneal(run, flow), weight: () => 1 }];
  await takeTurns({ standings: run.incumbent, over: run.over }, tasks);
}
