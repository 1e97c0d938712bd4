import { FlowEngine } from '../../../flow/flow-engine';
import { bundledGraphOf } from '../../../flow/graph';
import type { Steps } from '../../task';
import type { Run } from '../run';

/** The most that this may take, as a share of the time left. */
const SHARE_OF_TIME = 0.08;

/**
 * The instance with each site's output lowered to its maximum flow when it is alone, since a narrow place further out
 * often limits it more than its own links do. Every coefficient of a site in the flow model and its cuts falls with it.
 */
export function* withTightOutputs(run: Run): Steps<Run> {
  const { problem, candidates } = run.instance;
  const output = run.instance.output.slice();
  const engine = new FlowEngine(problem, bundledGraphOf(problem));
  let millisecondsLeft = 1000 * SHARE_OF_TIME * run.secondsLeft();
  for (const site of candidates) {
    if (millisecondsLeft <= 0) break;
    const started = performance.now();
    output[site] = Math.min(output[site], engine.gain(site));
    millisecondsLeft -= performance.now() - started;
    yield;
  }
  return { ...run, instance: { ...run.instance, output } };
}
