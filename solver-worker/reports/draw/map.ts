import { counted } from '../../../shared/format';
import { boxAround, fitView, growBox, type Box } from '../../../shared/map/geometry';
import { leastSpan } from '../../../shared/map/projection';
import type { Alert } from '../model';
import { alertColours, ink } from '../theme';
import { boxPath, circlePath, linePath, shortened, textWidth, type Drawing, type Shape } from './drawing';
import { MapLayers, MOST_LINKS_DRAWN, MOST_NODES_DRAWN } from './map-layers';
import { areaMarks, diamondPath, linkKinds, nodeMarks, siteMarks, starvedMarks } from './map-marks';
import type { MapScene } from './map-scene';

export interface MapOptions {
  width: number;
  /** The frame follows the network's own shape, between these heights. */
  heights: [least: number, most: number];
  /** Names more than the sites, where there is room. */
  everyLabel?: boolean;
  /** A part of the plane to show in place of the whole. */
  focus?: Box;
}

const MARGIN = 22;
const KEY_SIZE = 7;
const KEY_LINE = 13;
/** The most that the key adds to a map's height. */
export const KEY_HEIGHT = 2 * KEY_LINE + 4;

type KeyEntry = [label: string, sample?: (x: number, y: number) => Shape];

function keyRows(scene: MapScene, layers: MapLayers): KeyEntry[][] {
  const marks: KeyEntry[] = [];
  if (scene.sites.length) marks.push(['Open site', (x, y) => siteMarks(diamondPath(x, y, 4.5), 0.5)]);
  if (layers.nodes.length > MOST_NODES_DRAWN) marks.push(['Other nodes are too many to draw']);
  else marks.push(['Node, sized by demand', (x, y) => nodeMarks(circlePath(x, y, 2.8), 0.7)]);
  if (scene.starved.length)
    marks.push(['In a region that falls short', (x, y) => starvedMarks(circlePath(x, y, 3.5), 1.2)]);
  if (layers.showsAreas)
    marks.push(['Served mainly by one site', (x, y) => areaMarks(linePath(x - 2, y, x + 2, y), 0, 8)]);
  if (layers.links.length > MOST_LINKS_DRAWN)
    marks.push([`Only the ${counted(MOST_LINKS_DRAWN, 'busiest link')} are drawn`]);

  const present = new Set(layers.links.map((link) => layers.kindOf(link)));
  const links = linkKinds(scene.routing !== null)
    .filter((_, kind) => present.has(kind))
    .map(({ label, colour }): KeyEntry => [
      label,
      (x, y) => ({ path: linePath(x - 5, y, x + 5, y), stroke: colour, strokeWidth: 2 }),
    ]);
  if (scene.routing && links.length) return [marks, [['Link load:'], ...links, ['Wider carries more']]];
  return [marks.concat(links)];
}

function keyShapes(rows: KeyEntry[][], top: number): Shape[] {
  return rows.flatMap((entries, row) => {
    const y = top + (row + 0.8) * KEY_LINE;
    let next = 0;
    return entries.flatMap(([text, sample]): Shape[] => {
      const [left, x] = [next, next + (sample ? 16 : 0)];
      next = x + textWidth(text, KEY_SIZE) + 10;
      const label = { text, x, y: y + 2.5, size: KEY_SIZE, colour: ink.muted };
      return sample ? [sample(left + 6, y), label] : [label];
    });
  });
}

/** The map in its frame, with the key under it. */
export function drawMap(scene: MapScene, { width, heights, everyLabel = false, focus }: MapOptions): Drawing {
  const box = focus ?? scene.plane.box;
  const natural = ((width - 2 * MARGIN) * (box.bottom - box.top)) / (box.right - box.left || 1) + 2 * MARGIN;
  const height = Math.round(Math.max(heights[0], Math.min(heights[1], natural)));
  const frame = { left: 0, top: 0, right: width, bottom: height };
  const view = fitView(box, growBox(frame, -MARGIN), leastSpan(scene.plane));
  const layers = new MapLayers(scene, view, frame);
  const shapes = [layers.ground(), layers.areas(), layers.linkShapes(), layers.nodeShapes(), layers.labels(everyLabel)]
    .flat()
    .filter((shape) => !('path' in shape) || shape.path !== '');
  const key = keyRows(scene, layers);
  return {
    width,
    height: height + key.length * KEY_LINE + 4,
    description: `Map of ${counted(layers.nodes.length, 'node')}, from a placement of ${counted(scene.sites.length, 'site')}`,
    shapes: [
      { x: 0, y: 0, clip: { width, height }, shapes },
      { path: boxPath(0.25, 0.25, width - 0.5, height - 0.5), stroke: ink.rule, strokeWidth: 0.5 },
      ...keyShapes(key, height),
    ],
  };
}

const CROWDED = 400;
const FOCUS_CELLS = 24;

/** The part of a large map that holds most nodes, if they crowd there. An even spread has none. */
export function crowdedPart({ plane: { x, y, box } }: MapScene): Box | null {
  if (x.length < CROWDED) return null;
  const cell = Math.max(box.right - box.left, box.bottom - box.top) / FOCUS_CELLS || 1;
  const blocks = new Map<number, number[]>();
  for (let v = 0; v < x.length; v++) {
    const [column, row] = [Math.floor((x[v] - box.left) / cell), Math.floor((y[v] - box.top) / cell)];
    // A node belongs to each block of 3 by 2 cells that covers its cell.
    for (let corner = 0; corner < 6; corner++) {
      const key = (row + (corner % 2)) * 2 * FOCUS_CELLS + column + (corner >> 1);
      const block = blocks.get(key);
      if (block) block.push(v);
      else blocks.set(key, [v]);
    }
  }
  const fullest = Array.from(blocks.values()).reduce((most, block) => (block.length > most.length ? block : most));
  return fullest.length >= x.length / 10 ? boxAround(x, y, fullest) : null;
}

/** A map that stands alone, under its title and whatever must be said of the run. */
export function drawPoster(scene: MapScene, title: string, subtitle: string, alerts: readonly Alert[]): Drawing {
  const [width, margin] = [752, 24];
  const map = drawMap(scene, { width, heights: [340, 680], everyLabel: true });
  const shapes: Shape[] = [
    { text: shortened(title, width, 18, true), x: margin, y: 38, size: 18, bold: true, colour: ink.text },
    { text: shortened(subtitle, width, 10.5), x: margin, y: 56, size: 10.5, colour: ink.muted },
  ];
  let top = 68;
  for (const { level, title: warning, text } of alerts) {
    const { strong, soft } = alertColours[level];
    shapes.push(
      { path: boxPath(margin, top, width, 34), fill: soft },
      { text: warning, x: margin + 10, y: top + 14, size: 10, bold: true, colour: strong },
      { text: shortened(text, width - 20, 9), x: margin + 10, y: top + 27, size: 9, colour: strong },
    );
    top += 42;
  }
  const size = { width: width + 2 * margin, height: top + map.height + margin - 8 };
  return {
    ...size,
    description: `${title}. ${map.description}`,
    shapes: [
      { path: boxPath(0, 0, size.width, size.height), fill: ink.paper },
      ...shapes,
      { x: margin, y: top, shapes: map.shapes },
    ],
  };
}
