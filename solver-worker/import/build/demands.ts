import { sum } from '../../../shared/model/decimal';
import type { NetworkNode } from '../../../shared/model/network';
import { columnFor, withRole, type MappedTable } from '../mapping/mapped-table';
import { textOf, whereIs } from '../table';
import type { NodeFinder } from './nodes';
import { RowReader, type Build } from './row-reader';

type Collect = (node: NetworkNode, amount: number) => void;

const SUBJECT = (): string => 'this demand is for';

/** GMNS gives demand between zones. They stand for nodes if each has exactly one; otherwise their ids must be node ids. */
function nodeOfZone(
  demands: MappedTable,
  tables: readonly MappedTable[],
  { ledger }: Build,
): Map<string, string> | undefined {
  const destinations = columnFor(demands, 'destination');
  if (!destinations || !/taz|zone/i.test(destinations.name)) return undefined;
  const members = new Map<string, string[]>();
  for (const nodes of withRole(tables, 'nodes')) {
    const ids = columnFor(nodes, 'id')?.cells ?? [];
    const zones = nodes.table.columns.find(({ name }) => name === 'zone_id')?.cells ?? [];
    zones.forEach((cell, row) => {
      const [zone, id] = [textOf(cell), textOf(ids[row])];
      if (zone !== undefined && id !== undefined && !members.get(zone)?.push(id)) members.set(zone, [id]);
    });
  }
  if (members.size === 0) return undefined;
  if (destinations.cells.every((cell) => members.get(String(cell))?.length === 1)) {
    return new Map([...members].map(([zone, [id]]) => [zone, id]));
  }
  ledger.warn(`${whereIs(demands.table)}: not every zone has exactly one node, so its zone ids were read as node ids.`);
  return undefined;
}

function readList(
  mapped: MappedTable,
  zones: Map<string, string> | undefined,
  build: Build,
  finder: NodeFinder,
  collect: Collect,
): void {
  const reader = new RowReader(mapped, build);
  const served = new Set<NetworkNode>();
  reader.forEach(() => {
    const hasEnds =
      build.nodes.has(reader.text('destination') ?? '') &&
      (!reader.has('origin') || build.nodes.has(reader.text('origin') ?? ''));
    if (reader.aside && !hasEnds) return reader.settle('left out', reader.aside);
    const destination = reader.id('destination');
    const inflow = reader.number('inflow');
    const amount = inflow === undefined ? reader.number('demand') : 0 - inflow;
    if (!reader.accepted() || destination === undefined || Number.isNaN(amount)) return;
    if (amount === undefined) return reader.settle('left out', 'it has no amount');
    if (amount < 0) return reader.settle('left out', 'a supply, not a demand');
    if (reader.text('origin') === destination && amount > 0) return reader.settle('left out', 'from a place to itself');
    const node = finder.find(reader, zones?.get(destination) ?? destination, mapped.table.file, SUBJECT);
    if (!node) return;
    if (served.has(node)) reader.settle('merged', 'added to the demand of its destination');
    served.add(node);
    collect(node, amount);
  });
}

function readMatrix(mapped: MappedTable, build: Build, finder: NodeFinder, collect: Collect): void {
  const reader = new RowReader(mapped, build);
  const destinations = mapped.columns.filter(({ field }) => field === 'demand');
  let hasDiagonal = false;
  reader.forEach(() => {
    const origin = reader.text('origin');
    if (reader.aside && !build.nodes.has(origin ?? '')) return reader.settle('left out', reader.aside);
    reader.id('origin');
    // A dash on the diagonal is the usual way to say "none".
    const others = destinations.filter(({ column }) => column.name !== origin);
    const amounts = others.map((destination) => reader.number('demand', destination));
    if (!reader.accepted()) return;
    hasDiagonal ||= destinations.some(
      ({ column }) => column.name === origin && /[1-9]/.test(String(column.cells[reader.row])),
    );
    amounts.forEach((amount, at) => {
      if (amount === undefined || Number.isNaN(amount)) return;
      const node = finder.find(reader, others[at].column.name, mapped.table.file, SUBJECT);
      if (node) collect(node, amount);
    });
  });
  if (hasDiagonal) build.ledger.warn(`${whereIs(mapped.table)}: left out the amounts from a place to itself.`);
}

/** Adds up lists and origin-destination tables by destination, without what stays where it starts. */
export function readDemands(tables: readonly MappedTable[], build: Build, finder: NodeFinder): void {
  const amounts = new Map<NetworkNode, number[]>();
  const collect: Collect = (node, amount) => {
    if (!amounts.get(node)?.push(amount)) amounts.set(node, [amount]);
  };
  for (const mapped of withRole(tables, 'demands')) {
    readList(mapped, nodeOfZone(mapped, tables, build), build, finder, collect);
  }
  for (const mapped of withRole(tables, 'matrix')) readMatrix(mapped, build, finder, collect);

  let addedToOwn = false;
  for (const [node, own] of amounts) {
    if (node.demand) addedToOwn = own.push(node.demand) > 0;
    node.demand = sum(own);
  }
  if (addedToOwn) {
    const flag = 'To use only one of them, add --table TABLE=ignore or --column TABLE:COLUMN=ignore.';
    build.ledger.warn('Both the nodes and a separate table give demands, which were added up.', flag);
  }
}
