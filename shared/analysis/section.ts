import type { Question } from './types';

export interface SectionTable {
  title: string;
  columns: { label: string; numeric?: boolean }[];
  /** Most important first, so that a page may show only the first few. Numbers are for `formatNumber`. */
  rows: (string | number)[][];
}

export interface SectionChart {
  kind: 'bars' | 'line' | 'steps';
  title: string;
  xLabel: string;
  yLabel: string;
  /** Bars have a name for x, the other kinds a number. */
  points: { x: string | number; y: number }[];
}

/** One answer in words and figures, the same for the window, the command line and the reports. */
export interface Section {
  question: Question;
  title: string;
  /** The answer in a sentence or two. */
  summary: string;
  /** What is partial, or not proven. */
  caveats: string[];
  charts: SectionChart[];
  tables: SectionTable[];
}
