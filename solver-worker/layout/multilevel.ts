/**
 * A spring and charge drawing of a connected graph, after Hu's multilevel method: merge neighbours until the graph is
 * small, draw that by pivot MDS, then undo the merges level by level and let the forces settle each time.
 * Each level has at most half the nodes of the one below. Cost: O(n log n + m) for each round of settling.
 */
import { neighboursOf, simpleGraph, type Graph } from '../../shared/map/topology';
import { shuffle, type Random } from '../random';
import { blankDrawing, layFlat, meanLinkLength, scaleDrawing, type Drawing } from './drawing';
import { pivotMds } from './pivot-mds';
import { Repulsion } from './repulsion';

const COARSEST_SIZE = 100;
const MAX_ROUNDS = 250;
/** Node moves that one level of the whole network may take: large ones get fewer rounds. */
const MOVES_PER_LEVEL = 400_000;
const MIN_ROUNDS = 8;

interface Level {
  graph: Graph;
  /** Per node of the level below: the node of `graph` that it was merged into. */
  group: Int32Array;
}

/** Pairs each node with its least connected free neighbour; one left over joins its smallest neighbouring group. */
function coarsen(fine: Graph, random: Random): Level {
  const { size, first, neighbour } = fine;
  const degree = (v: number): number => first[v + 1] - first[v];
  const group = new Int32Array(size).fill(-1);
  const members: number[] = [];
  for (const v of shuffle(Int32Array.from(group.keys()), random)) {
    if (group[v] >= 0) continue;
    let mate = -1;
    let smallest = -1;
    for (const w of neighboursOf(fine, v)) {
      if (group[w] < 0 && (mate < 0 || degree(w) < degree(mate))) mate = w;
      if (group[w] >= 0 && (smallest < 0 || members[group[w]] < members[smallest])) smallest = group[w];
    }
    if (mate >= 0) group[v] = group[mate] = members.push(2) - 1;
    else members[(group[v] = smallest)]++;
  }
  const tail = new Int32Array(neighbour.length);
  for (let v = 0; v < size; v++) tail.fill(group[v], first[v], first[v + 1]);
  return { graph: simpleGraph(members.length, { tail, head: neighbour.map((w) => group[w]) }), group };
}

/** Moves every node along its net force, by a step that shrinks from `firstStep` links to almost nothing. */
function settle(graph: Graph, drawing: Drawing, rounds: number, firstStep: number): void {
  const { size, first, neighbour } = graph;
  const { x, y } = drawing;
  const repulsion = new Repulsion(x, y);
  const { forceX, forceY } = repulsion;
  const driftX = new Float64Array(size);
  const driftY = new Float64Array(size);
  for (let round = 0; round < rounds; round++) {
    repulsion.update();
    const charge = balancingCharge(graph, drawing, repulsion);
    const step = firstStep * (0.03 / firstStep) ** (round / rounds);
    for (let v = 0; v < size; v++) {
      let pullX = charge * forceX[v];
      let pullY = charge * forceY[v];
      for (let slot = first[v]; slot < first[v + 1]; slot++) {
        const dx = x[neighbour[slot]] - x[v];
        const dy = y[neighbour[slot]] - y[v];
        const length = Math.sqrt(dx * dx + dy * dy);
        pullX += dx * length;
        pullY += dy * length;
      }
      // Momentum lets a whole branch swing out, which single steps would only shake.
      const stride = step / (Math.sqrt(pullX * pullX + pullY * pullY) + step);
      x[v] += driftX[v] = 0.6 * driftX[v] + stride * pullX;
      y[v] += driftY[v] = 0.6 * driftY[v] + stride * pullY;
    }
  }
}

/** The charge at which the drawing as a whole would neither grow nor shrink, so that no rounds are spent on its size. */
function balancingCharge({ size, first, neighbour }: Graph, { x, y }: Drawing, { forceX, forceY }: Repulsion): number {
  let inwards = 0;
  let outwards = 0;
  for (let v = 0; v < size; v++) {
    outwards += forceX[v] * x[v] + forceY[v] * y[v];
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      const squared = (x[neighbour[slot]] - x[v]) ** 2 + (y[neighbour[slot]] - y[v]) ** 2;
      inwards += (squared * Math.sqrt(squared)) / 2;
    }
  }
  return outwards > 0 ? inwards / outwards : 1;
}

/** Each node starts between its own group and its neighbours' groups. */
function refine(fine: Graph, group: Int32Array, coarse: Drawing): Drawing {
  const drawing = blankDrawing(fine.size);
  for (let v = 0; v < fine.size; v++) {
    const share = 0.5 / (fine.first[v + 1] - fine.first[v]);
    drawing.x[v] = coarse.x[group[v]] / 2;
    drawing.y[v] = coarse.y[group[v]] / 2;
    for (let slot = fine.first[v]; slot < fine.first[v + 1]; slot++) {
      drawing.x[v] += share * coarse.x[group[fine.neighbour[slot]]];
      drawing.y[v] += share * coarse.y[group[fine.neighbour[slot]]];
    }
  }
  return drawing;
}

/** Links come out 1 long on average. `share` is this graph's part of the whole network, and so of the effort. */
export function drawConnected(graph: Graph, share: number, random: Random): Drawing {
  if (graph.size <= 2) return { x: Float64Array.of(0, 1).slice(0, graph.size), y: new Float64Array(graph.size) };
  const polish = (level: Graph, drawing: Drawing, firstStep: number): Drawing => {
    scaleDrawing(drawing, 1 / meanLinkLength(level, drawing));
    for (let v = 0; v < level.size; v++) {
      drawing.x[v] += 0.3 * (random() - 0.5);
      drawing.y[v] += 0.3 * (random() - 0.5);
    }
    const rounds = Math.round((MOVES_PER_LEVEL * share) / level.size);
    settle(level, drawing, Math.max(MIN_ROUNDS, Math.min(MAX_ROUNDS, rounds)), firstStep);
    return drawing;
  };

  const graphs = [graph];
  const groups: Int32Array[] = [];
  while (graphs[0].size > COARSEST_SIZE) {
    const level = coarsen(graphs[0], random);
    // A star collapses to a point, which has no shape to hand down.
    if (level.graph.size < 3) break;
    graphs.unshift(level.graph);
    groups.unshift(level.group);
  }
  let drawing = polish(graphs[0], pivotMds(graphs[0], random), 0.6);
  groups.forEach((group, depth) => {
    drawing = polish(graphs[depth + 1], refine(graphs[depth + 1], group, drawing), 0.4);
  });
  scaleDrawing(drawing, 1 / meanLinkLength(graph, drawing));
  layFlat(drawing);
  return drawing;
}
