import type { Column, RawTable } from '../table';

function rangeOf({ cells }: Column): { least: number; most: number } {
  let least = Infinity;
  let most = -Infinity;
  for (const cell of cells) {
    const value = cell === undefined ? NaN : Number(cell);
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return { least, most };
}

/**
 * For formats whose x and y may or may not be degrees. Drawings give themselves away by leaving the globe's range,
 * by starting at exactly 0, or by fitting the unit square.
 */
export function looksGeographic(x: Column, y: Column): boolean {
  const across = rangeOf(x);
  const up = rangeOf(y);
  const widest = Math.max(-across.least, across.most);
  const highest = Math.max(-up.least, up.most);
  return widest <= 180 && highest <= 90 && Math.max(widest, highest) > 1 && across.least !== 0 && up.least !== 0;
}

/** Turns a table's x and y into longitude and latitude where they look like degrees. */
export function withLikelyDegrees(table: RawTable): RawTable {
  const x = table.columns.find((column) => column.field === 'x');
  const y = table.columns.find((column) => column.field === 'y');
  if (x && y && looksGeographic(x, y)) [x.field, y.field] = ['lon', 'lat'];
  return table;
}
