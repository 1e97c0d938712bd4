import type { Graph } from '../flow/graph';
import type { Deliveries } from '../../shared/map-view';

function mainSuppliers({ site, customer, amount }: Deliveries, nodeCount: number): Int32Array {
  const supplier = new Int32Array(nodeCount).fill(-1);
  const most = new Float64Array(nodeCount);
  customer.forEach((v, row) => {
    if (amount[row] <= most[v]) return;
    most[v] = amount[row];
    supplier[v] = site[row];
  });
  return supplier;
}

/**
 * Per node, the site whose service area it lies in; -1 if no flow reaches it. A site lies in its own area, a customer
 * in that of the site that delivers most to it, and a node that only passes goods on in the area that sends it most.
 * Takes nodes in the order of the flow, which has no cycle. Cost: O(n + m).
 */
export function servedBy(
  graph: Graph,
  deliveries: Deliveries,
  linkFlow: Float64Array,
  sites: readonly number[],
): Int32Array {
  const { first, to, link, forward } = graph;
  const nodeCount = first.length - 1;
  const flow = Float64Array.from(link, (along, arc) => (forward[along] === arc ? linkFlow[along] : -linkFlow[along]));
  const area = mainSuppliers(deliveries, nodeCount);
  for (const site of sites) area[site] = site;
  const awaited = new Int32Array(nodeCount);
  for (let arc = 0; arc < flow.length; arc++) if (flow[arc] > 0) awaited[to[arc]]++;

  const received = new Float64Array(nodeCount);
  const ready = Array.from(awaited.keys()).filter((v) => awaited[v] === 0);
  for (const v of ready) {
    let most = area[v] >= 0 ? Infinity : 0;
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      const sender = area[to[arc]];
      if (flow[arc] < 0 && sender >= 0 && (received[sender] -= flow[arc]) > most) {
        most = received[sender];
        area[v] = sender;
      }
    }
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      if (flow[arc] < 0 && area[to[arc]] >= 0) received[area[to[arc]]] = 0;
      if (flow[arc] > 0 && --awaited[to[arc]] === 0) ready.push(to[arc]);
    }
  }
  return area;
}
