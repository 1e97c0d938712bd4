import { HeadwaterError } from '../../shared/errors';
import type { Flow, FlowTask, Potentials } from '../flow/cheapest-flow';

/** Of the costs summed along a path: well above rounding error, and well below the one part in 10^9 promised. */
const TOLERANCE = 1e-11;

function refuse(fault: string): never {
  throw new HeadwaterError('internal', `The verifier refused a flow: ${fault}.`);
}

/**
 * Checks a flow without trusting the method that found it. It must balance at every node within every limit, and by
 * complementary slackness it is a cheapest one if no arc with room has a negative reduced cost under the potentials.
 */
export function checkCheapest(task: FlowTask, { along, given, unmet }: Flow, potentials: Potentials): void {
  const { graph, demand, supply, capacity, price, handling, penalty } = task;
  const { scarcity, money, magnitude } = potentials;
  const root = demand.length;
  const checkArc = (from: number, to: number, amount: number, most: number, cost: number): void => {
    if (!(amount >= 0 && amount <= most)) refuse('it breaks a limit');
    const scarcer = +(cost === Infinity) + scarcity[from] - scarcity[to];
    const reducedCost = scarcer !== 0 ? scarcer * Infinity : (cost === Infinity ? 0 : cost) + money[from] - money[to];
    const tolerance = TOLERANCE * (magnitude[from] + magnitude[to]);
    if ((amount < most && reducedCost < -tolerance) || (amount > 0 && reducedCost > tolerance)) {
      refuse('a cheaper one exists');
    }
  };

  // A node that no site reaches has nothing to send, so its arcs need no potentials.
  const reached = Uint8Array.from(supply, (most) => +(most > 0));
  const queue = Array.from(reached.keys()).filter((v) => reached[v]);
  for (const v of queue) {
    for (let arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
      const w = graph.to[arc];
      checkArc(v, w, Math.max(0, along[arc]), capacity[arc], price[graph.link[arc]]);
      if (capacity[arc] === 0 || reached[w]) continue;
      reached[w] = 1;
      queue.push(w);
    }
  }
  for (let v = 0; v < root; v++) {
    checkArc(root, v, given[v], supply[v], handling[v]);
    checkArc(root, v, unmet[v], Infinity, penalty);
    let balance = given[v] + unmet[v] - demand[v];
    for (let arc = graph.first[v]; arc < graph.first[v + 1]; arc++) balance -= along[arc];
    if (balance !== 0 || unmet[v] > demand[v]) refuse('it does not balance');
  }
}
