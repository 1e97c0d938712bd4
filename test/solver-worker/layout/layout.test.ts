import { describe, expect, it } from 'vitest';
import type { Layout } from '../../../shared/map-view';
import { boxAround, boxesMeet } from '../../../shared/map/geometry';
import { adaptLayout } from '../../../shared/map/positions';
import { applyEdits } from '../../../shared/model/apply-edits';
import type { Network, NetworkNode } from '../../../shared/model/network';
import { seededRandom } from '../../../solver-worker/random';
import { computeLayout, layoutToStore } from '../../../solver-worker/layout';
import { Repulsion } from '../../../solver-worker/layout/repulsion';
import { decodeLayout, encodeLayout } from '../../../solver-worker/layout/stored';
import { randomProblem, toNetwork } from '../../support/problems';

function networkOf(count: number, ends: number[][], fields: Record<number, Partial<NetworkNode>> = {}): Network {
  return {
    name: 'Shape',
    directed: false,
    nodes: Array.from({ length: count }, (_, v) => ({ id: String(v), ...fields[v] })),
    links: ends.map(([from, to], link) => ({
      id: String(link),
      source: String(from),
      target: String(to),
      capacity: 1,
    })),
  };
}

const range = (count: number) => Array.from({ length: count }, (_, v) => v);
const path = (count: number, first = 0) => range(count - 1).map((v) => [first + v, first + v + 1]);
const distance = ({ x, y }: Layout, v: number, w: number) => Math.hypot(x[v] - x[w], y[v] - y[w]);
const spots = ({ x, y }: Layout) => new Set(Array.from(x, (_, v) => `${x[v]} ${y[v]}`));

describe('computeLayout', () => {
  it('gives every node of an awkward network a spot of its own, the same each time', () => {
    const star = networkOf(
      300,
      range(299).map((v) => [0, v + 1]),
    );
    for (const network of [
      networkOf(0, []),
      networkOf(50, []),
      star,
      ...range(60).map((seed) => toNetwork(randomProblem(seed))),
    ]) {
      const layout = computeLayout(network);
      expect([...layout.x, ...layout.y].every(Number.isFinite)).toBe(true);
      expect(spots(layout).size).toBe(network.nodes.length);
      expect(computeLayout(network)).toEqual(layout);
    }
  });

  it('unfolds a grid, so that all its squares face the same way', () => {
    const side = 30;
    const ends = range(side * side).flatMap((v) => [
      ...(v % side ? [[v - 1, v]] : []),
      ...(v >= side ? [[v - side, v]] : []),
    ]);
    const { x, y } = computeLayout(networkOf(side * side, ends));
    const corners = range(side * side).filter((v) => v % side && v >= side);
    const facing = corners.map((v) =>
      Math.sign((x[v - 1] - x[v]) * (y[v - side] - y[v]) - (y[v - 1] - y[v]) * (x[v - side] - x[v])),
    );
    expect(new Set(facing).size).toBe(1);
  });

  it('packs components apart', () => {
    const { x, y } = computeLayout(networkOf(45, [...path(20), [0, 19], ...path(20, 20), [20, 39], ...path(5, 40)]));
    const [a, b, c] = [range(20), range(20).map((v) => v + 20), [40, 41, 42, 43, 44]].map((part) =>
      boxAround(x, y, part),
    );
    expect([boxesMeet(a, b), boxesMeet(a, c), boxesMeet(b, c)]).toEqual([false, false, false]);
  });

  it('keeps given positions, and puts the other nodes between and beside them', () => {
    const layout = computeLayout(
      networkOf(6, [...path(3), [2, 3], [4, 5]], { 0: { lon: 10, lat: 50 }, 2: { lon: 12, lat: 50 } }),
    );
    expect(layout.geographic).toBe(true);
    expect([layout.x[0], layout.y[0], layout.x[2], layout.y[2]]).toEqual([10, 50, 12, 50]);
    expect(Math.hypot(layout.x[1] - 11, layout.y[1] - 50)).toBeLessThan(0.2);
    expect(distance(layout, 3, 2)).toBeLessThan(1);
    expect(Math.max(layout.y[4], layout.y[5])).toBeLessThan(50);
    expect(spots(layout).size).toBe(6);
  });

  it('takes many nodes at 0, 0 to have no position', () => {
    const nowhere = { lon: 0, lat: 0 };
    const layout = computeLayout(networkOf(3, path(3), { 0: nowhere, 1: nowhere, 2: nowhere }));
    expect([layout.geographic, spots(layout).size]).toEqual([false, 3]);
  });

  it('lays out a path of 30,000 nodes', () => {
    expect(computeLayout(networkOf(30_000, path(30_000))).x.every(Number.isFinite)).toBe(true);
  });
});

describe('a stored layout', () => {
  const imported = networkOf(8, path(8));
  const stored = layoutToStore(imported);

  it('leaves all other nodes where they were when one is moved, added or deleted', () => {
    const edited = applyEdits(imported, [
      { kind: 'delete-node', id: '0' },
      { kind: 'update-node', id: '3', fields: { x: 5, y: 7 } },
      { kind: 'add-node', id: 'linked', fields: {} },
      { kind: 'add-node', id: '__proto__', fields: {} },
      { kind: 'add-link', link: { id: 'new', source: '7', target: 'linked', capacity: 1 } },
    ]);
    const layout = adaptLayout(stored, edited);
    for (const v of [1, 2, 4, 5, 6, 7]) expect([layout.x[v - 1], layout.y[v - 1]]).toEqual([stored.x[v], stored.y[v]]);
    expect([layout.x[2], layout.y[2]]).toEqual([5, 7]);
    expect(distance(layout, 7, 6)).toBeLessThan(200);
    expect(spots(layout).size).toBe(9);
  });

  it('reads back exactly, and is not trusted when damaged', () => {
    const layout = computeLayout(imported);
    const bytes = encodeLayout(layout);
    expect(decodeLayout(bytes, 8)).toEqual(layout);
    expect(decodeLayout(bytes.slice(0, -1), 8)).toBeNull();
    expect(decodeLayout(bytes.slice().fill(255, 1, 9), 8)).toBeNull();
  });
});

it('approximates the push of all points on each other to a few percent', () => {
  const random = seededRandom(1);
  const [x, y] = [0, 1].map(() => Float64Array.from(range(600), () => 40 * random()));
  const repulsion = new Repulsion(x, y);
  repulsion.update();
  let [error, size] = [0, 0];
  for (const v of range(600)) {
    const exact = (axis: Float64Array) =>
      range(600).reduce(
        (sum, w) => sum + (axis[v] - axis[w]) / ((x[v] - x[w]) ** 2 + (y[v] - y[w]) ** 2 + 1e-4) ** 1.5,
        0,
      );
    error += Math.hypot(repulsion.forceX[v] - exact(x), repulsion.forceY[v] - exact(y));
    size += Math.hypot(exact(x), exact(y));
  }
  expect(error / size).toBeLessThan(0.08);
});
