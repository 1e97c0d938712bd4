import type { GreedyExplanation } from '../../shared/explain/explanation';
import { FlowEngine } from '../flow/flow-engine';
import type { Model } from '../model/model';
import { flagged } from '../model/problem';
import type { OpenedSite } from '../solvers/solver';

/** Finding where each gain lay takes a look at every node still in need, at every step. */
const MOST_LOOKS = 1.5e9;

/** Opens the sites again, one at a time. Opening only ever lowers a node's need, so each fall is demand won there. */
function replay(model: Model, order: readonly OpenedSite[]): GreedyExplanation {
  const { lenient: problem, network } = model;
  const engine = new FlowEngine(problem);
  const locatesGains = order.length * problem.nodeCount <= MOST_LOOKS;
  const needBefore = problem.demand.slice();
  let inNeed = locatesGains ? flagged(Uint8Array.from(needBefore, Math.sign)) : [];
  const won: GreedyExplanation['won'] = [];
  // Keeps each search among the nodes from which a need can still be reached.
  engine.deficientSet();
  const steps = order.map(({ site }) => {
    const gain = model.amount(engine.open(site));
    const gains = inNeed.filter((v) => engine.need[v] < needBefore[v]);
    won.push(gains.map((v) => ({ node: network.nodes[v].id, amount: model.amount(needBefore[v] - engine.need[v]) })));
    for (const v of gains) needBefore[v] = engine.need[v];
    inNeed = inNeed.filter((v) => needBefore[v] > 0);
    return { site: network.nodes[site].id, gain };
  });
  return locatesGains ? { order: steps, won } : { order: steps };
}

/** Under terms greedy has measured each opening itself, on the cheapest flow, which a later site may rearrange. */
export function explainOrder(model: Model, order: readonly OpenedSite[]): GreedyExplanation {
  if (!model.pricing) return replay(model, order);
  const { nodes } = model.network;
  return {
    order: order.map(({ site, gain = 0, saving }) => ({ site: nodes[site].id, gain: model.amount(gain), saving })),
  };
}
