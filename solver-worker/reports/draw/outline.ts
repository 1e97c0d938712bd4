import type { ItemLook, Outline, PlacedItem } from '../../../shared/explain/outline';
import { counted } from '../../../shared/format';
import { ink, TEXT_WIDTH } from '../theme';
import { boxPath, point, shortened, textWidth, type Drawing, type Shape } from './drawing';

const ROWS = 12;
const ROW = 13.5;
const SIZE = 7;
const MARGIN = 14;
const LABEL_ROOM = 200;
const WIDEST_LEVEL = 50;

/** The top of a tree, folded as the window first shows it. */
export function drawOutline(outline: Outline, look: (item: number) => ItemLook, noun: string): Drawing {
  const { items, rows, levels } = outline.layOut(outline.startAt(0, ROWS));
  const span = Math.min(WIDEST_LEVEL * levels, TEXT_WIDTH - MARGIN - LABEL_ROOM);
  const xOf = ({ across }: PlacedItem): number => MARGIN + across * span;
  const yOf = ({ row }: PlacedItem): number => (row + 0.5) * ROW;

  const edges = items.flatMap((placed): Shape[] => {
    const { parent } = placed;
    if (!parent) return [];
    const path = `M${point(xOf(parent), yOf(parent))}L${point(xOf(parent), yOf(placed))}L${point(xOf(placed), yOf(placed))}`;
    return [{ path, stroke: ink.bar, strokeWidth: 0.7 }];
  });
  const marks = items.flatMap((placed): Shape[] => {
    const rest = { label: counted(placed.hiddenChildren, `more ${noun}`), figure: '…', strong: false };
    const { label, figure, strong } = placed.kind === 'rest' ? rest : look(placed.item);
    const [x, y] = [xOf(placed), yOf(placed)];
    const half = Math.max(8, textWidth(figure, SIZE) / 2 + 2.5);
    const shapes: Shape[] = [
      {
        path: boxPath(x - half, y - 5, 2 * half, 10),
        fill: strong ? ink.accent : ink.paper,
        stroke: ink.accent,
        strokeWidth: 0.6,
      },
      { text: figure, x, y: y + 2.5, size: SIZE, anchor: 'middle', colour: strong ? ink.paper : ink.text },
    ];
    if (placed.kind === 'unfolded') return shapes;
    const left = x + Math.max(MARGIN, half) + 4;
    return [
      ...shapes,
      { text: shortened(label, TEXT_WIDTH - left, SIZE), x: left, y: y + 2.5, size: SIZE, colour: ink.text },
    ];
  });
  return {
    width: TEXT_WIDTH,
    height: rows * ROW,
    description: `The top of the tree of ${noun}s`,
    shapes: [...edges, ...marks],
  };
}
