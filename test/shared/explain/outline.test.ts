import { expect, it } from 'vitest';
import { Outline } from '../../../shared/explain/outline';

const SIZE = 20_000;
const shapes = { path: (at) => at - 1, star: () => 0, binary: (at) => (at - 1) >> 1 };
const outlineOf = (parentOf: (at: number) => number) =>
  new Outline(
    Array.from({ length: SIZE }, (_, at) => ({ parent: at === 0 ? null : parentOf(at) })),
    () => 1,
  );

it.each(Object.entries(shapes))(
  'a large %s starts folded, and can show any item without unfolding much',
  (_, parentOf) => {
    const outline = outlineOf(parentOf);
    let folding = outline.startAt(0, 12);
    expect(outline.layOut(folding).rows).toBeLessThanOrEqual(12);
    for (const item of [SIZE - 1, 7777, 3, 0]) {
      folding = outline.reveal(folding, item, 12);
      const { items, rows } = outline.layOut(folding);
      expect(items.filter((placed) => placed.item === item && placed.kind !== 'rest')).toHaveLength(1);
      expect(items.length).toBeLessThan(100);
      const tips = items.filter(({ kind }) => kind !== 'unfolded');
      expect(tips.map(({ row }) => Math.round(row) + 0)).toEqual([...Array(rows).keys()]);
    }
  },
);

it('counts the children that it does not show, and shows more on request', () => {
  const outline = outlineOf(shapes.star);
  const hidden = (folding) => outline.layOut(folding).items.find(({ kind }) => kind === 'rest').hiddenChildren;
  const start = outline.startAt(0, 12);
  expect(hidden(start)).toBe(SIZE - 1 - 5);
  expect(hidden(outline.unfold(start, 0))).toBe(SIZE - 1 - 15);
  expect(outline.layOut(outline.fold(start, 0)).items).toMatchObject([{ item: 0, kind: 'folded' }]);
});
