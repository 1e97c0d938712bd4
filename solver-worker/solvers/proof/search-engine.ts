import { FlowEngine } from '../../flow/flow-engine';
import { bundledGraphOf } from '../../flow/graph';
import { flagged, type Problem } from '../../model/problem';

/** A flow engine with the required sites open, over merged parallel links. */
export function searchEngine(problem: Problem): FlowEngine {
  const engine = new FlowEngine(problem, bundledGraphOf(problem));
  engine.openAll(flagged(problem.required));
  return engine;
}
