import type { Box } from '../../../shared/map/geometry';
import { LabelSpace } from '../../../shared/map/labels';
import type { Indices, Marks } from '../scene';
import { firstInSquare, Frame, ITEMS_PER_STEP, type Steps } from './frame';
import { boxAt, paintLabels } from './labels';
import {
  BADGE_RADIUS,
  badgePoints,
  limitColor,
  mayShow,
  paintArrows,
  paintBadge,
  paintHalos,
  paintLinks,
  paintLinksInSteps,
} from './links';
import { DOT_SPACING, paintNode, paintRing, paintSite } from './nodes';
import { paintTerrain } from './terrain';
import { paintOverlay } from './overlay';

/** The items that vis-network draws, between the two layers that are painted here. */
export interface Held {
  nodes: ReadonlySet<number>;
  links: ReadonlySet<number>;
}

export const markRadius = (frame: Frame, { sites }: Marks, v: number): number =>
  sites.has(v) ? frame.siteRadius(v, sites.size) : frame.nodeRadius(v);

export function paintMark(context: CanvasRenderingContext2D, frame: Frame, marks: Marks, v: number): void {
  const kind = marks.sites.get(v);
  if (kind) paintSite(context, frame.scene.palette, frame.at(v), markRadius(frame, marks, v), kind);
  else paintNode(context, frame, v);
}

/** The terrain and the bulk of the network. */
export function* paintGround(context: CanvasRenderingContext2D, frame: Frame, held: Held): Steps {
  const { sheet, limiting } = frame.scene;
  paintTerrain(context, frame);
  paintHalos(context, frame, limiting, limitColor(frame));
  const links: number[] = [];
  for (let link = 0; link < sheet.tail.length; link++)
    if (!held.links.has(link) && mayShow(frame, link)) links.push(link);
  yield* paintLinksInSteps(context, frame, links);
  paintArrows(context, frame, links);

  const crowded = frame.spacing < DOT_SPACING;
  const isFirst = firstInSquare(frame.box, crowded ? 4 : 1.5);
  let painted = 0;
  for (const v of sheet.byDemand) {
    if (held.nodes.has(v) || (crowded && sheet.linked[v]) || !isFirst(frame.at(v))) continue;
    paintNode(context, frame, v);
    if (++painted % ITEMS_PER_STEP === 0) yield;
  }
}

function paintFocus(
  context: CanvasRenderingContext2D,
  frame: Frame,
  marks: Marks,
  items: Indices,
  ringed: boolean,
): void {
  const { focus } = frame.scene.palette;
  paintHalos(context, frame, items.links, focus);
  const links = items.links.filter((link) => mayShow(frame, link));
  paintLinks(context, frame, links);
  const { tail, head } = frame.scene.sheet;
  if (frame.spacing >= DOT_SPACING) {
    for (const v of new Set(links.flatMap((link) => [tail[link], head[link]]))) paintMark(context, frame, marks, v);
  }
  const isFirst = firstInSquare(frame.box, 3);
  const gap = items.nodes.length > 200 ? Math.min(3, frame.spacing / 8) : 3;
  for (const v of items.nodes.filter((node) => isFirst(frame.at(node)))) {
    const radius = markRadius(frame, marks, v) * (marks.sites.has(v) ? 1.3 : 1);
    context.globalAlpha = ringed ? 1 : 0.45;
    paintRing(context, frame.at(v), radius + gap, focus, ringed ? 2 : gap + 1);
    context.globalAlpha = 1;
    paintMark(context, frame, marks, v);
  }
}

/** What changes with a click: sites, selection and labels. Labels keep within `viewport` and off the `controls`. */
export function paintTop(
  context: CanvasRenderingContext2D,
  frame: Frame,
  marks: Marks,
  held: Held,
  { viewport, controls }: { viewport: Box; controls: readonly Box[] },
): void {
  const { scene, box } = frame;
  const space = new LabelSpace(viewport);
  for (const control of controls) space.reserve(control);
  paintArrows(context, frame, Array.from(held.links));
  for (const point of badgePoints(frame)) {
    paintBadge(context, frame, point);
    space.reserve(boxAt(point, BADGE_RADIUS), true);
  }

  if (marks.highlighted) {
    context.globalAlpha = 0.6;
    context.fillStyle = scene.palette.land;
    context.fillRect(box.left, box.top, box.right - box.left, box.bottom - box.top);
    context.globalAlpha = 1;
    const lit = new Set(marks.highlighted.nodes);
    const within: number[] = [];
    scene.sheet.tail.forEach((from, link) => lit.has(from) && lit.has(scene.sheet.head[link]) && within.push(link));
    paintLinks(
      context,
      frame,
      within.filter((link) => mayShow(frame, link)),
    );
    paintFocus(context, frame, marks, marks.highlighted, false);
  }
  if (marks.overlay) paintOverlay(context, frame, marks.overlay, (v) => markRadius(frame, marks, v));
  for (const v of marks.sites.keys()) {
    if (frame.sides(v) === 0 && (marks.highlighted || marks.overlay || !held.nodes.has(v)))
      paintMark(context, frame, marks, v);
  }
  paintFocus(context, frame, marks, marks.selected, true);
  paintLabels(context, new Frame(scene, frame.view, viewport), marks, space, (v) => markRadius(frame, marks, v));
}
