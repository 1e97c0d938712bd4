import { describe, expect, it } from 'vitest';
import { loadBaseMap, traceOutlines } from '../../../shared/map/base-map';
import { boxesMeet, fitView, toPage, type Point } from '../../../shared/map/geometry';
import { LabelSpace } from '../../../shared/map/labels';
import { linkLines, parallelRanks } from '../../../shared/map/link-shapes';
import { loadClasses, loadClassOf } from '../../../shared/map/load-classes';
import { leastSpan, positionAt, projectLayout, WORLD_WIDTH } from '../../../shared/map/projection';
import { territories, tintAreas } from '../../../shared/map/service-areas';
import { seededRandom } from '../../../solver-worker/random';

const page = { left: 0, top: 0, right: 800, bottom: 600 };
const unscaled = { scale: 1, x: 0, y: 0 };
const onGlobe = (...places: number[][]) =>
  projectLayout({
    geographic: true,
    x: Float64Array.from(places, ([lon]) => lon),
    y: Float64Array.from(places, ([, lat]) => lat),
  });

/** By the even-odd rule. */
function covers(rings: Point[][], { x, y }: Point) {
  const crosses = (a: Point, b: Point) => a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x);
  return rings.flatMap((ring) => ring.filter((a, at) => crosses(a, ring[(at + 1) % ring.length]))).length % 2 === 1;
}

describe('the projection', () => {
  it('has north at the top, and gives a position back', () => {
    const plane = onGlobe([-1.55, 53.8], [2.35, 48.85]);
    expect([plane.x[0] < plane.x[1], plane.y[0] < plane.y[1]]).toEqual([true, true]);
    expect(positionAt(plane, { x: plane.x[0], y: plane.y[0] })).toEqual({ lon: -1.55, lat: 53.8 });
  });

  it('keeps a Pacific network in one piece, and a pole on the sheet', () => {
    const plane = onGlobe([174.8, -36.8], [-171.8, -13.8], [178, -90]);
    expect(plane.box.right - plane.box.left).toBeLessThan(WORLD_WIDTH / 20);
    expect(plane.box.bottom).toBeLessThan(WORLD_WIDTH / 2);
  });

  it('fits a view to no node, or one', () => {
    for (const plane of [onGlobe(), onGlobe([5, 5])]) {
      expect(Object.values(fitView(plane.box, page, leastSpan(plane))).every(Number.isFinite)).toBe(true);
    }
  });
});

it('draws land under towns and none under the open sea, however far in the view is', async () => {
  const [leeds, northSea, madrid, moscow] = [
    [-1.55, 53.8],
    [3, 56],
    [-3.7, 40.4],
    [37.6, 55.75],
  ];
  const [aliceSprings, coralSea, denver] = [
    [133.9, -23.7],
    [157, -17],
    [-105, 39.7],
  ];
  for (const places of [
    [leeds, northSea],
    [madrid, northSea, moscow],
    [aliceSprings, coralSea, denver],
  ]) {
    const plane = onGlobe(...places);
    const view = fitView(plane.box, { left: 50, top: 50, right: 750, bottom: 550 }, leastSpan(plane));
    const rings: Point[][] = [];
    const pen = { moveTo: (x, y) => rings.push([{ x, y }]), lineTo: (x, y) => rings.at(-1).push({ x, y }) };
    traceOutlines((await loadBaseMap(plane.meridian)).land, view, page, pen);
    const onLand = places.map((_, v) => covers(rings, toPage(view, { x: plane.x[v], y: plane.y[v] })));
    expect(onLand).toEqual(places.map((_, v) => v !== 1));
  }
});

describe('links', () => {
  it('go the short way round the world', () => {
    const plane = onGlobe([139.7, 35.7], [-122.4, 37.8], [0, 51], [-70, 40], [70, 20]);
    const [leaving, arriving] = linkLines(plane, 0, 1, 0, unscaled);
    expect([leaving[1].x, arriving[0].x]).toEqual([WORLD_WIDTH / 2, -WORLD_WIDTH / 2]);
    expect(leaving[1].y).toBe(arriving[0].y);
  });

  it('lie apart when parallel, whichever way they were written', () => {
    const [tail, head] = [Int32Array.of(0, 1, 0, 1), Int32Array.of(1, 0, 1, 0)];
    const plane = onGlobe([0, 0], [5, 0]);
    const middles = Array.from(parallelRanks({ tail, head }, 2), (rank, link) => {
      const [line] = linkLines(plane, tail[link], head[link], rank, unscaled);
      return Math.round(line[line.length >> 1].y);
    });
    expect(new Set(middles).size).toBe(4);
  });

  it('count as overloaded only past their capacity', () => {
    const labels = [
      [0, 0],
      [5, 0],
      [5, 0.5],
      [-5, 1],
      [5, 1.0001],
    ].map(([flow, load]) => loadClasses[loadClassOf(flow, load)].label);
    expect(labels).toEqual(['Unused', 'Under 50%', '50 to 80%', '80 to 100%', 'Overloaded']);
  });
});

it('places labels that meet neither each other, nor what is reserved, nor the edge', () => {
  const random = seededRandom(1);
  const legend = { left: 0, top: 500, right: 400, bottom: 600 };
  const space = new LabelSpace(page);
  space.reserve(legend);
  const requests = Array.from({ length: 800 }, () => ({
    x: 800 * random(),
    y: 600 * random(),
    radius: 4,
    width: 20 + 90 * random(),
    height: 14,
  }));
  const placed = requests.map((request) => space.place(request, true)).filter(Boolean);
  expect(placed.length).toBeGreaterThan(150);
  expect(placed.filter((box) => [legend, ...placed].some((other) => other !== box && boxesMeet(box, other)))).toEqual(
    [],
  );
  expect(placed.filter((box) => box.left < 0 || box.top < 0 || box.right > 800 || box.bottom > 600)).toEqual([]);
});

describe('service areas', () => {
  it('give each point to its nearest seed, even when seeds are few or in a line', () => {
    const random = seededRandom(2);
    const scatter = (count: number) =>
      Array.from({ length: count }, (_, at) => ({ x: 100 * random(), y: 100 * random(), area: at % 4 }));
    for (const seeds of [scatter(1), scatter(2), scatter(40), scatter(6).map((seed) => ({ ...seed, y: 50 }))]) {
      const { cells } = territories(seeds, 200);
      for (const point of scatter(50)) {
        const away = (seed: Point) => Math.hypot(seed.x - point.x, seed.y - point.y);
        const nearest = seeds.reduce((best, seed) => (away(seed) < away(best) ? seed : best));
        expect([...cells.keys()].filter((area) => covers(cells.get(area), point))).toEqual([nearest.area]);
      }
    }
  });

  const inARow = (count: number) =>
    projectLayout({
      geographic: false,
      x: Float64Array.from({ length: count }, (_, v) => v),
      y: Float64Array.from({ length: count }, (_, v) => v % 2),
    });

  it('each have a tint of their own while the tints last, even far apart', () => {
    const servedBy = Int32Array.from({ length: 24 }, (_, v) => v - (v % 4));
    expect(new Set(tintAreas(servedBy, inARow(24), 8).values()).size).toBe(6);
  });

  it('differ in tint from their neighbours after that', () => {
    const servedBy = Int32Array.from({ length: 120 }, (_, v) => v - (v % 8));
    const tints = [...tintAreas(servedBy, inARow(120), 8).values()];
    expect(tints.filter((tint, area) => tint === tints[area - 1])).toEqual([]);
    expect(new Set(tints).size).toBe(8);
  });
});
