import type { Box } from '../../../shared/map/geometry';
import { LabelSpace } from '../../../shared/map/labels';
import { firstInSquare, Frame } from '../../../shared/map/paint/frame';
import { boxAt, placeLabels } from '../../../shared/map/paint/labels';
import {
  badgeSpots,
  limitColor,
  paintArrows,
  paintHalos,
  paintLinks,
  paintLinksInSteps,
  visibleLinks,
} from '../../../shared/map/paint/links';
import { DOT_SPACING, paintMarks, paintNodes, paintToday, visibleNodes } from '../../../shared/map/paint/marks';
import { ITEMS_PER_STEP, paintEach, tracePolygon, type Steps, type Surface } from '../../../shared/map/paint/surface';
import { Symbols } from '../../../shared/map/paint/symbols';
import { cornersOf, paintTerrain } from '../../../shared/map/paint/terrain';
import type { Indices, Marks } from '../../../shared/map/scene';
import type { CanvasSurface } from './canvas-surface';
import { paintOverlay, type OverlaidMarks } from './overlay';
import { paintTowns } from './towns';

/** The items that vis-network draws, between the two layers that are painted here. */
export interface Held {
  nodes: ReadonlySet<number>;
  links: ReadonlySet<number>;
}

/** The terrain and the bulk of the network. */
export function* paintGround(surface: Surface, frame: Frame, held: Held): Steps {
  const links = visibleLinks(frame).filter((link) => !held.links.has(link));
  if (links.length > 2 * ITEMS_PER_STEP) yield;
  paintTerrain(surface, frame);
  paintHalos(surface, frame, frame.scene.limiting, limitColor(frame));
  yield* paintLinksInSteps(surface, frame, links);
  paintArrows(surface, frame, links);

  const nodes = visibleNodes(frame).filter((v) => !held.nodes.has(v));
  for (let start = 0; start < nodes.length; start += ITEMS_PER_STEP) {
    if (start > 0) yield;
    paintNodes(surface, frame, nodes.slice(start, start + ITEMS_PER_STEP));
  }
}

function paintFocus(surface: Surface, frame: Frame, marks: Marks, items: Indices, ringed: boolean): void {
  const { focus } = frame.scene.palette;
  const { tail, head } = frame.scene.sheet;
  const links = visibleLinks(frame, items.links);
  paintHalos(surface, frame, links, focus);
  paintLinks(surface, frame, links);
  if (frame.spacing >= DOT_SPACING) {
    paintMarks(surface, frame, marks, [...new Set(links.flatMap((link) => [tail[link], head[link]]))]);
  }

  const isFirst = firstInSquare(frame.box, 3);
  const nodes = items.nodes.filter((v) => isFirst(frame.at(v)));
  const gap = items.nodes.length > 200 ? Math.min(3, frame.spacing / 8) : 3;
  const ink = { stroke: focus, strokeWidth: ringed ? 2 : gap + 1, opacity: ringed ? 1 : 0.45 };
  paintEach(surface, ink, nodes, (pen, v) => {
    const { x, y } = frame.at(v);
    pen.circle(x, y, frame.markRadius(marks, v) * (marks.sites.has(v) ? 1.3 : 1) + gap);
  });
  paintMarks(surface, frame, marks, nodes);
}

/** Veils the map, and paints what is highlighted again on top. */
function paintHighlight(surface: Surface, frame: Frame, marks: Marks, highlighted: Indices): void {
  const { palette, sheet } = frame.scene;
  surface.paint({ fill: palette.land, opacity: 0.6 }, (pen) => tracePolygon(pen, cornersOf(frame.box)));
  const lit = new Set(highlighted.nodes);
  const within = frame.scene.drawn.filter((link) => lit.has(sheet.tail[link]) && lit.has(sheet.head[link]));
  paintLinks(surface, frame, visibleLinks(frame, within));
  paintFocus(surface, frame, marks, highlighted, false);
}

/** What changes with a click: sites, selection and labels. Labels keep within `viewport` and off the `controls`. */
export function paintTop(
  surface: CanvasSurface,
  frame: Frame,
  marks: OverlaidMarks,
  held: Held,
  { viewport, controls }: { viewport: Box; controls: readonly Box[] },
): void {
  const { scene } = frame;
  const badges = badgeSpots(frame);
  paintArrows(surface, frame, Array.from(held.links));
  new Symbols(surface, scene.palette, frame.pixel).badges(scene.fallsShort, badges);
  if (marks.highlighted) paintHighlight(surface, frame, marks, marks.highlighted);
  if (marks.overlay) paintOverlay(surface, frame, marks, marks.overlay);

  const isCovered = !!(marks.highlighted || marks.overlay);
  const sites = Array.from(marks.sites.keys()).filter((v) => frame.sides(v) === 0 && (isCovered || !held.nodes.has(v)));
  paintMarks(surface, frame, marks, sites);
  paintToday(surface, frame, marks);
  paintFocus(surface, frame, marks, marks.selected, true);

  const space = new LabelSpace(viewport);
  for (const control of controls) space.reserve(control);
  for (const badge of badges) space.reserve(boxAt(badge, badge.radius), true);
  const inView = new Frame(scene, frame.view, viewport);
  const labels = placeLabels(inView, marks, space, surface.widthOf);
  if (marks.towns) paintTowns(surface, inView, marks.towns, space, labels);
  for (const label of labels) surface.write(label, scene.palette.land);
}
