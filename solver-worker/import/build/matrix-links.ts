/** Distances, times, costs and capacities between places. They fill in the links that exist, or else become the links. */
import { counted } from '../../../shared/format';
import { meansUnlimited } from '../../../shared/import/number';
import { fieldOfMeasure, isMeasure, measures, type Measure } from '../../../shared/import/options';
import type { NetworkLink, NetworkNode } from '../../../shared/model/network';
import { topicOf } from '../decisions';
import { limits, pastLimit } from '../limits';
import {
  isMatrix,
  mappedAs,
  placesAcross,
  withRole,
  type MappedColumn,
  type MappedTable,
} from '../mapping/mapped-table';
import { shortName, titleOf, type Cell } from '../table';
import type { Build } from './build';
import type { ReadLinks } from './links';
import type { NodeFinder } from './node-finder';
import { RowReader, setAttribute } from './row-reader';

const NO_LINK = /^([-–—]+|x|n\/?a|#n\/a|none|no|m)$/i;

/** One table's numbers. A place's row is indexed by `across`, and has a gap where there is no number. */
class Measured {
  readonly across = new Map<NetworkNode, number>();
  readonly rows = new Map<NetworkNode, { row: number; values: number[] }>();

  constructor(
    readonly mapped: MappedTable,
    readonly measure: Measure,
  ) {}

  columnOf(to: NetworkNode): number {
    if (!this.across.has(to)) this.across.set(to, this.across.size);
    return this.across.get(to)!;
  }

  set(from: NetworkNode, to: NetworkNode, value: number, row: number): void {
    if (!this.rows.has(from)) this.rows.set(from, { row, values: [] });
    this.rows.get(from)!.values[this.columnOf(to)] = value;
  }

  between(from: NetworkNode, to: NetworkNode): number | undefined {
    return this.rows.get(from)?.values[this.across.get(to) ?? -1];
  }

  /** A triangle, or a table of sites by customers, holds whichever way round it is written. */
  eitherWay(from: NetworkNode, to: NetworkNode): number | undefined {
    return this.between(from, to) ?? this.between(to, from);
  }
}

/** `onlyKnown`: the links exist already, and the table may cover more places than they do. */
function readMeasured(
  mapped: MappedTable,
  measure: Measure,
  onlyKnown: boolean,
  build: Build,
  finder: NodeFinder,
): Measured {
  const measured = new Measured(mapped, measure);
  const reader = new RowReader(mapped, build);
  const field = fieldOfMeasure[measure];
  const nodeAt = (id: string | undefined, column: MappedColumn | undefined): NetworkNode | undefined => {
    if (id === undefined) return undefined;
    return onlyKnown ? finder.known(id) : finder.find(reader, id, column, () => `the ${measure} name`);
  };
  const saysNoLink = (cell: Cell): boolean =>
    typeof cell === 'string' &&
    !/^\d/.test(cell) &&
    (NO_LINK.test(cell) || (measure !== 'capacities' && meansUnlimited(cell)));
  const columns = placesAcross(mapped);
  let across: (NetworkNode | undefined)[] | undefined;

  reader.forEach(() => {
    const isAside =
      reader.aside &&
      !finder.known(reader.text('origin') ?? '') &&
      !(
        reader.aside === 'a note below the table' &&
        isMatrix(mapped) &&
        columns.some(({ column }) => column.name === reader.text('origin'))
      );
    if (isAside || reader.isHidden) return reader.settle('left out', reader.aside ?? 'hidden');
    const isNames =
      isMatrix(mapped) &&
      reader.row === 0 &&
      columns.every(({ column }) => /^\p{L}{3}/u.test(String(column.cells[0] ?? '')));
    if (isNames && !finder.known(reader.text('origin') ?? ''))
      return reader.settle('left out', 'a second row of the header');
    const id = reader.id('origin');
    const values = columns.map((each) =>
      saysNoLink(each.column.cells[reader.row]) ? undefined : reader.number(field, each),
    );
    const destination = isMatrix(mapped) ? undefined : reader.id('destination');
    if (!reader.accepted()) return;
    const from = nodeAt(id, mappedAs(mapped, 'origin'));
    if (!from) return onlyKnown ? reader.settle('left out', 'no link ends at its place') : undefined;
    if (isMatrix(mapped)) across ??= columns.map((each) => nodeAt(reader.prefixed(each, each.column.name), each));
    if (measured.across.size === 0 && !onlyKnown && across?.includes(undefined)) {
      reader.settle('read', 'as in every row, without the columns of places that are unknown or left out');
    }
    for (const to of measured.across.size === 0 ? (across ?? []) : []) if (to) measured.columnOf(to);
    const targets = across ?? [nodeAt(destination, mappedAs(mapped, 'destination'))];
    if (across && measured.rows.has(from))
      return reader.report({ kind: 'repeated-id', cause: 'this place has a row already.' });
    targets.forEach((to, at) => {
      const value = values[at];
      if (to && to !== from && value !== undefined && !Number.isNaN(value)) measured.set(from, to, value, reader.row);
    });
  });
  return measured;
}

function makeLinks(measured: Measured, read: ReadLinks, build: Build): void {
  const { mapped, measure } = measured;
  const { sites, customers, hasSides, options } = build;
  const isLane = (site: NetworkNode, customer: NetworkNode): boolean => sites.has(site) && customers.has(customer);
  const isSquare = [...measured.rows.keys()].some((node) => measured.across.has(node));
  // Between sites and customers a 0 may be a customer next door. Among places of one kind, it is how "no link" is written.
  const zeroIsNone = measure === 'capacities' || (!hasSides && isSquare);
  let zeros = 0;
  let others = 0;
  for (const [from, { row, values }] of measured.rows) {
    for (const [to, at] of measured.across) {
      const value = values[at];
      if (value === undefined) continue;
      if (value === 0 && zeroIsNone) {
        zeros++;
        continue;
      }
      const back = isSquare ? measured.between(to, from) : undefined;
      const link: NetworkLink = { id: String(read.links.length), source: from.id, target: to.id, capacity: null };
      if (hasSides) {
        const isBackwards = !isLane(from, to);
        if (isBackwards && (!isLane(to, from) || back !== undefined)) {
          others += Number(!isLane(to, from));
          continue;
        }
        if (isBackwards) Object.assign(link, { source: to.id, target: from.id });
        // Two places that are both site and customer have a lane each way.
        else if (back !== undefined && isLane(to, from)) link.directed = true;
      } else if (!options.directed && back === value) {
        if ((measured.rows.get(to)?.row ?? row) < row) continue;
      } else if (!options.directed && back !== undefined && (back > 0 || !isTriangle(measured))) link.directed = true;

      if (options.fill?.capacity?.length) read.gaps.push({ link, from: mapped, row, blank: true });
      if (read.links.push(link) > limits.links) throw pastLimit(mapped.table.file, limits.links, 'links');
    }
  }
  const name = shortName(mapped.table);
  const unlimited = measure === 'capacities' ? '' : ' They are unlimited, unless another table gives their capacities.';
  build.decisions.note({
    topic: topicOf('links', mapped.table),
    text: `${name} became ${counted(read.links.length, 'link')}.${unlimited}`,
    evidence: 'No table lists the links.',
  });
  if (zeros > 0 && measure !== 'capacities' && !isTriangle(measured)) {
    build.decisions.tell({
      topic: topicOf('zeros', mapped.table),
      text: `${name}: a 0 between two places was read as no link.`,
      evidence: `There are ${counted(zeros, 'such cell')}.`,
    });
  }
  if (others > 0) {
    const text = `${name}: ${counted(others, 'number')} between two sites or two customers made no lane.`;
    build.decisions.note({
      topic: topicOf('others', mapped.table),
      text,
      evidence: 'Lanes run from a site to a customer.',
    });
  }
}

const triangles = new WeakMap<Measured, boolean>();

/** Nothing but blanks and zeros on one side of the diagonal. */
function isTriangle(measured: Measured): boolean {
  if (!triangles.has(measured)) {
    const halves = new Set<boolean>();
    for (const [from, { row }] of measured.rows) {
      for (const [to, other] of measured.rows) if (measured.between(from, to)) halves.add(row < other.row);
    }
    triangles.set(measured, halves.size === 1);
  }
  return triangles.get(measured) === true;
}

function fillLinks(measured: Measured, asAttribute: boolean, read: ReadLinks, build: Build): void {
  const { mapped, measure } = measured;
  const { nodes, decisions } = build;
  const field = fieldOfMeasure[measure];
  const attribute = titleOf(mapped.table);
  const filled = new Set<NetworkLink>();
  const isHalf = !build.hasSides && isMatrix(mapped) && isTriangle(measured);
  let lacking = 0;
  let replaced = 0;
  for (const link of read.links) {
    const [source, target] = [nodes.get(link.source)!, nodes.get(link.target)!];
    const value = (isHalf && measured.between(target, source)) || measured.eitherWay(source, target);
    if (value === undefined) lacking++;
    else if (asAttribute) setAttribute((link.attributes ??= {}), attribute, value);
    else if (field === 'capacity') {
      link.capacity = value === Infinity ? null : value;
      filled.add(link);
    } else {
      if (link[field] !== undefined && link[field] !== value && (field === 'length' || link.unitCost !== link.length))
        replaced++;
      if (field === 'length' && link.unitCost === link.length && link.length !== undefined) link.unitCost = value;
      link[field] = value;
    }
  }
  if (field === 'capacity') read.gaps = read.gaps.filter(({ link }) => !filled.has(link));
  const name = shortName(mapped.table);
  const tell = (topic: string, text: string, evidence: string): void =>
    decisions.tell({ topic: topicOf(topic, mapped.table), text, evidence });
  if (asAttribute)
    tell('second-measure', `${name} is only kept as an attribute of the links.`, `Another table gives their ${field}.`);
  if (lacking > 0)
    tell(
      'lacking',
      `${counted(lacking, 'link has', 'links have')} no ${field} from ${name}.`,
      'It has no number for their ends.',
    );
  if (replaced > 0)
    tell('replaced', `${name} replaces the ${field} of ${counted(replaced, 'link')}.`, 'Their own rows give another.');
}

export function readMeasures(tables: readonly MappedTable[], read: ReadLinks, build: Build, finder: NodeFinder): void {
  // Capacities say best which links exist, and a distance is a better length than a time.
  const order: Measure[] = ['capacities', ...measures.filter((measure) => measure !== 'capacities')];
  const given = new Set<string>();
  let hasLinks = withRole(tables, 'links').length > 0;
  for (const mapped of order.flatMap((measure) => withRole(tables, measure))) {
    if (!isMeasure(mapped.role)) continue;
    const measured = readMeasured(mapped, mapped.role, hasLinks, build, finder);
    if (!hasLinks) makeLinks(measured, read, build);
    hasLinks = true;
    const field = fieldOfMeasure[mapped.role];
    fillLinks(measured, given.has(field), read, build);
    given.add(field);
  }
}
