import { counted, formatNumber } from '../../shared/format';
import type { Section, SectionTable } from '../../shared/analyses/section';
import type { AnalysedPlacement } from '../../shared/analyses/types';

const MOST_ROWS = 10;
const WIDEST_CELL = 60;

function cellText(cell: string | number): string {
  const text = typeof cell === 'number' ? formatNumber(cell) : cell.replace(/\s+/g, ' ');
  return text.length > WIDEST_CELL ? `${text.slice(0, WIDEST_CELL - 1)}…` : text;
}

function tableText({ title, columns, rows }: SectionTable): string[] {
  const cells = [columns.map(({ label }) => label), ...rows.slice(0, MOST_ROWS).map((row) => row.map(cellText))];
  const widths = columns.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    columns[column].numeric ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  const more =
    rows.length > MOST_ROWS ? [`and ${formatNumber(rows.length - MOST_ROWS)} more; --json lists them all`] : [];
  return [
    '',
    `${title}:`,
    ...[...cells.map((row) => row.map(pad).join('  ').trimEnd()), ...more].map((line) => `  ${line}`),
  ];
}

/** The analyses for a terminal: every sentence, and the first rows of every table. */
export function analysesText(placement: AnalysedPlacement, sections: readonly Section[]): string {
  const { sources, cost, fits, unmetDemand, totalDemand, notes = [] } = placement;
  const verdict = fits
    ? `It meets all demand, ${formatNumber(totalDemand)}.`
    : `It does not fit: ${formatNumber(unmetDemand)} of ${formatNumber(totalDemand)} is unmet.`;
  return [
    `The placement has ${counted(sources.length, 'site')} and costs ${formatNumber(cost)}. ${verdict}`,
    ...notes,
    ...sections.flatMap(({ title, summary, caveats, tables }) => [
      '',
      title,
      '-'.repeat(title.length),
      summary,
      ...caveats,
      ...tables.flatMap(tableText),
    ]),
  ].join('\n');
}
