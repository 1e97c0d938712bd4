import { counted } from '../../../shared/format';
import type { Field, Side } from '../../../shared/import/options';
import { add, sum } from '../../../shared/model/decimal';
import { nodeAmountNames } from '../../../shared/model/fields';
import { labelOf, type NetworkNode } from '../../../shared/model/network';
import { endsOf, firstEnd, joinsPlaces, secondEnd } from '../mapping/keys';
import { columnFor, isMatrix, withRole, type MappedTable } from '../mapping/mapped-table';
import { PHRASES, placeKindIn, sideInName, spacedWords } from '../mapping/planner-words';
import type { Address } from '../places/look-up';
import { listed, quoted } from '../reader';
import { textOf, whereIs, type Column } from '../table';
import { collectDemand, tellOfAddedRows, type Build } from './build';
import type { NodeFinder } from './node-finder';
import { RowReader, setAttribute } from './row-reader';

const NUMBER_FIELDS = [...nodeAmountNames, 'lon', 'lat', 'x', 'y'] as const;
const REPEAT_FLAG =
  'To keep the first of them add --repeated-ids first; to add up their demands, --repeated-ids merge.';
/** From 0, 0 to the nearest land. */
const DEGREES_OF_OPEN_SEA = 5;
const ONLY_A_TOTAL = /^((grand |sub[ -]?)?totals?|sum|summe|gesamt|average|avg|mean|overall):?$/i;
export const UPSTREAM = 'a factory or supplier, which is not modelled';

function readNode(reader: RowReader, id: string, numberFields: (typeof NUMBER_FIELDS)[number][]): NetworkNode {
  const node: NetworkNode = { id };
  const label = reader.text('label');
  if (label !== undefined) node.label = label;
  for (const field of numberFields) {
    const value = reader.number(field);
    if (Number.isFinite(value)) node[field] = value;
  }
  const net = reader.netDemand();
  if (net !== undefined && Number.isFinite(net)) node[net < 0 ? 'supply' : 'demand'] = Math.abs(net);
  const [candidate, required] = [reader.yesNo('candidate'), reader.yesNo('required')];
  if (candidate !== undefined) node.candidate = candidate;
  if (required !== undefined) node.required = required;
  if (required && candidate === false)
    reader.reject(`node ${quoted(id)} is required but not a candidate.`, 'out-of-range');
  if (reader.isSwitchedOff) {
    node.candidate = false;
    delete node.required;
  }
  const attributes = reader.attributes();
  if (attributes) node.attributes = attributes;
  return node;
}

/** The first field on which two descriptions of a node disagree. */
function conflictBetween(known: NetworkNode, node: NetworkNode): string | undefined {
  if ((known.required || node.required) && (known.candidate ?? node.candidate) === false) return 'candidate';
  const fields = [...NUMBER_FIELDS, 'candidate', 'required'] as const;
  return fields.find(
    (field) => known[field] !== undefined && node[field] !== undefined && known[field] !== node[field],
  );
}

/** What was read first stands. */
function complete(known: NetworkNode, { attributes, ...fields }: NetworkNode): void {
  Object.assign(known, { ...fields, ...known });
  if (known.required && known.candidate === false) delete known[fields.required ? 'required' : 'candidate'];
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (!Object.hasOwn((known.attributes ??= {}), name)) setAttribute(known.attributes, name, value);
  }
}

/** False if the row is not used. */
function readRepeat(
  reader: RowReader,
  build: Build,
  known: NetworkNode,
  node: NetworkNode,
  isRepeat: boolean,
): boolean {
  const conflict = conflictBetween(known, node);
  const { repeatedIds } = build.options;
  if (!isRepeat && !conflict) {
    complete(known, node);
    reader.settle('merged', 'describes a node of an earlier row');
    return true;
  }
  if (repeatedIds === 'merge') {
    if (known.demand !== undefined) known.demand = add(known.demand, node.demand ?? 0);
    complete(known, node);
    reader.settle('merged', 'repeats an id, so its demand was added');
  } else if (repeatedIds === 'first') {
    reader.settle('left out', 'repeats an id');
  } else {
    const cause = isRepeat
      ? `the node id ${quoted(node.id)} is repeated.`
      : `node ${quoted(node.id)} has another ${conflict} in an earlier table.`;
    reader.report({ kind: 'repeated-id', cause, flag: REPEAT_FLAG });
  }
  return repeatedIds === 'merge';
}

/** Totals and notes are told from nodes by this: no link ends at them. */
function linkedAsides(mapped: MappedTable, tables: readonly MappedTable[]): Set<string | undefined> {
  const ids = columnFor(mapped, 'id')?.cells ?? [];
  const suspects = new Set([...(mapped.table.sheet?.asides.keys() ?? [])].flatMap((row) => textOf(ids[row]) ?? []));
  const linked = new Set<string | undefined>();
  for (const links of suspects.size > 0 ? tables.filter(joinsPlaces) : []) {
    if (isMatrix(links)) {
      for (const id of endsOf(links)[1]) linked.add(id);
      continue;
    }
    const [sources = [], targets = []] = [firstEnd(links)?.cells, secondEnd(links)?.cells];
    sources.forEach((source, row) => {
      const ends = [textOf(source), textOf(targets[row])];
      if (ends[1] === undefined || links.table.sheet?.asides.get(row) === 'the header again') return;
      for (const end of ends) if (end !== undefined && suspects.has(end)) linked.add(end);
    });
  }
  return linked;
}

/** A last row without an id, whose amount is the sum of those above. */
export function isUnlabelledTotal(reader: RowReader, field: 'demand' | 'capacity', above: () => number[]): boolean {
  return reader.row === reader.table.rowCount - 1 && reader.has(field) && reader.number(field) === sum(above());
}

function dropHalfPositions(build: Build): void {
  let count = 0;
  for (const node of build.nodes.values()) {
    for (const [across, up] of [
      ['lon', 'lat'],
      ['x', 'y'],
    ] as const) {
      if ((node[across] === undefined) === (node[up] === undefined)) continue;
      delete node[across];
      delete node[up];
      count++;
    }
  }
  if (count > 0)
    build.ledger.warn(`${counted(count, 'node has', 'nodes have')} only half a position, and will be laid out.`);
}

/** Geocoders write 0, 0 for an address that they did not find. It lies in the Atlantic. */
function dropNullPositions({ nodes, ledger }: Build): void {
  const placed = [...nodes.values()].filter(({ lat }) => lat !== undefined);
  const isNull = ({ lon, lat }: NetworkNode): boolean => lon === 0 && lat === 0;
  const atNull = placed.filter(isNull);
  const others = placed.filter((node) => !isNull(node));
  const isNear = ({ lon = 0, lat = 0 }: NetworkNode): boolean => Math.hypot(lon, lat) < DEGREES_OF_OPEN_SEA;
  // Whole numbers, or places all around it, are a made-up example.
  if (atNull.length === 0 || others.every(({ lat }) => Number.isInteger(lat)) || others.some(isNear)) return;
  for (const node of atNull) {
    delete node.lon;
    delete node.lat;
  }
  ledger.warn(`A latitude and longitude of 0 were read as no position: ${listed(atNull.map(labelOf), 3)}.`);
}

/** A town or a ZIP code may be the id as well. Undefined for a table that has neither. */
function addressReader(
  mapped: MappedTable,
  { hasSides }: Build,
  hasLinks: boolean,
): ((row: number) => Address) | undefined {
  const columnOf = (field: 'town' | 'postcode'): Column | undefined =>
    columnFor(mapped, field) ??
    [columnFor(mapped, 'id'), columnFor(mapped, 'label')].find(
      (column) =>
        column && (hasSides || !hasLinks) && mapped.table.sheet && PHRASES[field].test(spacedWords(column.name)),
    );
  const [town, postcode] = [columnOf('town'), columnOf('postcode')];
  if (!town && !postcode) return undefined;
  const [state, country] = [columnFor(mapped, 'state'), columnFor(mapped, 'country')];
  const isZip = /zip/i.test(postcode?.name ?? '');
  return (row) => ({
    town: textOf(town?.cells[row]),
    state: textOf(state?.cells[row]),
    country: textOf(country?.cells[row]),
    postcode: textOf(postcode?.cells[row]),
    isZip,
  });
}

/** The side of each row of a table that has a column of types. Factories are sites where there are no others. */
function kindReader(mapped: MappedTable): (kind: string | undefined) => Side | 'upstream' | undefined {
  const words = new Set(columnFor(mapped, 'kind')?.cells.map(String));
  const hasSites = [...words].some((word = '') => placeKindIn(word) === 'sites');
  const kinds = new Map(
    [...words].map((word = '') => [
      word,
      hasSites && placeKindIn(word) === 'upstream' ? ('upstream' as const) : sideInName(word),
    ]),
  );
  return (kind) => mapped.side ?? kinds.get(kind ?? '');
}

/** For a row whose type is no word that we know, such as "3PL" or "Wholesale". */
function sideByFigures(reader: RowReader): Side | undefined {
  const gives = (field: Field): boolean => /[1-9]/.test(reader.text(field) ?? '');
  const isCustomer = gives('demand');
  if (!reader.has('kind') || !(isCustomer || gives('cost') || gives('supply'))) return undefined;
  const reading = isCustomer ? 'customer, since it has a demand' : 'site, since it has a cost or a capacity';
  reader.settle('read', `the type ${quoted(reader.text('kind') ?? '')} was taken for a ${reading}`);
  return isCustomer ? 'customers' : 'sites';
}

/** A site that is switched off stays, since goods may still pass through its place. */
function whyLeftOut(reader: RowReader, side: Side | 'upstream' | undefined): string | undefined {
  if (side === 'upstream') return UPSTREAM;
  if (reader.isHidden) return 'hidden';
  return side === 'customers' && reader.isSwitchedOff ? 'switched off' : undefined;
}

function readTable(mapped: MappedTable, tables: readonly MappedTable[], build: Build, finder: NodeFinder): void {
  const { table } = mapped;
  const reader = new RowReader(mapped, build);
  const numberFields = NUMBER_FIELDS.filter((field) => reader.has(field) && !(field === 'demand' && reader.hasPeriods));
  const linked = linkedAsides(mapped, tables);
  const addressAt = addressReader(mapped, build, tables.some(joinsPlaces));
  const sideOf = kindReader(mapped);
  // One id may have a row for each period, and one as a site and another as a customer.
  const seen = build.nodes.size > 0 || reader.has('period') || reader.has('kind') ? new Set<string>() : undefined;
  const demandsAbove = (): number[] => [...build.nodes.values()].map((node) => node.demand ?? 0);
  let blankDemands = 0;
  let furtherOrders = 0;

  reader.forEach(() => {
    const side = sideOf(reader.text('kind')) ?? sideByFigures(reader);
    // "Total Wine" has a position. So may "Total", as the sum or the mean of those above.
    const isPlace =
      reader.aside === 'a total' &&
      !ONLY_A_TOTAL.test(reader.text('id') ?? '') &&
      (reader.cell('lat') ?? addressAt?.(reader.row).postcode) !== undefined;
    if (reader.aside && !isPlace && !linked.has(reader.text('id'))) return reader.settle('left out', reader.aside);
    if (reader.cell('id') === undefined && isUnlabelledTotal(reader, 'demand', demandsAbove))
      return reader.settle('left out', 'a total');
    const id = reader.id('id');
    const absence = whyLeftOut(reader, side);
    if (absence) {
      build.absent.set(id ?? '', absence);
      return reader.settle('left out', absence);
    }
    const row = readNode(reader, id ?? '', numberFields);
    const byPeriod = reader.hasPeriods ? reader.demands() : [];
    if (!reader.accepted() || id === undefined) return;
    if (reader.cell('demand') === undefined && side !== 'sites') blankDemands++;
    // Sites and customers that share a table have a 0 where a column is not about them.
    if (reader.has('kind') && side === 'sites' && row.demand === 0) delete row.demand;
    if (reader.has('kind') && side === 'customers')
      for (const field of ['cost', 'supply', 'handling'] as const) delete row[field];

    const known = finder.known(id);
    const key = `${id}\n${reader.text('period')}\n${side}`;
    const isRepeat = known !== undefined && (seen?.has(key) ?? true);
    const isSamePlace = (other: NetworkNode): boolean =>
      !conflictBetween(other, { ...row, demand: undefined }) &&
      JSON.stringify(build.addresses.get(other)) === JSON.stringify(addressAt?.(reader.row));
    const isFurtherOrder = isRepeat && mapped.listsOrders && !build.options.repeatedIds && isSamePlace(known);
    if (isFurtherOrder) {
      if (row.demand !== undefined) known.demand = add(known.demand ?? 0, row.demand);
      reader.settle('merged', 'added to the demand of its customer');
      furtherOrders++;
    }
    const isUsed = !known || isFurtherOrder || readRepeat(reader, build, known, row, isRepeat);
    const node = known ?? finder.add(row, table.file);
    seen?.add(key);
    if (side === 'sites' || side === 'customers') build[side].add(node);
    if (addressAt && !build.addresses.has(node)) build.addresses.set(node, addressAt(reader.row));
    for (const { period, amount } of isUsed ? byPeriod : []) collectDemand(build, node, amount, period);
  });

  tellOfAddedRows(table, furtherOrders, build);
  // In the product's own formats, an absent demand is 0 by definition.
  if (blankDemands > 0 && reader.has('demand') && table.naming === 'free' && !build.options.fill?.demand?.length) {
    const message = `${whereIs(table)}: ${counted(blankDemands, 'node has', 'nodes have')} no demand, which counts as 0.`;
    build.ledger.warn(message, 'To give another, add --default-demand N.');
  }
}

export function readNodes(tables: readonly MappedTable[], build: Build, finder: NodeFinder): void {
  const lists = withRole(tables, 'nodes');
  let ofFirstTable = 0;
  for (const mapped of lists) {
    readTable(mapped, tables, build, finder);
    ofFirstTable ||= build.nodes.size;
  }
  if (build.nodes.size > ofFirstTable) finder.askAboutLookAlikes([...build.nodes.values()].slice(ofFirstTable));
  dropHalfPositions(build);
  if (lists.every(({ table }) => table.sheet && !table.exported)) dropNullPositions(build);
}

/** Only sites may open. Where the files name the customers alone, every other place is a site. */
export function closeAllButSites({ nodes, sites, customers }: Build): void {
  const areNamed = sites.size > 0;
  for (const node of nodes.values()) {
    if (node.required || node.candidate || (!areNamed && !customers.has(node))) sites.add(node);
    else if (!sites.has(node)) node.candidate = false;
  }
  if (customers.size > 0) return;
  for (const node of nodes.values()) if (!sites.has(node) || node.demand) customers.add(node);
}
