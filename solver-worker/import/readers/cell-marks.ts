import type { Column } from '../table';
import { knownUnit } from '../values/units';
import { isAmount, type GridRow } from './header';

interface ColumnMarks {
  /** The rows of each unit that a number format shows. */
  units: Map<string, number[]>;
  uncalculated: number[];
  /** Rows, with the number of the sheet's row that they are merged into. */
  merged: [number, number][];
}

/** Gathers what a workbook says of single cells, and turns it into facts about their columns. */
export class CellMarks {
  private readonly columns: ColumnMarks[] = [];
  private readonly rowOfNumber = new Map<number, number>();

  collect({ marks, number }: GridRow, row: number): void {
    marks?.forEach(({ unit, uncalculated, mergedInto }, at) => {
      const own = (this.columns[at] ??= { units: new Map(), uncalculated: [], merged: [] });
      if (unit !== undefined && !own.units.get(unit)?.push(row)) own.units.set(unit, [row]);
      if (uncalculated) own.uncalculated.push(row);
      if (mergedInto === number) this.rowOfNumber.set(number, row);
      else if (mergedInto !== undefined) own.merged.push([row, mergedInto]);
    });
  }

  applyTo(column: Column, at: number): void {
    const marks = this.columns[at];
    if (!marks) return;
    if (marks.uncalculated.length > 0) column.uncalculated = new Set(marks.uncalculated);
    if (marks.units.delete('%')) column.percentages = true;
    if (marks.units.size === 1) column.unit ??= [...marks.units.keys()][0];
    // Units that differ down a column are read as if they were typed.
    for (const [unit, rows] of marks.units.size > 1 ? marks.units : []) {
      if (knownUnit(unit) || /^\p{Sc}$/u.test(unit))
        for (const row of rows) column.cells[row] = asTyped(column.cells[row], unit);
    }

    for (const [row, number] of marks.merged) {
      const top = this.rowOfNumber.get(number);
      if (top === undefined) continue;
      if (isAmount(column.cells[top])) (column.mergedInto ??= new Map()).set(row, top);
      else column.cells[row] = column.cells[top];
    }
  }
}

/** A fourth decimal keeps "1.125" from being taken for thousands. */
const asTyped = (cell: unknown, unit: string): string => `${String(cell).replace(/\.\d{3}$/, '$&0')} ${unit}`;
