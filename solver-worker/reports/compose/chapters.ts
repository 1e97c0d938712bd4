import type { Section, SectionTable } from '../../../shared/analyses/section';
import { counted, formatNumber } from '../../../shared/format';
import { fits } from '../../../shared/result';
import { listNames } from '../../../shared/scenario/describe';
import { drawChart } from '../draw/chart';
import { crowdedPart, drawMap } from '../draw/map';
import type { MapScene } from '../draw/map-scene';
import type { Block, Chapter, Fact } from '../model';
import { firstRows, pickColumns, type Cell, type Table } from '../table';
import { TEXT_WIDTH } from '../theme';
import type { Subject } from '../subject';

/** How many rows a page carries. The workbook has them all. */
const MOST = { sites: 120, links: 15, regions: 25, analysis: 12 };

export const text = (words: string, muted = false): Block => ({ kind: 'text', text: words, muted });
export const tableBlock = (table: Table): Block => ({ kind: 'table', table });

const untitled = (table: Table): Table => ({ ...table, title: '' });
const columnOf = (table: Table, key: string): number => table.columns.findIndex((column) => column.key === key);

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

export function shortfallChapter({ routing }: Subject, regions: Table): Chapter {
  const when = routing ? 'With these sites and no link overloaded' : 'Even with every candidate open';
  return {
    title: 'Where demand falls short',
    blocks: [
      text(`${when}, these regions get less than they need.`),
      tableBlock(untitled(firstRows(regions, MOST.regions))),
    ],
  };
}

export function sitesChapter({ result, nodeName }: Subject, sites: Table): Chapter {
  const [id, label, required] = ['id', 'label', 'required'].map((key) => columnOf(sites, key));
  const namesRepeat = new Set(sites.rows.map((row) => row[label])).size < sites.rows.length;
  const named = (row: Cell[]): string => {
    const remarks = [namesRepeat && row[id] !== row[label] && `id ${row[id]}`, row[required] && 'required'].filter(
      Boolean,
    );
    return remarks.length ? `${row[label]} (${remarks.join(', ')})` : String(row[label]);
  };
  const first = firstRows(sites, MOST.sites);
  const rows = first.rows.map((row) => row.map((cell, position) => (position === label ? named(row) : cell)));
  // A bare number says nothing of where a site is.
  const where = sites.rows.every((row) => row[label] === `#${row[id]}`) ? ['lon', 'lat'] : [];
  const table = pickColumns({ ...first, rows }, [
    'label',
    'cost',
    'supplied',
    'supply',
    'share',
    'nodesServed',
    ...where,
  ]);
  const blocks = [
    text('The site that supplies most comes first. A node counts as served by the site that gives it most.'),
    tableBlock(untitled(table)),
  ];
  const others: Fact[] = (result?.alternatives ?? []).slice(0, 5).map(({ sources, cost }, n) => {
    const chosen = new Set(result?.sources);
    const added = listNames(
      sources.filter((site) => !chosen.has(site)),
      nodeName,
      8,
    );
    return [
      `Alternative ${n + 1}`,
      `${counted(sources.length, 'site')} for ${formatNumber(cost)}, which also fit.${added && ` It opens ${added} instead.`}`,
    ];
  });
  if (result?.repaired)
    others.unshift(['Repaired placement', `${listNames(result.repaired.sources, nodeName, MOST.sites)}.`]);
  if (others.length) blocks.push({ kind: 'facts', facts: others });
  return { title: 'Sites', blocks };
}

export function linksChapter({ result, routing }: Subject, links: Table): Chapter | null {
  const [flow, load, bottleneck] = ['flow', 'load', 'bottleneck'].map((key) => columnOf(links, key));
  const used = links.rows.filter((row) => row[flow]);
  if (!result || !routing || used.length === 0) return null;
  const lead = (a: Cell[], b: Cell[], column: number): number => Number(b[column]) - Number(a[column]);
  used.sort((a, b) => lead(a, b, load) || lead(a, b, bottleneck) || lead(a, b, flow));
  const table = pickColumns({ ...links, rows: used.slice(0, MOST.links) }, [
    'label',
    'flow',
    'capacity',
    'load',
    'bottleneck',
  ]);
  const how = fits(result)
    ? 'Flows take the cheapest routes that keep every link within the peak load.'
    : 'Flows are shown as if the links were widened just enough.';
  const meaning = 'A bottleneck is a link that no rerouting can relieve.';
  const count = `Links in use: ${formatNumber(used.length)} of ${formatNumber(links.rows.length)}.`;
  return { title: 'Busiest links', blocks: [text(`${count} ${how} ${meaning}`), tableBlock(untitled(table))] };
}

const PERCENTAGE = /^-?[\d,]+(\.\d)?%$/;

/** Analyses word their shares as text. Here they become numbers again, which print just as they were. */
export function analysisTable({ title, columns, rows }: SectionTable): Table {
  const isShare = columns.map(({ numeric }, n) => numeric && rows.every((row) => typeof row[n] === 'string'));
  const read = (cell: string | number, position: number): Cell =>
    isShare[position] && PERCENTAGE.test(String(cell)) ? Number(`${String(cell).replace(/[,%]/g, '')}e-2`) : cell;
  return {
    title,
    columns: columns.map(({ label, numeric }, n) => ({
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
    .map((table) => firstRows(analysisTable(table), MOST.analysis));
  return {
    title,
    blocks: [text(summary), ...caveats.map((caveat) => text(caveat, true)), ...figures, ...excerpts.map(tableBlock)],
  };
}
