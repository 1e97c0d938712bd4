import type { Flow, FlowTask } from '../flow/cheapest-flow';

/** An amount that travels one path, in the task's units. `price` is for one unit, handling included. */
export interface PathFlow {
  site: number;
  customer: number;
  amount: number;
  distance: number;
  price: number;
}

type Parcel = Omit<PathFlow, 'customer'>;

/** Takes `amount` off the end of `parcels`, splitting at most one. */
function takeFrom(parcels: Parcel[], amount: number, take: (parcel: Parcel) => void): void {
  for (let left = amount; left > 0;) {
    const last = parcels[parcels.length - 1];
    const part = Math.min(left, last.amount);
    take({ ...last, amount: part });
    left -= part;
    if ((last.amount -= part) === 0) parcels.pop();
  }
}

/**
 * Splits a flow without cycles into paths from sites, and gives them customer by customer, in the order of the flow.
 * A site serves itself first; otherwise a node keeps what has come furthest, so that it goes no further.
 * Paths travel together as one parcel until they part, so a long shared route is walked once.
 */
export function splitIntoPaths(task: FlowTask, flow: Flow, length: Float64Array, take: (path: PathFlow) => void): void {
  const { first, to, link } = task.graph;
  const { along, given, unmet } = flow;
  const awaited = new Int32Array(given.length);
  for (let arc = 0; arc < along.length; arc++) if (along[arc] > 0) awaited[to[arc]]++;
  const arrived = new Map<number, Parcel[]>();

  const ready = Array.from(awaited.keys()).filter((v) => awaited[v] === 0 && given[v] > 0);
  for (const v of ready) {
    const parcels = (arrived.get(v) ?? []).sort((a, b) => a.distance - b.distance);
    arrived.delete(v);
    if (given[v] > 0) parcels.push({ site: v, amount: given[v], distance: 0, price: task.handling[v] });
    takeFrom(parcels, task.demand[v] - unmet[v], (parcel) => take({ ...parcel, customer: v }));
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      if (along[arc] <= 0) continue;
      const onward = arrived.get(to[arc]) ?? [];
      arrived.set(to[arc], onward);
      takeFrom(parcels, along[arc], (parcel) => {
        parcel.distance += length[link[arc]];
        parcel.price += task.price[link[arc]];
        onward.push(parcel);
      });
      if (--awaited[to[arc]] === 0) ready.push(to[arc]);
    }
  }
}
