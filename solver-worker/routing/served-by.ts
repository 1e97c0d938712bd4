import type { Graph } from '../flow/graph';

/**
 * Per node, the site whose service area it lies in; -1 if no flow reaches it. A site lies in its own area, and any other
 * node in the one that sends it most. Takes nodes in the order of the flow, which has no cycle. Cost: O(n + m).
 */
export function servedBy({ first, to }: Graph, flow: Float64Array, sites: readonly number[]): Int32Array {
  const nodeCount = first.length - 1;
  const area = new Int32Array(nodeCount).fill(-1);
  for (const site of sites) area[site] = site;
  const awaited = new Int32Array(nodeCount);
  for (let arc = 0; arc < flow.length; arc++) if (flow[arc] > 0) awaited[to[arc]]++;

  const received = new Float64Array(nodeCount);
  const ready = Array.from(awaited.keys()).filter((v) => awaited[v] === 0);
  for (const v of ready) {
    let most = area[v] === v ? Infinity : 0;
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
