import type { Box, Point } from '../../../shared/map/geometry';
import type { LabelSpace } from '../../../shared/map/labels';
import { labelOf } from '../../../shared/model/network';
import type { Marks } from '../scene';
import type { Frame } from './frame';

const FAMILY = `'Inter Variable', system-ui, sans-serif`;
const HEIGHT = 14;
const LONGEST = 28;
/** One label to about this many square pixels. */
const AREA_PER_LABEL = 5500;
/** A bare id says little, so it shows only with this much room between nodes. */
const ID_SPACING = 30;
const MOST_OBSTACLES = 1500;
const RING_ROOM = 5;

export const boxAt = ({ x, y }: Point, radius: number): Box => ({
  left: x - radius,
  top: y - radius,
  right: x + radius,
  bottom: y + radius,
});

function shortened(text: string): string {
  const characters = Array.from(text.slice(0, 4 * LONGEST));
  return characters.length > LONGEST ? `${characters.slice(0, LONGEST - 1).join('')}…` : text;
}

/** Names, in order: what is selected or highlighted, the sites, then the greatest demands, for as long as there is room. */
export function paintLabels(
  context: CanvasRenderingContext2D,
  frame: Frame,
  marks: Marks,
  space: LabelSpace,
  radiusOf: (v: number) => number,
): void {
  const { sheet, palette, layers } = frame.scene;
  const { nodes } = sheet.network;
  const isShown = (v: number): boolean => frame.sides(v) === 0;
  const shown = sheet.byDemand.filter(isShown);
  const sites = shown.filter((v) => marks.sites.has(v));
  for (const v of [shown, sites].find((list) => list.length <= MOST_OBSTACLES) ?? []) {
    if (radiusOf(v) > 2) space.reserve(boxAt(frame.at(v), radiusOf(v)), !marks.sites.has(v));
  }

  const { left, top, right, bottom } = frame.box;
  const most = Math.ceil(((right - left) * (bottom - top)) / AREA_PER_LABEL);
  const worthNaming = (v: number): boolean => nodes[v].label !== undefined || frame.spacing >= ID_SPACING;
  const selected = marks.selected.nodes.filter(isShown).slice(0, most);
  const wanted = [
    selected,
    marks.highlighted?.nodes.filter((v) => isShown(v) && worthNaming(v)) ?? [],
    layers.labels ? sites.filter((v) => worthNaming(v) || sites.length <= most / 2) : [],
    layers.labels && !marks.highlighted ? shown.filter(worthNaming) : [],
  ].flatMap((list) => Array.from(list.slice(0, 3 * most)));

  context.textBaseline = 'middle';
  context.lineJoin = 'round';
  context.lineWidth = 3;
  context.strokeStyle = palette.land;
  let placed = 0;
  for (const v of new Set(wanted)) {
    const isSite = marks.sites.has(v);
    const text = shortened(labelOf(nodes[v]));
    context.font = isSite ? `650 12px ${FAMILY}` : `450 11px ${FAMILY}`;
    const isSelected = selected.includes(v);
    const radius = radiusOf(v) + (isSelected ? RING_ROOM : 0);
    const width = context.measureText(text).width;
    const box = space.place({ ...frame.at(v), radius, width, height: HEIGHT }, isSite || isSelected);
    if (!box) continue;
    context.fillStyle = isSite ? palette.siteLabel : palette.label;
    context.strokeText(text, box.left, box.top + HEIGHT / 2 + 0.5);
    context.fillText(text, box.left, box.top + HEIGHT / 2 + 0.5);
    if (++placed >= most) break;
  }
}
