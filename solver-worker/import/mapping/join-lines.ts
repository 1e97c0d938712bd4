/** Makes a network of drawn lines that name no nodes: their ends become nodes, and lines that touch are joined. */
import { counted } from '../../../shared/format';
import type { Notice } from '../../../shared/import/notice';
import type { Field } from '../../../shared/import/options';
import type { ImportContext } from '../decisions';
import { findNearMisses } from './near-ends';
import { checkSize, textOf, type Cell, type Position, type RawTable } from '../table';
import { columnFor, mappedAs, withRole, type MappedColumn, type MappedTable } from './mapped-table';

/** Positions that agree to nine decimals differ only by binary rounding. */
const rounded = (value: number): number => Math.round(value * 1e9) / 1e9;
const keyOf = ([x, y]: Position): string => `${rounded(x)},${rounded(y)}`;

const given = (name: string, field: Field, cells: Cell[]): MappedColumn => ({
  column: { name, cells },
  field,
  basis: 'format',
});

function derived(origin: RawTable, part: string, role: 'nodes' | 'links', columns: MappedColumn[]): MappedTable {
  const rowCount = columns[0].column.cells.length;
  const table: RawTable = {
    file: origin.file,
    part,
    naming: 'fixed',
    looseIds: true,
    columns: [],
    rowCount,
    place: () => part,
  };
  return { table, role, columns };
}

/** Gives each point an id if it has none, and notes which id is at which position. */
function indexPoints(points: MappedTable, idAt: Map<string, string>): MappedTable {
  const [xs, ys] = [
    columnFor(points, 'lon') ?? columnFor(points, 'x'),
    columnFor(points, 'lat') ?? columnFor(points, 'y'),
  ];
  if (!xs || !ys) return points;
  const own = columnFor(points, 'id');
  const ids = Array.from({ length: points.table.rowCount }, (_, row) => {
    const key = keyOf([Number(xs.cells[row]), Number(ys.cells[row])]);
    const id = textOf(own?.cells[row]) ?? key;
    if (!idAt.has(key)) idAt.set(key, id);
    return id;
  });
  return { ...points, columns: [given('id', 'id', ids), ...points.columns.filter(({ field }) => field !== 'id')] };
}

/** Cuts each line at every inner vertex where another line ends or a point lies. */
function cutLines(links: MappedTable, idAt: ReadonlyMap<string, string>): MappedTable {
  const rows: number[] = [];
  const sources: string[] = [];
  const targets: string[] = [];
  links.table.lines?.forEach((parts, row) => {
    for (const line of parts) {
      const stops = line.flatMap((position) => idAt.get(keyOf(position)) ?? []);
      const distinct = stops.filter((id, at) => id !== stops[at - 1]);
      for (let at = 1; at < Math.max(2, distinct.length); at++) {
        rows.push(row);
        sources.push(distinct[at - 1]);
        targets.push(distinct[at] ?? distinct[0]);
      }
    }
    checkSize(links.table.file, 'links', rows.length, links.columns.length);
  });
  const copied = links.columns
    .filter(({ field }) => field !== 'source' && field !== 'target')
    .map((mapped) => ({ ...mapped, column: { ...mapped.column, cells: rows.map((row) => mapped.column.cells[row]) } }));
  const table = { ...links.table, rowCount: rows.length, place: (row: number) => links.table.place(rows[row]) };
  return {
    table,
    role: 'links',
    columns: [given('source', 'source', sources), given('target', 'target', targets), ...copied],
  };
}

/** Longitudes 180 and -180, or 190 and -170, are one place, which a flat map has to draw twice. */
function pairsAcrossDateLine(positions: Position[], idAt: ReadonlyMap<string, string>): [string, string][] {
  return positions.flatMap(([lon, lat]): [string, string][] => {
    const [here, twin] = [idAt.get(keyOf([lon, lat])), idAt.get(keyOf([lon - 360, lat]))];
    return here !== undefined && twin !== undefined ? [[here, twin]] : [];
  });
}

/** Returns the ends that become nodes of their own. */
function settleNearMisses(
  file: string,
  points: Position[],
  ends: Position[],
  idAt: Map<string, string>,
  { options, decisions }: ImportContext,
): Position[] {
  if (options.nearEnds === 'apart') return ends;
  const inDegrees = [...points, ...ends].every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90);
  const misses = findNearMisses(points, ends, inDegrees);
  if (options.nearEnds === 'join') {
    for (const { end, meant } of misses) idAt.set(keyOf(end), idAt.get(keyOf(meant)) ?? keyOf(meant));
    const joined = new Set(misses.map(({ end }) => end));
    return ends.filter((end) => !joined.has(end));
  }
  if (misses.length === 0) return ends;
  const [{ meant, gap }] = misses;
  const example = `one is ${Number(gap.toPrecision(2))}${inDegrees ? ' m' : ''} from ${JSON.stringify(idAt.get(keyOf(meant)))}`;
  decisions.ask({
    topic: 'near-ends',
    text: 'Do such lines join what they nearly touch?',
    evidence: `${file}: ${counted(misses.length, 'line ends', 'lines end')} just short of a point or another line: ${example}.`,
    answers: [
      { label: 'Join them', choice: { nearEnds: 'join' } },
      { label: 'Leave them apart', choice: { nearEnds: 'apart' }, taken: true },
    ],
  });
  return ends;
}

export function joinLines(tables: readonly MappedTable[], warnings: Notice[], context: ImportContext): MappedTable[] {
  const drawn = withRole(tables, 'links').filter(
    (links) => links.table.lines && !(mappedAs(links, 'source') && mappedAs(links, 'target')),
  );
  if (drawn.length === 0) return [...tables];

  const idAt = new Map<string, string>();
  const indexed = tables.map((mapped) => (mapped.role === 'nodes' ? indexPoints(mapped, idAt) : mapped));
  const hasPoints = idAt.size > 0;
  const points = Array.from(idAt.keys(), (key) => key.split(',').map(Number) as [number, number]);
  const loose: Position[] = [];
  for (const line of drawn.flatMap((links) => links.table.lines?.flat() ?? [])) {
    for (const end of [line[0], line[line.length - 1]]) {
      if (idAt.has(keyOf(end))) continue;
      idAt.set(keyOf(end), keyOf(end));
      loose.push(end);
    }
  }

  const origin = drawn[0].table;
  const ends = settleNearMisses(
    origin.file,
    points.filter(([x]) => !Number.isNaN(x)),
    loose,
    idAt,
    context,
  );
  const inDegrees = ends.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90);
  const joined = indexed.map((mapped) => (drawn.includes(mapped) ? cutLines(mapped, idAt) : mapped));
  const rowsOf = (some: readonly MappedTable[]): number =>
    withRole(some, 'links').reduce((rows, { table }) => rows + table.rowCount, 0);
  const cuts = rowsOf(joined) - rowsOf(tables);
  const say = (message: string): void => void warnings.push({ message: `${origin.file}: ${message}` });
  if (ends.length > 0) {
    const where = hasPoints ? ' on no point' : '';
    say(`its lines name no nodes, so ${counted(ends.length, 'line end')}${where} became nodes.`);
  }
  if (cuts > 0) say(`lines were cut where others join them, which adds ${counted(cuts, 'link')}.`);

  const [xs, ys] = [ends.map(([x]) => x), ends.map(([, y]) => y)];
  const place = [given('x', inDegrees ? 'lon' : 'x', xs), given('y', inDegrees ? 'lat' : 'y', ys)];
  joined.push(derived(origin, 'line ends', 'nodes', [given('id', 'id', ends.map(keyOf)), ...place]));

  const twins = inDegrees ? pairsAcrossDateLine(ends, idAt) : [];
  if (twins.length > 0) {
    say(`${counted(twins.length, 'place')} drawn on both sides of longitude 180 were joined by unlimited links.`);
    const [sources, targets] = [0, 1].map((side) => twins.map((pair) => pair[side]));
    const capacity = given(
      'capacity',
      'capacity',
      twins.map(() => null),
    );
    const oneWay = given(
      'directed',
      'directed',
      twins.map(() => false),
    );
    joined.push(
      derived(origin, 'date line', 'links', [
        given('source', 'source', sources),
        given('target', 'target', targets),
        capacity,
        oneWay,
      ]),
    );
  }
  return joined;
}
