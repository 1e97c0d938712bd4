import { sum } from '../../../shared/model/decimal';
import type { NetworkNode } from '../../../shared/model/network';
import { withChoice } from '../../../shared/import/choices';
import type { ImportOptions } from '../../../shared/import/options';
import { columnChoice, roleChoice, topicOf } from '../decisions';
import { PHRASES, spacedWords } from '../mapping/planner-words';
import { columnFor, mappedAs, withRole, type MappedTable } from '../mapping/mapped-table';
import { shortName, tableName, textOf, whereIs } from '../table';
import { collectDemand, tellOfAddedRows, type Build } from './build';
import type { NodeFinder } from './node-finder';
import { RowReader } from './row-reader';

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

/** A list of customers' orders may be all that there is of them, and the lanes need them to exist. */
export function declareCustomers(tables: readonly MappedTable[], build: Build, finder: NodeFinder): void {
  for (const mapped of withRole(tables, 'demands').filter(({ side }) => side === 'customers')) {
    const reader = new RowReader(mapped, build);
    const column = mappedAs(mapped, 'destination');
    column?.column.cells.forEach((cell, row) => {
      const id = reader.prefixed(column, textOf(cell) ?? '');
      const isDeclared = column.declares && textOf(cell) !== undefined && !mapped.table.sheet?.asides.has(row);
      const node = finder.known(id) ?? (isDeclared ? finder.add({ id }, mapped.table.file) : undefined);
      if (node) build.customers.add(node);
    });
  }
}

/** A list of pairs may repeat each destination's whole demand on every row to it, and must not be added up then. */
function repeatsDemand(mapped: MappedTable, { options, decisions }: Build): boolean {
  const { table } = mapped;
  const [origins, destinations, amounts] = (['origin', 'destination', 'demand'] as const).map((field) =>
    columnFor(mapped, field),
  );
  if (!table.sheet || !origins || !destinations || !amounts) return false;
  if (options.repeatedDemand) return options.repeatedDemand === 'once';
  const amountOf = new Map<string, string>();
  const isRepeated = destinations.cells.every((cell, row) => {
    const [destination, amount] = [String(cell), String(amounts.cells[row])];
    return (amountOf.get(destination) ?? amountOf.set(destination, amount).get(destination)) === amount;
  });
  if (!isRepeated || amountOf.size === table.rowCount) return false;
  const hasLengths = table.columns.some(({ name }) =>
    [PHRASES.distance, PHRASES.time, PHRASES.laneCost].some((phrase) => phrase.test(spacedWords(name))),
  );
  const isOnce = hasLengths || (new Set(amountOf.values()).size > 1 && table.rowCount >= 2 * amountOf.size);
  const draft = {
    topic: topicOf('repeated-demand', table),
    evidence: `${whereIs(table)}: every row to one destination has the same ${JSON.stringify(amounts.name)}.`,
    answers: [
      { label: 'Count it once', choice: { repeatedDemand: 'once' as const }, taken: isOnce },
      { label: 'Add the rows up', choice: { repeatedDemand: 'sum' as const }, taken: !isOnce },
    ],
  };
  if (hasLengths) decisions.tell({ ...draft, text: 'Each destination’s demand was counted once.' });
  else decisions.ask({ ...draft, text: 'Is that the destination’s whole demand, repeated?' });
  return isOnce;
}

function readList(mapped: MappedTable, zones: Map<string, string> | undefined, build: Build, finder: NodeFinder): void {
  const reader = new RowReader(mapped, build);
  const column = mappedAs(mapped, 'destination');
  const countsOnce = repeatsDemand(mapped, build);
  const served = new Set<NetworkNode | string>();
  let addedUp = 0;
  reader.forEach(() => {
    const hasEnds =
      build.nodes.has(reader.text('destination') ?? '') &&
      (!reader.has('origin') || build.nodes.has(reader.text('origin') ?? ''));
    if (reader.aside && !hasEnds) return reader.settle('left out', reader.aside);
    if (reader.isHidden || reader.isSwitchedOff)
      return reader.settle('left out', reader.isHidden ? 'hidden' : 'switched off');
    const destination = reader.id('destination');
    const net = reader.netDemand();
    const amounts = net === undefined ? reader.demands() : [{ period: reader.periodOfRow, amount: net }];
    if (!reader.accepted() || destination === undefined || Number.isNaN(net)) return;
    if (amounts.length === 0) return reader.settle('left out', 'it has no amount');
    const [{ amount }] = amounts;
    if (amount < 0) return reader.settle('left out', 'a supply, not a demand');
    if (reader.text('origin') === destination && amount > 0) return reader.settle('left out', 'from a place to itself');
    const node = finder.find(reader, zones?.get(destination) ?? destination, column, SUBJECT);
    if (!node) return;
    const key = reader.has('period') ? `${node.id}\n${reader.periodOfRow}` : node;
    if (served.has(key)) {
      if (countsOnce) return reader.settle('merged', 'repeats the demand of its destination');
      reader.settle('merged', 'added to the demand of its destination');
      addedUp++;
    }
    served.add(key);
    for (const each of amounts) collectDemand(build, node, each.amount, each.period);
  });
  if (mapped.table.sheet) tellOfAddedRows(mapped.table, addedUp, build);
}

function readMatrix(mapped: MappedTable, build: Build, finder: NodeFinder): void {
  const reader = new RowReader(mapped, build);
  const destinations = mapped.columns.filter(({ field }) => field === 'demand');
  let hasDiagonal = false;
  reader.forEach(() => {
    const origin = reader.text('origin');
    if (reader.aside && !build.nodes.has(origin ?? '')) return reader.settle('left out', reader.aside);
    if (reader.isHidden) return reader.settle('left out', 'hidden');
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
      const node = finder.find(reader, others[at].column.name, others[at], SUBJECT);
      if (node) collectDemand(build, node, amount, mapped.period);
    });
  });
  if (hasDiagonal) build.ledger.warn(`${whereIs(mapped.table)}: left out the amounts from a place to itself.`);
}

function askWhichDemand(giving: MappedTable[], { decisions }: Build): void {
  const without = (mapped: MappedTable): ImportOptions => {
    const column = columnFor(mapped, 'demand');
    return mapped.role === 'nodes' && column
      ? columnChoice(mapped.table, column, 'attribute')
      : roleChoice('ignore', mapped.table);
  };
  const names = giving.map(({ table }) => (table.sheet ? shortName(table) : tableName(table)));
  decisions.ask({
    topic: 'several-demands',
    text: 'Should they be added up?',
    evidence: `Several tables give demands for the same places, which were added up: ${names.join(', ')}.`,
    answers: [
      { label: 'Add them up' },
      ...giving.map((kept, at) => ({
        label: `Only ${names[at]}`,
        choice: giving
          .filter((other) => other !== kept)
          .map(without)
          .reduce(withChoice, {}),
      })),
    ],
  });
}

/** Adds up lists and origin-destination tables by destination, without what stays where it starts. */
export function readDemands(tables: readonly MappedTable[], build: Build, finder: NodeFinder): void {
  const countAmounts = (): Map<NetworkNode, number> =>
    new Map(Array.from(build.demands.get(undefined) ?? [], ([node, own]) => [node, own.length]));
  const lists = [...withRole(tables, 'demands'), ...withRole(tables, 'matrix')];
  let overlap = false;
  for (const mapped of lists) {
    const before = countAmounts();
    if (mapped.role === 'matrix') readMatrix(mapped, build, finder);
    else readList(mapped, nodeOfZone(mapped, tables, build), build, finder);
    if (before.size > 0)
      overlap ||= [...countAmounts()].some(([node, count]) => count > (before.get(node) ?? Infinity));
  }
  const addsToOwn = [...build.demands.values()].some((amounts) => [...amounts.keys()].some((node) => node.demand));
  for (const [node, amounts] of build.demands.get(undefined) ?? []) node.demand = sum([...amounts, node.demand ?? 0]);
  const giving = [
    ...(addsToOwn ? withRole(tables, 'nodes').filter((mapped) => mappedAs(mapped, 'demand')) : []),
    ...lists,
  ];
  if ((addsToOwn || overlap) && giving.length > 1) askWhichDemand(giving, build);
}
