import type { Layout } from '../map-view';
import type { Network } from '../model/network';
import type { Rule } from '../scenario/rule';
import type { Decision } from './decision';
import type { Notice, ImportFault } from './notice';
import type { Field, FilledField, TableRole } from './options';

/** Who gave a column its meaning. A `loose` guess rests on part of its name, or on its values. */
export type Basis = 'planner' | 'format' | 'name' | 'loose';

export type RowFate = 'read' | 'merged' | 'left out' | 'problem';

/** The rows of one table that met the same fate for the same reason. */
export interface AccountEntry {
  fate: RowFate;
  reason: string;
  count: number;
  /** The first few, to show. */
  rows: number[];
}

/** What the planner needs in order to pick a rule for one field's gaps. */
export interface GapSummary {
  /** Before any rule. */
  count: number;
  filled: number;
  /** How many items could have such a gap. */
  total: number;
  median: number | undefined;
  hasModules: boolean;
  /** Attributes with few enough values among the gaps to give each its own; '' stands for none. */
  categories: { column: string; values: { value: string; count: number }[] }[];
}

export type GapSummaries = Partial<Record<FilledField, GapSummary>>;

export interface PreviewRow {
  place: string;
  cells: string[];
  fate: RowFate;
  reason: string;
}

export interface TablePreview {
  name: string;
  /** The name without its file, where that is clear enough. */
  title: string;
  role: TableRole;
  /** Absent where the format has no header to look for. */
  headerRow?: number;
  rowCount: number;
  columns: { name: string; field: Field; basis: Basis }[];
  /** Columns too many to show. */
  hiddenColumns: number;
  /** The first rows, and the first of each fate. */
  rows: PreviewRow[];
  /** Adds up to all the rows of the table, with its blank and title rows. */
  account: Omit<AccountEntry, 'rows'>[];
}

/** The demand of one period, as a scenario. */
export interface ImportedScenario {
  name: string;
  rules: Rule[];
}

/** Marks the rule that an import wrote, which importing again replaces. */
export const PERIOD_RULE_ID = 'imported-period';

/** What the import dialog shows. Small whatever the files' size. */
export interface ImportPreview {
  name: string;
  directed: boolean;
  files: { name: string; format: string }[];
  layers?: { names: string[]; chosen: string };
  /** What the files describe, in a few sentences. */
  summary: string[];
  decisions: Decision[];
  /** Positions are in degrees. */
  isOnGlobe: boolean;
  tables: TablePreview[];
  nodeCount: number;
  linkCount: number;
  totalDemand: number;
  /** Some demands cannot be read yet, and the total is without them. */
  lacksSomeDemand: boolean;
  /** Of demands and capacities, and those that it could be converted to. */
  unit?: { name: string; choices: string[] };
  problems: ImportFault[];
  warnings: Notice[];
  gaps: GapSummaries;
  /** The files give every link a capacity of 0, and no rule applies to those yet. */
  allZero: boolean;
  /** Null when too large to draw here. */
  network: Network | null;
  /** Of `network`, unless it is too large to lay out while the planner waits. */
  layout?: Layout;
}
