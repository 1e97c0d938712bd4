import type { Notice } from '../../shared/import/notice';
import { numberOrText } from '../../shared/import/number';
import { termLabels, termNames } from '../../shared/model/terms';
import { unitsSchema, type Units } from '../../shared/model/units';
import { readTerms } from './read-terms';
import { badInput, quoted, type Reading } from './reader';
import { textOf, type Cell } from './table';
import { yesOrNo } from './values/yes-no';

/** The sheet that an exported workbook, or the template, has for the network as a whole. */
export const ABOUT = {
  sheet: 'About',
  title: 'Headwater network',
  name: 'Name',
  description: 'Description',
  directed: 'Links are one-way',
  /** Only in an export. */
  writtenBy: 'Exported by',
};

export const UNIT_LABELS: Record<keyof Units, string> = {
  amount: 'Unit of demand',
  money: 'Currency',
  distance: 'Unit of length',
  period: 'Period',
};

export const MOST_SHEET_ROWS = 1_048_576;

export function readAbout(where: string, rows: Cell[][]): Omit<Reading, 'tables'> & { isExport: boolean } {
  // The help below has rows of the same names.
  const values = new Map(rows.map(([key, value]) => [key, value] as const).reverse());
  const written = values.get(ABOUT.directed);
  const directed = written === undefined ? undefined : yesOrNo(written);
  if (written !== undefined && directed === undefined)
    throw badInput(where, `${quoted(written)} is neither yes nor no.`);

  const warnings: Notice[] = [];
  const stated = termNames.map((term) => {
    const value = values.get(termLabels[term]);
    return [term, typeof value === 'string' ? numberOrText(value) : value];
  });
  const units = Object.entries(UNIT_LABELS).flatMap(([key, label]) =>
    values.get(label) === undefined ? [] : [[key, textOf(values.get(label))]],
  );
  return {
    name: textOf(values.get(ABOUT.name)),
    description: textOf(values.get(ABOUT.description)),
    directed,
    terms: readTerms(where, Object.fromEntries(stated), warnings),
    units: units.length > 0 ? unitsSchema.safeParse(Object.fromEntries(units)).data : undefined,
    warnings,
    isExport: values.has(ABOUT.writtenBy),
  };
}
