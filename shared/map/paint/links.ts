import type { Point } from '../geometry';
import { wrapsAround } from '../link-shapes';
import { WIDTH_STEPS } from '../scene';
import type { Sheet } from '../sheet';
import { firstInSquare, type Frame } from './frame';
import {
  atOnce,
  ITEMS_PER_STEP,
  paintEach,
  traceLine,
  tracePolygon,
  type Ink,
  type Steps,
  type Surface,
} from './surface';
import type { Spot } from './symbols';

/** In pixels. A link shorter than this has no room for an arrow. */
const ARROW_ROOM = 30;
const BADGE_RADIUS = 6;
const MOST_BADGES = 6;
export const HALO_OPACITY = 0.38;

export const isStraight = ({ plane, tail, head, rank }: Sheet, link: number): boolean =>
  rank[link] === 0 && tail[link] !== head[link] && !wrapsAround(plane, tail[link], head[link]);

/** One of its ends has no known position, so its course on the map means nothing. */
export const isGuessed = ({ unlocated, tail, head }: Sheet, link: number): boolean =>
  unlocated[tail[link]] + unlocated[head[link]] > 0;

export function mayShow(frame: Frame, link: number): boolean {
  const { sheet } = frame.scene;
  return (frame.sides(sheet.tail[link]) & frame.sides(sheet.head[link])) === 0 || !isStraight(sheet, link);
}

export function visibleLinks(frame: Frame, links: ArrayLike<number> = frame.scene.drawn): number[] {
  const visible: number[] = [];
  for (let at = 0; at < links.length; at++) if (mayShow(frame, links[at])) visible.push(links[at]);
  return visible;
}

export function strokeLinks(surface: Surface, frame: Frame, links: readonly number[], ink: Ink): void {
  const { sheet } = frame.scene;
  const { x, y } = sheet.plane;
  const { scale, x: shiftX, y: shiftY } = frame.view;
  paintEach(surface, ink, links, (pen, link) => {
    if (!isStraight(sheet, link)) return frame.lines(link).forEach((line) => traceLine(pen, line));
    pen.moveTo(x[sheet.tail[link]] * scale + shiftX, y[sheet.tail[link]] * scale + shiftY);
    pen.lineTo(x[sheet.head[link]] * scale + shiftX, y[sheet.head[link]] * scale + shiftY);
  });
}

/** In pixels. */
function lengthOf(frame: Frame, link: number): number {
  const { plane, tail, head } = frame.scene.sheet;
  const dx = plane.x[tail[link]] - plane.x[head[link]];
  const dy = plane.y[tail[link]] - plane.y[head[link]];
  return (Math.sqrt(dx * dx + dy * dy) * frame.view.scale) / frame.pixel;
}

/** Links of one colour and width, with the fullest last. */
function alikeLinks({ scene }: Frame, links: readonly number[]): number[][] {
  const groups = Array.from({ length: scene.linkColors.length * WIDTH_STEPS }, (): number[] => []);
  for (const link of links) groups[scene.linkColor[link] * WIDTH_STEPS + scene.widthStep[link]].push(link);
  return groups.filter((group) => group.length > 0);
}

/** Of the links alike that start and end on one spot, only one is drawn. */
export function* paintLinksInSteps(surface: Surface, frame: Frame, links: readonly number[]): Steps {
  const { widthStep, sheet } = frame.scene;
  for (const group of alikeLinks(frame, links)) {
    const isFirst = firstInSquare(frame.box, 1.5 * frame.pixel);
    const shown = group.filter((link) => lengthOf(frame, link) >= 1.5 || isFirst(frame.at(sheet.tail[link])));
    const strokeWidth = frame.linkWidth(widthStep[group[0]]);
    const ink = { stroke: frame.linkColor(group[0]), strokeWidth };
    const dash: Ink['dash'] = [3 * frame.pixel, 3 * frame.pixel + strokeWidth];
    for (let start = 0; start < shown.length; start += ITEMS_PER_STEP) {
      const step = shown.slice(start, start + ITEMS_PER_STEP);
      const known = step.filter((link) => !isGuessed(sheet, link));
      const guessed = step.filter((link) => isGuessed(sheet, link));
      strokeLinks(surface, frame, known, ink);
      strokeLinks(surface, frame, guessed, { ...ink, dash });
      if (links.length > 2 * ITEMS_PER_STEP) yield;
    }
  }
}

export const paintLinks = (surface: Surface, frame: Frame, links: readonly number[]): void =>
  atOnce(paintLinksInSteps(surface, frame, links));

/** The middle of a link's first piece, and the direction from source to target there. */
function middleOf(frame: Frame, link: number): Point & { angle: number } {
  const [line] = frame.lines(link);
  const from = line[(line.length >> 1) - 1];
  const to = line[line.length >> 1];
  return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2, angle: Math.atan2(to.y - from.y, to.x - from.x) };
}

/** A negative size turns it round. */
export function arrowhead({ x, y, angle }: Point & { angle: number }, size: number): Point[] {
  const along = size * Math.cos(angle);
  const across = size * Math.sin(angle);
  return [
    { x: x + 1.2 * along, y: y + 1.2 * across },
    { x: x - 0.8 * along - 0.9 * across, y: y - 0.8 * across + 0.9 * along },
    { x: x - 0.8 * along + 0.9 * across, y: y - 0.8 * across - 0.9 * along },
  ];
}

export function paintArrows(surface: Surface, frame: Frame, links: readonly number[]): void {
  const { heading, widthStep, layers } = frame.scene;
  if (!layers.arrows) return;
  const isFirst = firstInSquare(frame.box, 8 * frame.pixel);
  const shown = links.filter(
    (link) => heading[link] !== 0 && lengthOf(frame, link) >= ARROW_ROOM && isFirst(middleOf(frame, link)),
  );
  for (const group of alikeLinks(frame, shown)) {
    const size = 2.6 * frame.pixel + 0.75 * frame.linkWidth(widthStep[group[0]]);
    paintEach(surface, { fill: frame.linkColor(group[0]) }, group, (pen, link) =>
      tracePolygon(pen, arrowhead(middleOf(frame, link), heading[link] * size)),
    );
  }
}

/** A band along links, to set them apart. */
export function paintHalos(surface: Surface, frame: Frame, links: readonly number[], color: string): void {
  const shown = visibleLinks(frame, links);
  const margin = frame.pixel * Math.min(8, 4 + frame.spacing / 14);
  for (let step = 0; step < WIDTH_STEPS; step++) {
    const alike = shown.filter((link) => frame.scene.widthStep[link] === step);
    strokeLinks(surface, frame, alike, {
      stroke: color,
      strokeWidth: frame.linkWidth(step) + margin,
      opacity: HALO_OPACITY,
    });
  }
}

export const limitColor = ({ scene }: Frame): string =>
  scene.fallsShort ? scene.palette.starved : scene.palette.bottleneck;

/** Where the limiting links get a badge, by which even a tiny one can be found: nowhere if there are too many. */
export function badgeSpots(frame: Frame): Spot[] {
  const isFirst = firstInSquare(frame.box, 24 * frame.pixel);
  const spots = frame.scene.limiting
    .map((link) => {
      const { x, y, angle } = middleOf(frame, link);
      const pastArrow = lengthOf(frame, link) > 3 * ARROW_ROOM ? 16 * frame.pixel : 0;
      return {
        x: x + pastArrow * Math.cos(angle),
        y: y + pastArrow * Math.sin(angle),
        radius: BADGE_RADIUS * frame.pixel,
      };
    })
    .filter(isFirst);
  return spots.length <= MOST_BADGES ? spots : [];
}
