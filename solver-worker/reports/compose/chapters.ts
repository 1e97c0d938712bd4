import type { Section, SectionTable } from '../../../shared/analyses/section';
import { counted, formatNumber } from '../../../shared/format';
import type { Placement } from '../../../shared/result';
import { siteChanges } from '../../../shared/site-changes';
import { describePeakLoad } from '../../../shared/verdict';
import { drawChart } from '../draw/chart';
import { crowdedPart, drawMap } from '../draw/map';
import type { MapScene } from '../draw/map-scene';
import type { Block, Chapter, Fact } from '../model';
import { firstRows, pickColumns, type Cell, type ReportTable } from '../table';
import { TEXT_WIDTH } from '../theme';
import type { Subject } from '../subject';

export const MOST_SITES_ON_PAGES = 1000;
/** How many rows a page carries. The workbook has them all. */
const MOST = { links: 15, regions: 25, wholeAnalysis: 30, analysis: 12 };

export const text = (words: string, muted = false): Block => ({ kind: 'text', text: words, muted });
const tableBlock = (table: ReportTable): Block => ({ kind: 'table', table });

const untitled = (table: ReportTable): ReportTable => ({ ...table, title: '' });
const columnOf = (table: ReportTable, key: string): number => table.columns.findIndex((column) => column.key === key);

export function mapChapter(scene: MapScene): Chapter {
  const focus = crowdedPart(scene);
  const options = { width: TEXT_WIDTH, everyLabel: true };
  const whole = drawMap(scene, { ...options, heights: focus ? [240, 340] : [300, 620] });
  const blocks: Block[] = [{ kind: 'figure', title: '', drawing: whole }];
  if (focus) {
    const drawing = drawMap(scene, { ...options, heights: [280, 600 - whole.height], focus });
    blocks.push({ kind: 'figure', title: 'Where the nodes are densest', drawing });
  }
  if (scene.baseMap) blocks.push(text('Base map: Natural Earth.', true));
  return { title: 'Map', blocks };
}

export function shortfallChapter({ routing }: Subject, regions: ReportTable): Chapter {
  const when = routing ? 'With these sites and no link overloaded' : 'Even with every candidate open';
  return {
    title: 'Where demand falls short',
    blocks: [
      text(`${when}, these regions get less than they need.`),
      tableBlock(untitled(firstRows(regions, MOST.regions))),
    ],
  };
}

function describeAlternative({ result, objective, siteNames }: Subject, { sources, cost }: Placement): string {
  const { opened, closed } = siteChanges(result?.sources ?? [], sources);
  const price = objective.kind === 'sites' ? '' : ` for ${objective.format(cost)}`;
  const changes = [
    opened.length > 0 && `Opens ${siteNames(opened)}.`,
    closed.length > 0 && `Closes ${siteNames(closed)}.`,
  ];
  return [`${counted(sources.length, 'site')}${price}, which also fit.`, ...changes].filter(Boolean).join(' ');
}

/** Under terms there is too much for one table: what each site handles, and then what it costs. */
function siteTables({ underTerms, objective }: Subject, sites: ReportTable, where: string[]): ReportTable[] {
  if (!underTerms)
    return [pickColumns(sites, ['label', 'cost', 'supplied', 'supply', 'share', 'nodesServed', ...where])];
  const haulage = ['transportCost', 'handlingCost'].filter((key) =>
    sites.rows.some((row) => row[columnOf(sites, key)]),
  );
  const cost = objective.kind === 'money' ? ['cost'] : [];
  const distances = ['meanDistance', 'longestDistance'];
  const throughput = ['supplied', 'supply', 'load', 'share', 'customers', ...where];
  return [
    pickColumns(sites, ['label', ...throughput]),
    pickColumns(sites, ['label', ...cost, ...haulage, ...distances]),
  ].filter(({ columns }) => columns.length > 1);
}

export function sitesChapter(subject: Subject, sites: ReportTable): Chapter {
  const { result, underTerms } = subject;
  const [id, label, required, today] = ['id', 'label', 'required', 'openToday'].map((key) => columnOf(sites, key));
  const namesRepeat = new Set(sites.rows.map((row) => row[label])).size < sites.rows.length;
  const named = (row: Cell[]): string => {
    const remarks = [
      namesRepeat && row[id] !== row[label] && `id ${row[id]}`,
      row[required] && 'always open',
      row[today] === false && 'new',
    ].filter(Boolean);
    return remarks.length ? `${row[label]} (${remarks.join(', ')})` : String(row[label]);
  };
  const first = firstRows(sites, MOST_SITES_ON_PAGES);
  const rows = first.rows.map((row) => row.map((cell, position) => (position === label ? named(row) : cell)));
  // A bare number says nothing of where a site is.
  const where = sites.rows.every((row) => row[label] === `#${row[id]}`) ? ['lon', 'lat'] : [];
  const counting = underTerms
    ? 'A customer that is split counts at each of its sites.'
    : 'A node counts as served by the site that gives it most.';
  const blocks = [
    text(`The site that supplies most comes first. ${counting}`),
    ...siteTables(subject, untitled({ ...first, rows }), where).map(tableBlock),
  ];
  const others = (result?.alternatives ?? []).map((other, n): Fact => [
    `Alternative ${n + 1}`,
    describeAlternative(subject, other),
  ]);
  if (result?.repaired) others.unshift(['Repaired placement', `${subject.siteNames(result.repaired.sources)}.`]);
  if (others.length) blocks.push({ kind: 'facts', facts: others });
  return { title: 'Sites', blocks };
}

export function linksChapter({ result, routing, underTerms, network }: Subject, links: ReportTable): Chapter | null {
  const [flow, capacity, load, bottleneck] = ['flow', 'capacity', 'load', 'bottleneck'].map((key) =>
    columnOf(links, key),
  );
  const used = links.rows.filter((row) => row[flow]);
  // Lanes with no limits say nothing that the deliveries do not.
  const unlimited = underTerms && network.links.every(({ capacity }) => capacity === null);
  if (!result || !routing || used.length === 0 || unlimited) return null;
  const lead = (a: Cell[], b: Cell[], column: number): number => Number(b[column]) - Number(a[column]);
  used.sort((a, b) => lead(a, b, load) || lead(a, b, bottleneck) || lead(a, b, flow));
  // An unlimited link has no load to speak of.
  const rows = used.slice(0, MOST.links).map((row) => (typeof row[capacity] === 'number' ? row : row.with(load, null)));
  const table = pickColumns({ ...links, rows }, ['label', 'flow', 'capacity', 'load', 'bottleneck']);
  const least = describePeakLoad(result.stretch);
  const routes = underTerms
    ? `Flows take the cheapest routes. Routed for load alone, the fullest link could be at ${least}.`
    : 'Flows take the cheapest routes that keep every link within the peak load.';
  const widened = routing.stretch !== null && routing.stretch > 1;
  const how = widened
    ? 'Flows are shown as if the links were widened just enough.'
    : result.stretch === null
      ? 'Flows show the demand that can be delivered.'
      : routes;
  const meaning = `A bottleneck is a link that no rerouting can ${underTerms ? 'bring below that' : 'relieve'}.`;
  const count = `Links in use: ${formatNumber(used.length)} of ${formatNumber(links.rows.length)}.`;
  return { title: 'Busiest links', blocks: [text(`${count} ${how} ${meaning}`), tableBlock(untitled(table))] };
}

const PERCENTAGE = /^-?[\d,]+(\.\d)?%$/;

/** Analyses word their shares as text. Here they become numbers again, which print just as they were. */
export function analysisTable({ title, columns, rows }: SectionTable): ReportTable {
  const isShare = columns.map(({ numeric }, n) => numeric && rows.some((row) => String(row[n]).endsWith('%')));
  const read = (cell: string | number, position: number): Cell =>
    isShare[position] && PERCENTAGE.test(String(cell)) ? Number(`${String(cell).replace(/[,%]/g, '')}e-2`) : cell;
  return {
    title,
    columns: columns.map(({ label, numeric, ...style }, n) => ({
      ...style,
      key: label,
      label,
      kind: isShare[n] ? 'percent' : numeric ? 'number' : 'text',
    })),
    rows: rows.map((row) => row.map(read)),
  };
}

export function analysisChapter({ title, summary, caveats, charts, tables }: Section): Chapter {
  // Where every site costs 1, two charts can be one and the same.
  const shapes = charts.map((chart) => JSON.stringify(chart.points));
  const figures = charts
    .filter((chart, n) => chart.points.length > 1 && shapes.indexOf(shapes[n]) === n)
    .map((chart): Block => ({ kind: 'figure', title: chart.title, drawing: drawChart(chart) }));
  const excerpts = tables
    .filter((table) => table.rows.length > 0)
    .map((table) => firstRows(analysisTable(table), table.rows.length > MOST.wholeAnalysis ? MOST.analysis : Infinity));
  return {
    title,
    blocks: [text(summary), ...caveats.map((caveat) => text(caveat, true)), ...figures, ...excerpts.map(tableBlock)],
  };
}
