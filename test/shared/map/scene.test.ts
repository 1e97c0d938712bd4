import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { clearArea } from '../../../renderer/map/room';
import { loadBaseMap } from '../../../shared/map/base-map';
import { emptyLand } from '../../../shared/map/empty-land';
import { fitView, toPage, type Point } from '../../../shared/map/geometry';
import { Frame } from '../../../shared/map/paint/frame';
import { legendOf } from '../../../shared/map/paint/legend';
import { paintLinks } from '../../../shared/map/paint/links';
import { PathSurface, type InkedPath } from '../../../shared/map/paint/surface';
import { paintTerrain } from '../../../shared/map/paint/terrain';
import { palettes } from '../../../shared/map/palette';
import { leastSpan, mercator } from '../../../shared/map/projection';
import { composeScene, stillMarks, USUAL_LAYERS } from '../../../shared/map/scene';
import { givenPositions } from '../../../shared/map/positions';
import { spreadOut, type Sheet } from '../../../shared/map/sheet';
import { applyEdits } from '../../../shared/model/apply-edits';
import type { NetworkEdit } from '../../../shared/model/edits';
import type { Network } from '../../../shared/model/network';
import { computeLayout } from '../../../solver-worker/layout';
import { buildModel } from '../../../solver-worker/model/build';
import { sitesOf } from '../../../solver-worker/model/sites';
import { drawMap } from '../../../solver-worker/reports/draw/map';
import { routePlacement } from '../../../solver-worker/routing';
import { exampleFile } from '../../support/build';

function example(name: string): Network {
  const network = JSON.parse(fs.readFileSync(exampleFile(name), 'utf8'));
  return { ...network, links: network.links.map((link, id) => ({ id: `${id}`, ...link })) };
}

const haulage = example('warehouse-haulage');
const PLAN = ['dartford', 'wakefield', 'tamworth', 'avonmouth', 'livingston'];
const page = { left: 0, top: 0, right: 800, bottom: 600 };

function sceneOf(network: Network, sources: string[] | null, changes = {}) {
  const model = buildModel(network);
  const routing = sources && routePlacement(model, sitesOf(model, sources).sites);
  const sheet = spreadOut(network, computeLayout(network));
  const basis = { sheet, routing, palette: palettes.light, layers: USUAL_LAYERS, baseMap: null, ...changes };
  return { ...composeScene(basis, routing?.regions ?? []), marks: stillMarks(sheet, sources) };
}

const keysOf = (scene: ReturnType<typeof sceneOf>) => legendOf(scene, scene.marks).keys.map(({ label }) => label);

/** Whether a path of straight lines covers a point, by the even-odd rule. */
function covers({ path }: InkedPath, { x, y }: Point) {
  const rings = path
    .split('M')
    .slice(1)
    .map((ring) =>
      ring
        .replace('Z', '')
        .split('L')
        .map((at) => at.split(' ').map(Number)),
    );
  const crosses = ([ax, ay]: number[], [bx, by]: number[]) =>
    ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax);
  return (
    rings.flatMap((ring) => ring.filter((at, corner) => crosses(at, ring[(corner + 1) % ring.length]))).length % 2 === 1
  );
}

describe('a network of lanes', () => {
  it('shows only those in use, unless asked for all', () => {
    const scene = sceneOf(haulage, PLAN);
    const used = Array.from(scene.routing.linkFlow.keys()).filter((link) => scene.routing.linkFlow[link] > 0);
    expect(Array.from(scene.drawn)).toEqual(used);
    expect(keysOf(scene)).toContain('Only lanes in use');
    expect(sceneOf(haulage, PLAN, { layers: { ...USUAL_LAYERS, unusedLanes: true } }).drawn).toHaveLength(616);
  });

  it('says where its lanes are before there is a plan', () => {
    expect(keysOf(sceneOf(haulage, null))).toContain('616 lanes, drawn once in use');
  });

  it('is told from a backbone, whose unused links stay on the map', () => {
    const backbone = example('cache-latency');
    expect(sceneOf(backbone, ['seattle']).drawn).toHaveLength(backbone.links.length);
  });

  it('is laid out by its short lanes where it has no positions', () => {
    const nodes = haulage.nodes.map((node) => ({ ...node, lon: undefined, lat: undefined }));
    const { sheet } = sceneOf({ ...haulage, nodes }, null);
    const { x, y } = sheet.plane;
    const meanDrawnLength = (isOfLength: (km: number) => boolean) => {
      const links = Array.from(sheet.tail.keys()).filter((link) => isOfLength(haulage.links[link].length));
      const drawn = links.map((link) =>
        Math.hypot(x[sheet.tail[link]] - x[sheet.head[link]], y[sheet.tail[link]] - y[sheet.head[link]]),
      );
      return drawn.reduce((sum, length) => sum + length) / links.length;
    };
    expect(meanDrawnLength((km) => km < 80)).toBeLessThan(meanDrawnLength((km) => km > 400) / 2.5);
  });
});

it('tints Kent as a service area, but neither the Channel nor France', async () => {
  const scene = sceneOf(haulage, PLAN, { baseMap: await loadBaseMap(0) });
  const view = fitView(scene.sheet.plane.box, { left: 100, top: 100, right: 700, bottom: 500 }, 1);
  const surface = new PathSurface();
  paintTerrain(surface, new Frame(scene, view, page));
  function fillsAt(lon: number, lat: number) {
    const [x, y] = mercator(0)([lon, lat]);
    return surface.paths.filter((shape) => shape.fill && covers(shape, toPage(view, { x, y }))).map(({ fill }) => fill);
  }
  const { areas, land, sea } = palettes.light;
  expect(areas).toContain(fillsAt(0.9, 51.2).at(-1));
  expect(fillsAt(1.2, 50.8).at(-1)).toBe(sea);
  expect(fillsAt(1.85, 50.8)).toEqual([land, fillsAt(0.9, 51.2).at(-1), land]);
});

it('does not give Mexico to a network whose border town the coarse map puts there', async () => {
  const { sheet } = sceneOf(example('cache-latency'), null);
  const [x, y] = mercator(0)([-104, 27]);
  const holdsChihuahua = ({ box }) => box.left < x && x < box.right && box.top < y && y < box.bottom;
  expect(emptyLand(sheet, await loadBaseMap(0)).filter(holdsChihuahua)).toHaveLength(1);
});

it('marks a node with no coordinates, and dashes its links', () => {
  const backbone = example('cache-latency');
  const nodes = backbone.nodes.map((node) => (node.id === 'boise' ? { id: 'boise', demand: 8 } : node));
  const scene = sceneOf({ ...backbone, nodes }, null);
  const surface = new PathSurface();
  paintLinks(surface, new Frame(scene, fitView(scene.sheet.plane.box, page, 1), page), Array.from(scene.drawn));
  const dashed = surface.paths.filter(({ dash }) => dash).flatMap(({ path }) => path.match(/M/g));
  expect(dashed).toHaveLength(backbone.links.filter(({ source, target }) => [source, target].includes('boise')).length);
  expect(keysOf(scene)).toContain('Position unknown');
  expect(keysOf(sceneOf(backbone, null))).not.toContain('Position unknown');
});

it('gives equal demands a modest dot, and a demand that stands out the largest', () => {
  const withDemands = (demandOf: (v: number) => number) =>
    sceneOf({ ...haulage, nodes: haulage.nodes.map((node, v) => ({ ...node, demand: demandOf(v) })) }, null).sheet
      .weight;
  expect(Math.max(...withDemands(() => 10))).toBeLessThan(0.5);
  expect(withDemands((v) => (v === 0 ? 500 : 10))[0]).toBe(1);
});

it('fits a network with no node under the Find box', () => {
  const corners = [0, 1, 2, 3].map((v) => ({ id: `${v}`, x: 160 * (v % 2), y: 100 * (v >> 1) }));
  const { plane } = sceneOf({ name: '', directed: false, nodes: corners, links: [] }, null).sheet;
  for (const viewport of [
    { ...page, bottom: 480 },
    { ...page, right: 536, bottom: 330 },
  ]) {
    const view = fitView(plane.box, clearArea(plane, viewport), leastSpan(plane));
    const places = corners.map((_, v) => toPage(view, { x: plane.x[v], y: plane.y[v] }));
    expect(places.filter(({ x, y }) => x < 120 && y < 46)).toEqual([]);
  }
});

it('has in a report the key that it has in the window', () => {
  const nodes = haulage.nodes.map((node) => (node.id === 'dartford' ? { ...node, required: true } : node));
  const scene = sceneOf({ ...haulage, nodes }, PLAN);
  const textsIn = (shapes) => shapes.flatMap((shape) => shape.text ?? textsIn(shape.shapes ?? []));
  const texts = textsIn(drawMap(scene, { width: 499, heights: [300, 600] }).shapes);
  expect(keysOf(scene)).toEqual(expect.arrayContaining(['Open site', 'Always open', 'Possible site']));
  expect(texts).toEqual(expect.arrayContaining([...keysOf(scene), 'Dartford', 'Livingston']));
});

it('spreads an edited network out the same, with or without its last sheet', () => {
  const spread = (network: Network, before?: Sheet) => ({
    ...spreadOut(network, givenPositions(network), before),
    linkIndex: null,
  });
  const before = spreadOut(haulage, givenPositions(haulage));
  const edits: NetworkEdit[] = [
    { kind: 'update-node', id: 'dartford', fields: { lon: 1 } },
    { kind: 'update-link', id: haulage.links[0].id, fields: { source: 'livingston' } },
    { kind: 'delete-link', id: haulage.links[0].id },
    { kind: 'delete-node', id: 'dartford' },
  ];
  for (const edit of edits) {
    const edited = applyEdits(haulage, [edit]);
    expect(spread(edited, before)).toEqual(spread(edited));
  }
});
