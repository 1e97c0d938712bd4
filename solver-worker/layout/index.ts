import type { Layout, StoredLayout } from '../../shared/map-view';
import { boxAround } from '../../shared/map/geometry';
import { isLaneNetwork, nearestLanes } from '../../shared/map/lanes';
import {
  givenPositions,
  isComplete,
  placeBesideNeighbours,
  placedNodes,
  typicalLength,
} from '../../shared/map/positions';
import { linkEnds, neighboursOf, simpleGraph, type Graph } from '../../shared/map/topology';
import type { Network } from '../../shared/model/network';
import { seededRandom } from '../random';
import { drawConnected } from './multilevel';
import { packDrawings } from './packing';

interface Component {
  /** Node i of `graph` is nodes[i] of the network. */
  nodes: number[];
  graph: Graph;
}

/** The components without a position, each renumbered in breadth-first order, which keeps neighbours close in memory. */
function unplacedComponents(graph: Graph, layout: Layout): Component[] {
  const local = new Int32Array(graph.size).fill(-1);
  const components: Component[] = [];
  for (let start = 0; start < graph.size; start++) {
    if (local[start] >= 0 || !Number.isNaN(layout.x[start])) continue;
    const nodes = [start];
    const first = [0];
    const neighbour: number[] = [];
    local[start] = 0;
    for (const v of nodes) {
      for (const w of neighboursOf(graph, v)) {
        if (local[w] < 0) local[w] = nodes.push(w) - 1;
        neighbour.push(local[w]);
      }
      first.push(neighbour.length);
    }
    components.push({
      nodes,
      graph: { size: nodes.length, first: Int32Array.from(first), neighbour: Int32Array.from(neighbour) },
    });
  }
  return components;
}

/**
 * A position for every node, the same on every call. Given positions are kept, nodes linked to them go beside them,
 * and components without any are drawn by forces and packed underneath.
 */
export function computeLayout(network: Network): Layout {
  const layout = givenPositions(network);
  if (isComplete(layout)) return layout;

  const ends = linkEnds(network);
  const graph = simpleGraph(network.nodes.length, isLaneNetwork(network, ends) ? nearestLanes(network, ends) : ends);
  const length = typicalLength(graph, layout);
  placeBesideNeighbours(graph, layout, length);

  const placed = boxAround(layout.x, layout.y, placedNodes(layout));
  const components = unplacedComponents(graph, layout);
  const random = seededRandom(1);
  const drawings = components.map((part) => drawConnected(part.graph, part.graph.size / graph.size, random));
  const packed = packDrawings(drawings);
  // On the globe there is only so much room.
  const room = layout.geographic ? Math.min(placed.top + 85, 90) : Infinity;
  const unit = Math.min(length, Math.max(room, 1) / (1 + Math.max(packed.width, packed.height)));
  components.forEach(({ nodes }, part) => {
    nodes.forEach((v, local) => {
      layout.x[v] = placed.left + unit * drawings[part].x[local];
      layout.y[v] = placed.top - unit * (1 + drawings[part].y[local]);
    });
  });
  return layout;
}

/** What the project file keeps of an imported network's layout. `adaptLayout` fits it to any scenario. */
export const layoutToStore = (imported: Network): StoredLayout => ({
  ...computeLayout(imported),
  ids: imported.nodes.map((node) => node.id),
});
