import { labelOf } from '../../model/network';
import { sidesBeyond, type Box, type Point } from '../geometry';
import type { LabelSpace } from '../labels';
import type { Marks } from '../scene';
import { isPossibleSite } from '../sheet';
import type { Frame } from './frame';
import { outerRadius } from './marks';

/** Sizes are in pixels. */
const HEIGHT = 14;
const FONT_SIZE = { site: 12, other: 11 };
const RING_ROOM = 5;
/** One label to about this many square pixels. */
const AREA_PER_LABEL = 5500;
/** A bare id says little, so it shows only with this much room between nodes. */
const ID_SPACING = 30;
const LONGEST = 28;
const MOST_OBSTACLES = 1500;
const MOST_STARVED_NAMED = 12;

export interface Lettering {
  text: string;
  size: number;
  bold: boolean;
}

export interface Label extends Lettering {
  box: Box;
  color: string;
  /** Of a site, or of a place that falls short. */
  leading: boolean;
}

export const boxAt = ({ x, y }: Point, radius: number): Box => ({
  left: x - radius,
  top: y - radius,
  right: x + radius,
  bottom: y + radius,
});

function shortened(text: string): string {
  const characters = Array.from(text.slice(0, 4 * LONGEST).replace(/\s+/g, ' '));
  return characters.length > LONGEST ? `${characters.slice(0, LONGEST - 1).join('')}…` : characters.join('');
}

/** What is in focus; the sites, open or else possible; a few places that fall short; then the greatest demands. */
function namingOrder(frame: Frame, marks: Marks, shown: Int32Array, most: number): number[] {
  const { sheet, layers, starved } = frame.scene;
  const isShown = (v: number): boolean => frame.sides(v) === 0;
  const worthNaming = (v: number): boolean => sheet.network.nodes[v].label !== undefined || frame.spacing >= ID_SPACING;
  const allIfFew = (nodes: Int32Array): Int32Array => (nodes.length <= most / 2 ? nodes : nodes.filter(worthNaming));

  const selected = marks.selected.nodes.filter(isShown);
  const highlighted = (marks.highlighted?.nodes ?? []).filter(isShown).filter(worthNaming);
  const sites = allIfFew(shown.filter((v) => marks.sites.has(v)));
  const today = allIfFew(shown.filter((v) => marks.today.has(v)));
  const possible = marks.sites.size === 0 ? shown.filter((v) => isPossibleSite(sheet, v) && worthNaming(v)) : [];
  const short = shown.filter((v) => starved[v] === 1);
  const rest = marks.highlighted ? [] : shown.filter(worthNaming);
  const others = layers.labels ? [sites, today, possible, short.length <= MOST_STARVED_NAMED ? short : [], rest] : [];
  return [selected, highlighted, ...others].flatMap((list) => Array.from(list.slice(0, 3 * most)));
}

/** Names for as long as there is room, none on top of another. `widthOf` measures in the caller's font. */
export function placeLabels(
  frame: Frame,
  marks: Marks,
  space: LabelSpace,
  widthOf: (lettering: Lettering) => number,
): Label[] {
  const { sheet, palette, starved } = frame.scene;
  const { box: frameBox, pixel } = frame;
  const shown = sheet.byDemand.filter((v) => frame.sides(v) === 0);
  const sites = shown.filter((v) => marks.sites.has(v));
  for (const v of [shown, sites].find((list) => list.length <= MOST_OBSTACLES) ?? []) {
    const radius = outerRadius(frame, marks, v);
    if (radius > 2 * pixel) space.reserve(boxAt(frame.at(v), radius), !marks.sites.has(v));
  }

  const area = ((frameBox.right - frameBox.left) * (frameBox.bottom - frameBox.top)) / pixel ** 2;
  const most = Math.ceil(area / AREA_PER_LABEL);
  const selected = new Set(marks.selected.nodes);
  const labels: Label[] = [];
  for (const v of new Set(namingOrder(frame, marks, shown, most))) {
    const bold = marks.sites.has(v);
    const insistent = bold || selected.has(v) || marks.today.has(v);
    const { x, y } = frame.at(v);
    // An insistent name may lie over a dot, whose own name would then point at nothing.
    if (!insistent && labels.some(({ box }) => sidesBeyond(box, x, y) === 0)) continue;
    // A site's own symbol covers the one that says that its position is unknown.
    const text = shortened(labelOf(sheet.network.nodes[v])) + (bold && sheet.unlocated[v] ? ' (position unknown)' : '');
    const lettering = { text, bold, size: pixel * (bold ? FONT_SIZE.site : FONT_SIZE.other) };
    const radius = outerRadius(frame, marks, v) + (selected.has(v) ? RING_ROOM * pixel : 0);
    const request = { x, y, radius, width: widthOf(lettering), height: HEIGHT * pixel };
    const box = space.place(request, insistent);
    if (!box) continue;
    const color = bold ? palette.siteLabel : starved[v] ? palette.starved : palette.label;
    labels.push({ ...lettering, box, color, leading: bold || marks.today.has(v) || starved[v] === 1 });
    if (labels.length >= most) break;
  }
  return labels;
}
