import { graphOf } from '../flow/graph';
import type { Problem } from '../model/problem';
import type { Outage } from './outage';

/** Per node, its place in a depth-first walk of the network. */
function walkOrder(problem: Problem): Int32Array {
  const { first, to } = graphOf(problem);
  const place = new Int32Array(problem.nodeCount).fill(-1);
  const stack = Array.from(place.keys()).reverse();
  for (let visited = 0; stack.length > 0;) {
    const v = stack.pop() as number;
    if (place[v] >= 0) continue;
    place[v] = visited++;
    for (let arc = first[v]; arc < first[v + 1]; arc++) if (place[to[arc]] < 0) stack.push(to[arc]);
  }
  return place;
}

/** So many keep their places, so that an answer which is cut short still has those that matter most. */
const TRIED_FIRST = 100;

/** Past the first few, each outage follows one nearby, and finds the spare supply that `during` left there. */
export function nearbyInTurn(problem: Problem, outages: readonly Outage[]): Outage[] {
  if (outages.length <= TRIED_FIRST) return [...outages];
  const place = walkOrder(problem);
  const placeOf = ({ kind, index }: Outage): number => place[kind === 'site' ? index : problem.tail[index]];
  return [...outages.slice(0, TRIED_FIRST), ...outages.slice(TRIED_FIRST).sort((a, b) => placeOf(a) - placeOf(b))];
}
