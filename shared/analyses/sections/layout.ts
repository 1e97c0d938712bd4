/** Builds a section's tables and charts from lists of items. */
import { decimalsFor, withUnit, type Measure } from '../../measures';
import type { Objective } from '../../objective';
import type { SectionChart, SectionTable, Subject } from '../section';

export interface ColumnOf<Item> {
  label: string;
  /** Makes the column numeric, and puts the unit in its heading. */
  measure?: Measure;
  numeric?: boolean;
  signed?: boolean;
  /** Leaves it out when no row has anything in it. */
  optional?: boolean;
  cell(item: Item): string | number;
}

interface TableOf<Item> {
  title: string;
  /** Those that are false are left out. */
  columns: (ColumnOf<Item> | false)[];
  subject?(item: Item): Subject;
  key?: { kind: 'nodes' | 'links'; id(item: Item): string };
}

/** One table, or none if there are no items. */
export function tableOf<Item>(
  items: readonly Item[],
  objective: Objective,
  table: TableOf<NoInfer<Item>>,
): SectionTable[] {
  if (items.length === 0) return [];
  const { title, subject, key } = table;
  const filled = table.columns
    .filter((column) => column !== false)
    .map((column) => ({ ...column, cells: items.map((item) => column.cell(item)) }))
    .filter(({ optional, cells }) => !optional || cells.some(Boolean));
  const columns = filled.map(({ label, measure, numeric, signed, cells }) =>
    measure
      ? {
          label: withUnit(label, measure, objective),
          numeric: true,
          signed,
          decimals: decimalsFor(measure, cells, objective),
        }
      : { label, numeric, signed },
  );
  return [
    {
      title,
      columns,
      rows: items.map((_, row) => filled.map(({ cells }) => cells[row])),
      subject: subject && ((row) => subject(items[row])),
      keys: key && { kind: key.kind, ids: items.map(key.id) },
    },
  ];
}

export const bySite = { kind: 'nodes', id: ({ site }: { site: string }): string => site } as const;

const MOST_BARS = 10;

interface ChartOf<Item> extends Omit<SectionChart, 'points' | 'subject' | 'decimals'> {
  /** Of the y values, whose label gets the unit. */
  measure?: Measure;
  point(item: Item): SectionChart['points'][number];
  subject?(item: Item): Subject;
}

/** One chart, or none if there are no items. Bars show the first few. */
export function chartOf<Item>(
  items: readonly Item[],
  objective: Objective,
  chart: ChartOf<NoInfer<Item>>,
): SectionChart[] {
  if (items.length === 0) return [];
  const { measure, point, subject, ...frame } = chart;
  const shown = frame.kind === 'bars' ? items.slice(0, MOST_BARS) : items;
  const points = shown.map((item) => point(item));
  const values = points.map(({ y }) => y);
  const measured = measure && {
    yLabel: withUnit(frame.yLabel, measure, objective),
    decimals: decimalsFor(measure, values, objective),
  };
  return [{ ...frame, ...measured, points, subject: subject && ((index) => subject(shown[index])) }];
}
