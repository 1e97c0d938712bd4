import type { CsvTable } from '../../shared/reports/formats';
import type { Drawing } from './draw/drawing';
import type { Cell, ReportTable, ValueKind } from './table';

/** Why the report must not be taken at face value. Every format shows these first. */
export interface Alert {
  level: 'danger' | 'warning';
  title: string;
  text: string;
}

export interface Figure {
  label: string;
  value: Cell;
  kind: ValueKind;
  /** The value as a page writes it, where that is shorter or has a unit: "£4.68m". */
  text?: string;
  /** The label with the unit of the bare value, for a workbook. */
  heading?: string;
  caption: string;
}

export type Fact = [label: string, text: string];

export type Block =
  | { kind: 'text'; text: string; muted?: boolean }
  | { kind: 'facts'; facts: Fact[] }
  | { kind: 'table'; table: ReportTable }
  | { kind: 'figure'; title: string; drawing: Drawing };

export interface Chapter {
  title: string;
  blocks: Block[];
}

/** What a manager reads alone. */
export interface FrontPage {
  headline: string;
  lead: string;
  figures: Figure[];
  points: Fact[];
  /** In a comparison: the runs, or the best of each scenario. */
  runs: ReportTable | null;
  /** Draws a small map, with its key, into the height that is left. Null if it is too little, or there is no map. */
  map(room: number): Drawing | null;
}

/** Longitude and latitude. */
export type Position = [number, number];

/** Every format is written from this and computes nothing, so that their figures cannot differ. */
export interface Report {
  /** "Placement report" or "Comparison report". */
  kind: string;
  title: string;
  subtitle: string;
  /** ISO 8601. */
  createdAt: string;
  alerts: Alert[];
  front: FrontPage;
  chapters: Chapter[];
  /** Whole, where the chapters show their first rows. `nodes` and `links` are in the network's order. */
  tables: Record<CsvTable, ReportTable>;
  /** Every table of the workbook, in order. */
  sheets: ReportTable[];
  /** Null where the network gives none. One for each row of `nodes`, and a pair for each row of `links`. */
  geometry: { nodes: (Position | null)[]; links: ([Position, Position] | null)[] };
  /** Draws the map with its title, alerts and key, to stand alone. Null if no layout was given. */
  poster(): Drawing | null;
  /** Each analysis in a sentence or two. */
  answers: Fact[];
  /** The last chapter's facts. */
  provenance: Fact[];
}
