import { formatFigure, type NumberStyle } from '../measures';
import type { Rule } from '../scenario/rule';
import type { Question } from './types';

/** What a row, a bar or a point stands for, so that the window can show it on the map and act on it. */
export interface Subject {
  nodes: string[];
  links: string[];
  /** One sentence on it. */
  detail: string;
  /** A placement to look at in place of the run's. */
  placement?: { label: string; sources: string[] };
  /** Rules that turn it into a scenario, when added to the run's own. */
  scenario?: { name: string; rules: Rule[] };
}

export interface SectionColumn extends NumberStyle {
  label: string;
  numeric?: boolean;
}

export const cellText = (cell: string | number, column: SectionColumn): string =>
  typeof cell === 'number' ? formatFigure(cell, column) : cell;

export interface SectionTable {
  title: string;
  columns: SectionColumn[];
  /** Most important first, so that a page may show only the first few. Numbers are for `cellText`. */
  rows: (string | number)[][];
  /** Worked out on demand, for a table may have a row for every link. */
  subject?(row: number): Subject;
  /** Where each row is about one node or link: their ids, so that a click on the map finds its row. */
  keys?: { kind: 'nodes' | 'links'; ids: string[] };
}

export interface SectionChart {
  /** `bars` lie on their side; `columns` stand, and are stacked from `parts`. */
  kind: 'bars' | 'columns' | 'line' | 'steps';
  title: string;
  xLabel: string;
  yLabel: string;
  /** Bars have a name for x, the other kinds a number. */
  points: { x: string | number; y: number; parts?: number[] }[];
  /** What each of a column's parts is, from the bottom up. */
  parts?: string[];
  /** The column that is the placement under analysis. */
  marked?: number;
  /** Of the y values. */
  decimals?: number;
  subject?(point: number): Subject;
}

/** One answer in words and figures, the same for the window, the command line and the reports. */
export interface Section {
  question: Question;
  title: string;
  /** The answer in a sentence or two. */
  summary: string;
  /** What is partial or not proven, and the terms that are not honoured. */
  caveats: string[];
  /** More time could give a fuller or a better answer. */
  improvable: boolean;
  charts: SectionChart[];
  tables: SectionTable[];
}
