/**
 * Pivot MDS (Brandes and Pich): the two main axes of the hop distances from a few far-flung nodes.
 * It gets the overall shape of a connected graph without folds, though it piles up the details.
 * Cost: O(k (n + m) + k^2 n) for k pivots.
 */
import type { Graph } from '../../shared/map/topology';
import type { Random } from '../random';
import { blankDrawing, type Drawing } from './drawing';

const PIVOTS = 30;
const POWER_STEPS = 60;

function hopsFrom({ size, first, neighbour }: Graph, start: number): Float64Array {
  const hops = new Float64Array(size).fill(-1);
  const queue = [start];
  hops[start] = 0;
  for (const v of queue) {
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      if (hops[neighbour[slot]] >= 0) continue;
      hops[neighbour[slot]] = hops[v] + 1;
      queue.push(neighbour[slot]);
    }
  }
  return hops;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

function addMultiple(target: Float64Array, source: Float64Array, factor: number): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * source[index];
}

/** One column for each pivot: squared distances, with the means of rows and columns taken out. */
function centredColumns(graph: Graph): Float64Array[] {
  const count = Math.min(PIVOTS, graph.size);
  const nearest = new Float64Array(graph.size).fill(Infinity);
  const rowMeans = new Float64Array(graph.size);
  const columns: Float64Array[] = [];
  for (let pivot = 0; columns.length < count;) {
    const hops = hopsFrom(graph, pivot);
    const mean = dot(hops, hops) / graph.size;
    const column = hops.map((distance) => distance * distance - mean);
    columns.push(column);
    addMultiple(rowMeans, column, 1 / count);
    for (let v = 0; v < graph.size; v++) nearest[v] = Math.min(nearest[v], hops[v]);
    for (let v = 0; v < graph.size; v++) if (nearest[v] > nearest[pivot]) pivot = v;
  }
  for (const column of columns) addMultiple(column, rowMeans, -1);
  return columns;
}

function mainAxis(matrix: Float64Array[], across: Float64Array | null, random: Random): Float64Array {
  let axis = Float64Array.from(matrix, () => random() - 0.5);
  for (let step = 0; step < POWER_STEPS; step++) {
    const next = Float64Array.from(matrix, (row) => dot(row, axis));
    if (across) addMultiple(next, across, -dot(next, across));
    const length = Math.sqrt(dot(next, next)) || 1;
    axis = next.map((value) => value / length);
  }
  return axis;
}

export function pivotMds(graph: Graph, random: Random): Drawing {
  const columns = centredColumns(graph);
  const products = columns.map((column) => Float64Array.from(columns, (other) => dot(column, other)));
  const major = mainAxis(products, null, random);
  const minor = mainAxis(products, major, random);
  const drawing = blankDrawing(graph.size);
  columns.forEach((column, pivot) => {
    addMultiple(drawing.x, column, major[pivot]);
    addMultiple(drawing.y, column, minor[pivot]);
  });
  return drawing;
}
