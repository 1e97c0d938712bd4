import { describeAnalyses } from '../../shared/analyses/describe';
import { cellText, type SectionTable } from '../../shared/analyses/section';
import { wordingOf, type Wording } from '../../shared/analyses/sections/wording';
import type { Analyses } from '../../shared/analyses/types';
import { counted, formatNumber } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import { objectiveOf } from '../../shared/objective';
import type { Rule } from '../../shared/scenario/rule';

const MOST_ROWS = 10;
const WIDEST_CELL = 60;

function shortened(cell: string): string {
  const text = cell.replace(/\s+/g, ' ');
  return text.length > WIDEST_CELL ? `${text.slice(0, WIDEST_CELL - 1)}…` : text;
}

function tableText({ title, columns, rows }: SectionTable): string[] {
  const body = rows.slice(0, MOST_ROWS).map((row) => row.map((cell, at) => shortened(cellText(cell, columns[at]))));
  const cells = [columns.map(({ label }) => label), ...body];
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

function describePlacement({ placement, objective, amount }: Wording): string {
  const { sources, cost, fits, unmetDemand, totalDemand, violations = [] } = placement;
  const priced =
    cost !== null && objective.kind === 'money' ? ` and costs ${objective.format(cost, { period: true })}` : '';
  const unmet = `${amount(unmetDemand)} of ${amount(totalDemand)} is unmet`;
  const met = unmetDemand > 0 ? `${unmet}, at its penalty.` : `It meets all demand, ${amount(totalDemand)}.`;
  const verdict = fits ? [met] : [unmetDemand > 0 ? `It does not fit: ${unmet}.` : 'It does not fit.', ...violations];
  return [`The placement has ${counted(sources.length, 'site')}${priced}.`, ...verdict].join(' ');
}

/** The analyses for a terminal: every sentence, and the first rows of every table. `rules` made the network. */
export function analysesText(analyses: Analyses, network: Network, rules: readonly Rule[] = []): string {
  const setting = { objective: objectiveOf(network, rules) };
  const sections = describeAnalyses(analyses, network, setting);
  return [
    describePlacement(wordingOf(analyses.placement, network, setting)),
    ...(analyses.placement.notes ?? []),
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
