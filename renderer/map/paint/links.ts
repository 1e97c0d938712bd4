import type { Point } from '../../../shared/map/geometry';
import { wrapsAround } from '../../../shared/map/link-shapes';
import { WIDTH_STEPS } from '../scene';
import type { Sheet } from '../sheet';
import { atOnce, firstInSquare, inBatches, ITEMS_PER_STEP, traceLine, type Frame, type Steps } from './frame';

/** A link shorter than this has no room for an arrow. */
const ARROW_ROOM = 22;
const MOST_BADGES = 6;

export const isStraight = ({ plane, tail, head, rank }: Sheet, link: number): boolean =>
  rank[link] === 0 && tail[link] !== head[link] && !wrapsAround(plane, tail[link], head[link]);

export function mayShow(frame: Frame, link: number): boolean {
  const { sheet } = frame.scene;
  return (frame.sides(sheet.tail[link]) & frame.sides(sheet.head[link])) === 0 || !isStraight(sheet, link);
}

export function strokeLinks(
  context: CanvasRenderingContext2D,
  frame: Frame,
  links: readonly number[],
  color: string,
  width: number,
): void {
  const { sheet } = frame.scene;
  const { x, y } = sheet.plane;
  const { scale, x: shiftX, y: shiftY } = frame.view;
  context.strokeStyle = color;
  context.lineWidth = width;
  context.lineCap = width > 2.5 ? 'round' : 'butt';
  const trace = (link: number): void => {
    if (!isStraight(sheet, link)) return frame.lines(link).forEach((line) => traceLine(context, line));
    context.moveTo(x[sheet.tail[link]] * scale + shiftX, y[sheet.tail[link]] * scale + shiftY);
    context.lineTo(x[sheet.head[link]] * scale + shiftX, y[sheet.head[link]] * scale + shiftY);
  };
  inBatches(context, links, trace, () => context.stroke());
}

function lengthOf(frame: Frame, link: number): number {
  const { plane, tail, head } = frame.scene.sheet;
  const dx = plane.x[tail[link]] - plane.x[head[link]];
  const dy = plane.y[tail[link]] - plane.y[head[link]];
  return Math.sqrt(dx * dx + dy * dy) * frame.view.scale;
}

/** The fullest go on top. Of the links alike that start and end on one spot, only one is drawn. */
export function* paintLinksInSteps(context: CanvasRenderingContext2D, frame: Frame, links: readonly number[]): Steps {
  const { loadClass, widthStep, palette, sheet } = frame.scene;
  const groups = Array.from({ length: (palette.loads.length + 1) * WIDTH_STEPS }, (): number[] => []);
  for (const link of links) groups[(loadClass[link] + 1) * WIDTH_STEPS + widthStep[link]].push(link);
  for (const group of groups.filter((members) => members.length > 0)) {
    const isFirst = firstInSquare(frame.box, 1.5);
    const shown = group.filter((link) => lengthOf(frame, link) >= 1.5 || isFirst(frame.at(sheet.tail[link])));
    const width = frame.linkWidth(widthStep[group[0]]);
    for (let start = 0; start < shown.length; start += ITEMS_PER_STEP) {
      strokeLinks(context, frame, shown.slice(start, start + ITEMS_PER_STEP), frame.linkColor(group[0]), width);
      if (links.length > 2 * ITEMS_PER_STEP) yield;
    }
  }
}

export const paintLinks = (context: CanvasRenderingContext2D, frame: Frame, links: readonly number[]): void =>
  atOnce(paintLinksInSteps(context, frame, links));

/** The middle of a link's first piece, and the direction from source to target there. */
function middleOf(frame: Frame, link: number): Point & { angle: number } {
  const [line] = frame.lines(link);
  const [from, to] = [line[(line.length >> 1) - 1], line[line.length >> 1]];
  return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2, angle: Math.atan2(to.y - from.y, to.x - from.x) };
}

export function paintArrows(context: CanvasRenderingContext2D, frame: Frame, links: readonly number[]): void {
  const { heading, widthStep, layers } = frame.scene;
  if (!layers.arrows) return;
  const isFirst = firstInSquare(frame.box, 8);
  for (const link of links) {
    if (heading[link] === 0 || lengthOf(frame, link) < ARROW_ROOM) continue;
    const middle = middleOf(frame, link);
    if (!isFirst(middle)) continue;
    const size = heading[link] * (2.6 + 0.75 * frame.linkWidth(widthStep[link]));
    const [along, across] = [size * Math.cos(middle.angle), size * Math.sin(middle.angle)];
    context.beginPath();
    context.moveTo(middle.x + 1.2 * along, middle.y + 1.2 * across);
    context.lineTo(middle.x - 0.8 * along - 0.9 * across, middle.y - 0.8 * across + 0.9 * along);
    context.lineTo(middle.x - 0.8 * along + 0.9 * across, middle.y - 0.8 * across - 0.9 * along);
    context.fillStyle = frame.linkColor(link);
    context.fill();
  }
}

/** A band along links, to set them apart. */
export function paintHalos(
  context: CanvasRenderingContext2D,
  frame: Frame,
  links: readonly number[],
  color: string,
): void {
  const shown = links.filter((link) => mayShow(frame, link));
  context.globalAlpha = 0.38;
  for (let step = 0; step < WIDTH_STEPS; step++) {
    const alike = shown.filter((link) => frame.scene.widthStep[link] === step);
    strokeLinks(context, frame, alike, color, frame.linkWidth(step) + Math.min(8, 4 + frame.spacing / 14));
  }
  context.globalAlpha = 1;
}

export const limitColor = ({ scene }: Frame): string =>
  scene.fallsShort ? scene.palette.starved : scene.palette.bottleneck;

/** Where the limiting links get a badge, by which even a tiny one can be found: nowhere if there are too many. */
export function badgePoints(frame: Frame): Point[] {
  const isFirst = firstInSquare(frame.box, 24);
  const points = frame.scene.limiting
    .map((link) => {
      const { x, y, angle } = middleOf(frame, link);
      const length = lengthOf(frame, link);
      const pastArrow = length > 4 * ARROW_ROOM ? 16 : 0;
      return { x: x + pastArrow * Math.cos(angle), y: y + pastArrow * Math.sin(angle) };
    })
    .filter(isFirst);
  return points.length <= MOST_BADGES ? points : [];
}

export const BADGE_RADIUS = 6;

const DIAMOND = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

/** A bottleneck is no fault, so only a link into a starved region gets an exclamation mark. */
export function paintBadge(context: CanvasRenderingContext2D, frame: Frame, { x, y }: Point): void {
  context.beginPath();
  if (frame.scene.fallsShort) context.arc(x, y, BADGE_RADIUS, 0, 2 * Math.PI);
  else
    traceLine(
      context,
      DIAMOND.map(([right, down]) => ({ x: x + BADGE_RADIUS * right, y: y + BADGE_RADIUS * down })),
    );
  context.closePath();
  context.fillStyle = limitColor(frame);
  context.fill();
  context.strokeStyle = context.fillStyle = frame.scene.palette.rim;
  context.lineWidth = 1;
  context.stroke();
  if (!frame.scene.fallsShort) return;
  context.fillRect(x - 0.8, y - 3.6, 1.6, 4.4);
  context.fillRect(x - 0.8, y + 2, 1.6, 1.6);
}
