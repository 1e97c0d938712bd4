import { counted } from '../../../shared/format';
import { boxAround, fitView, growBox, type Box } from '../../../shared/map/geometry';
import { LabelSpace } from '../../../shared/map/labels';
import { Frame } from '../../../shared/map/paint/frame';
import { boxAt, placeLabels, type Label } from '../../../shared/map/paint/labels';
import { legendOf, SAMPLE_SIZE, type LegendKey } from '../../../shared/map/paint/legend';
import {
  badgeSpots,
  limitColor,
  paintArrows,
  paintHalos,
  paintLinks,
  visibleLinks,
} from '../../../shared/map/paint/links';
import { paintMarks, paintToday, visibleNodes } from '../../../shared/map/paint/marks';
import { PathSurface } from '../../../shared/map/paint/surface';
import { Symbols } from '../../../shared/map/paint/symbols';
import { paintTerrain } from '../../../shared/map/paint/terrain';
import { leastSpan } from '../../../shared/map/projection';
import type { Marks } from '../../../shared/map/scene';
import type { Alert } from '../model';
import { alertColours, ink } from '../theme';
import { boxPath, shortened, textWidth, type Drawing, type Shape, type TextShape } from './drawing';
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

/** The size in points of one of the window's pixels. */
const PIXEL = 0.62;
const MARGIN = 22;
const KEY_SIZE = 7;
const KEY_LINE = 12;
/** The most that the key adds to a map's height. */
export const KEY_HEIGHT = 3 * KEY_LINE + 4;

/** Beyond these a file grows and a page gains nothing. */
const MOST_LINKS_DRAWN = 30_000;
const MOST_NODES_DRAWN = 15_000;

/** In pixels. On paper nobody can zoom in to see which of a crowd a name belongs to. */
const LEAST_SPACING_FOR_NAMES = 14;

const remark = (label: string): LegendKey => ({ label, sample: [] });

/** Row after row, like words on a page. The key to loads starts a row of its own. */
function drawKey(groups: readonly LegendKey[][], width: number): { shapes: Shape[]; height: number } {
  const shapes: Shape[] = [];
  let rows = 0;
  for (const keys of groups) {
    let left = Infinity;
    for (const { label, sample } of keys) {
      const indent = sample.length > 0 ? SAMPLE_SIZE * PIXEL + 3 : 0;
      const length = indent + textWidth(label, KEY_SIZE);
      if (left + length > width) {
        left = 0;
        rows++;
      }
      const y = (rows - 0.2) * KEY_LINE;
      if (sample.length > 0) shapes.push({ x: left + (SAMPLE_SIZE * PIXEL) / 2, y, shapes: sample });
      shapes.push({ text: label, x: left + indent, y: y + 2.5, size: KEY_SIZE, colour: ink.muted });
      left += length + 8;
    }
  }
  return { shapes, height: rows * KEY_LINE + 4 };
}

/** The width is an estimate, so the text is centred in its room. */
function labelShape({ text, box, size, bold, color }: Label): TextShape {
  const x = (box.left + box.right) / 2;
  const y = (box.top + box.bottom) / 2 + 0.35 * size;
  return { text, x, y, size, bold, colour: color, anchor: 'middle', halo: true };
}

function labelShapes(frame: Frame, marks: Marks, everyLabel: boolean): Shape[] {
  const space = new LabelSpace(growBox(frame.box, -2));
  for (const badge of badgeSpots(frame)) space.reserve(boxAt(badge, badge.radius), true);
  const labels = placeLabels(frame, marks, space, ({ text, size, bold }) => textWidth(text, size, bold));
  const namesAll = everyLabel && frame.spacing >= LEAST_SPACING_FOR_NAMES;
  return labels.filter(({ leading }) => namesAll || leading).map(labelShape);
}

/** Paints as the window does, and answers what had to be left out. */
function paintNetwork(surface: PathSurface, frame: Frame, marks: Marks): LegendKey[] {
  const { scene } = frame;
  const inFrame = visibleLinks(frame);
  const tooManyLinks = inFrame.length > MOST_LINKS_DRAWN;
  const links = tooManyLinks
    ? inFrame.sort((a, b) => scene.widthStep[b] - scene.widthStep[a]).slice(0, MOST_LINKS_DRAWN)
    : inFrame;
  const others = visibleNodes(frame).filter((v) => !marks.sites.has(v));
  const tooManyNodes = others.length > MOST_NODES_DRAWN;
  const sites = Array.from(marks.sites.keys()).filter((v) => frame.sides(v) === 0);

  paintTerrain(surface, frame);
  paintHalos(surface, frame, scene.limiting.slice(0, MOST_LINKS_DRAWN), limitColor(frame));
  paintLinks(surface, frame, links);
  paintArrows(surface, frame, links);
  new Symbols(surface, scene.palette, PIXEL).badges(scene.fallsShort, badgeSpots(frame));
  paintMarks(surface, frame, marks, tooManyNodes ? sites : others.concat(sites));
  paintToday(surface, frame, marks);
  return [
    ...(tooManyLinks ? [remark(`Only the ${counted(MOST_LINKS_DRAWN, 'busiest link')} are drawn`)] : []),
    ...(tooManyNodes ? [remark('Other nodes are too many to draw')] : []),
  ];
}

/** The map in its frame, with the key under it. */
export function drawMap(scene: MapScene, { width, heights, everyLabel = false, focus }: MapOptions): Drawing {
  const { marks, sheet } = scene;
  const box = focus ?? sheet.plane.box;
  const natural = ((width - 2 * MARGIN) * (box.bottom - box.top)) / (box.right - box.left || 1) + 2 * MARGIN;
  const height = Math.round(Math.max(heights[0], Math.min(heights[1], natural)));
  const page = { left: 0, top: 0, right: width, bottom: height };
  const frame = new Frame(scene, fitView(box, growBox(page, -MARGIN), leastSpan(sheet.plane)), page, PIXEL);

  const surface = new PathSurface();
  const omissions = paintNetwork(surface, frame, marks);
  const { keys, loads } = legendOf(scene, marks, null, PIXEL);
  const key = drawKey([keys.concat(omissions), loads.length > 0 ? [remark('Link load:'), ...loads] : []], width);
  return {
    width,
    height: height + key.height,
    description: `Map of ${counted(sheet.network.nodes.length, 'node')}, from a placement of ${counted(marks.sites.size, 'site')}`,
    shapes: [
      { x: 0, y: 0, clip: { width, height }, shapes: [...surface.paths, ...labelShapes(frame, marks, everyLabel)] },
      { path: boxPath(0.25, 0.25, width - 0.5, height - 0.5), stroke: ink.rule, strokeWidth: 0.5 },
      { x: 0, y: height, shapes: key.shapes },
    ],
  };
}

const CROWDED = 400;
const FOCUS_CELLS = 24;

/** The part of a large map that holds most nodes, if they crowd there. An even spread has none. */
export function crowdedPart({ sheet }: MapScene): Box | null {
  const { x, y, box } = sheet.plane;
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
