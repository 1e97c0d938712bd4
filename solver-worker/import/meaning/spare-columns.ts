/** How a column without a meaning yet is found by its name, given one, or reported as unused. */
import type { Field } from '../../../shared/import/options';
import { meansUnlimited, takeApart } from '../../../shared/import/number';
import { columnChoice, topicOf } from '../decisions';
import { dataIn, holdsAmounts } from '../mapping/keys';
import { mappedAs, type MappedColumn, type MappedTable } from '../mapping/mapped-table';
import { listed, quoted } from '../reader';
import { isBlank, whereIs } from '../table';
import { yesOrNo } from '../values/yes-no';
import { assign, spareNamed, type Inference } from './inference';

const MOST_OFFERED = 6;

const allCells = ({ table }: MappedTable, { column }: MappedColumn, test: (text: string) => boolean): boolean =>
  column.cells.length > 0 &&
  column.cells.every((cell, row) => isBlank(cell) || table.sheet?.asides.has(row) || test(String(cell)));

export const isYesNo = (mapped: MappedTable, column: MappedColumn): boolean =>
  allCells(mapped, column, (text) => yesOrNo(text) !== undefined);

const isAmount = (text: string): boolean => takeApart(text)?.negative === false;

/** Where a table's side is not known, a guess must not make a sound file a faulty one, so every cell has to suit. */
export const amountsNamed = (mapped: MappedTable, phrase: RegExp, isSure: boolean): MappedColumn[] =>
  spareNamed(mapped, phrase).filter((each) =>
    isSure
      ? holdsAmounts(mapped.table, each.column) || dataIn(mapped.table, each.column).some(meansUnlimited)
      : allCells(
          mapped,
          each,
          (text) => isAmount(text) && !(mapped.table.sheet?.allText && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text)),
        ),
  );

/** Takes the first, and asks if there are others. */
export function assignLikeliest(
  mapped: MappedTable,
  rivals: MappedColumn[],
  field: Field,
  what: string,
  { decisions }: Inference,
): void {
  if (rivals.length === 0 || mappedAs(mapped, field)) return;
  assign(mapped, rivals[0], field);
  if (rivals.length === 1) return;
  const offered = rivals.slice(0, MOST_OFFERED).map(({ column }) => column);
  decisions.ask({
    topic: topicOf(field, mapped.table),
    text: `Which column is ${what}?`,
    evidence: `${whereIs(mapped.table)} has ${listed(offered.map(({ name }) => name))}.`,
    answers: offered.map((column, at) => ({
      label: quoted(column.name),
      choice: columnChoice(mapped.table, column, field),
      taken: at === 0,
    })),
  });
}

/** Takes back the guess of a field, if its column passes the test. */
export function unassign(mapped: MappedTable, field: Field, test: (column: MappedColumn) => boolean): void {
  const guessed = mappedAs(mapped, field);
  if (guessed && guessed.basis !== 'planner' && test(guessed))
    Object.assign(guessed, { field: 'attribute', basis: 'name' });
}

export function tellOfUnused(
  { table }: MappedTable,
  unused: MappedColumn[],
  field: Field,
  why: string,
  { decisions }: Inference,
): void {
  for (const { column } of unused) {
    decisions.tell({
      topic: topicOf('unused-figure', table, column),
      text: `${whereIs(table)}: ${quoted(column.name)} is not used.`,
      evidence: why,
      answers: [{ label: `It is the ${field}`, choice: columnChoice(table, column, field) }],
    });
  }
}
