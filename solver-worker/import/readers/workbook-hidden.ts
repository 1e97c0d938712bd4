/** What a workbook hides. The library says so only for .xls, or at the price of reading every style. */
import { limits, pastLimit } from '../limits';
import type { SourceFile } from '../reader';

/** Rows and columns are counted from 0. */
export interface HiddenParts {
  sheet?: boolean;
  rows: Set<number>;
  columns: Set<number>;
}

export const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1];

const HIDDEN = /\shidden=["'](1|true)/;

export function hiddenInSheet(xml: string): HiddenParts {
  const hidden: HiddenParts = { rows: new Set(), columns: new Set() };
  if (!HIDDEN.test(xml)) return hidden;
  let row = 0;
  for (const [tag, name] of xml.matchAll(/<(row|col)\b[^<>]*>/g)) {
    if (name === 'row') row = Number(/\sr=["'](\d+)/.exec(tag)?.[1] ?? row + 1);
    if (!HIDDEN.test(tag)) continue;
    if (name === 'row') hidden.rows.add(row - 1);
    else {
      const last = Math.min(Number(attribute(tag, 'max')), limits.columns);
      for (let column = Math.max(1, Number(attribute(tag, 'min'))); column <= last; column++)
        hidden.columns.add(column - 1);
    }
  }
  return hidden;
}

/** Also counts the cells, since a few bytes can repeat one without end. */
export function hiddenInOds(file: SourceFile, content: string): HiddenParts[] {
  const hiddenStyles = new Set(
    Array.from(
      content.matchAll(/(<style:style\b[^<>]*>)\s*<style:table-properties\b[^<>]*table:display="false"/g),
      ([, tag]) => attribute(tag, 'style:name'),
    ),
  );
  const sheets: HiddenParts[] = [];
  const next = { rows: 0, columns: 0 };
  let rowRepeats = 1;
  let cells = 0;
  for (const [tag, name] of content.matchAll(/<table:table(-row|-column|-cell)?(?=[\s>/])[^<>]*>/g)) {
    const repeats = Number(/-repeated="(\d+)/.exec(tag)?.[1] ?? 1);
    if (name === undefined) {
      sheets.push({ sheet: hiddenStyles.has(attribute(tag, 'table:style-name')), rows: new Set(), columns: new Set() });
      next.rows = next.columns = 0;
    } else if (name === '-cell') {
      if (tag.includes('value-type') || !tag.endsWith('/>')) cells += repeats * rowRepeats;
      if (cells > limits.rows) throw pastLimit(file.name, limits.rows, 'cells in an .ods workbook');
    } else {
      const kind = name === '-row' ? 'rows' : 'columns';
      if (kind === 'rows') rowRepeats = repeats;
      const count = /table:visibility="(collapse|filter)/.test(tag) ? Math.min(repeats, limits.columns) : 0;
      for (let at = 0; at < count; at++) sheets.at(-1)?.[kind].add(next[kind] + at);
      next[kind] += repeats;
    }
  }
  return sheets;
}
