import type { DecimalMark } from '../../shared/import/number';
import type { NetworkEdit } from '../../shared/model/edits';
import type { AttributeValue } from '../../shared/model/network';
import type { CellValue, ValueField } from '../../shared/model/values';

/** A figure corrects the network in Base, and is a rule elsewhere. What no rule can change is always a correction. */
export type CellEdit = { figure: CellValue } | { correction: NetworkEdit };

/** Null when the text says what the cell already holds. */
export type CellReading = CellEdit | { error: string } | null;

export type RowKey = 'id' | 'name' | 'source' | 'target';

/** A row is known by its item's index in the network. */
export interface Column {
  label: string;
  unit?: string;
  /** Other headings that it goes by in a paste or a filter. */
  aliases?: readonly string[];
  /** In pixels, at the least. */
  width: number;
  numeric?: boolean;
  /** Its numbers never have separators of thousands. */
  degrees?: boolean;
  /** A paste can find its rows by this column. */
  key?: RowKey;
  /** Where its edits are figures. */
  field?: ValueField;
  /** For sorting, filtering and copying. Infinity is unlimited. */
  value(item: number): AttributeValue | undefined;
  /** As shown, where that differs from the value as it is usually written. */
  text?(item: number): string;
  /** Absent where the column cannot be edited. Empty text clears the cell. */
  edit?(typed: string, item: number, mark?: DecimalMark): CellReading;
  choices?: readonly string[];
  /** What it holds, where its label does not say. */
  help?: string;
  /** The value before the scenario's rules. */
  baseValue?(item: number): AttributeValue | undefined;
  /** A gauge behind the text. */
  bar?(item: number): { share: number; color: string };
}

export interface GridTable {
  kind: 'nodes' | 'links';
  columns: Column[];
  items: readonly number[];
  idOf(item: number): string;
  /** For links: every name by which each end may be pasted, and whether the ends may change places. */
  endsOf?(item: number): { source: string[]; target: string[]; twoWay: boolean };
}

export interface Cell {
  item: number;
  column: number;
}

/** Some rows on show, in their order, by a run of columns. */
export interface CellRange {
  items: readonly number[];
  first: number;
  last: number;
}
