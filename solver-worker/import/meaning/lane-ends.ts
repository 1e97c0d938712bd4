/** Which end of a lane is the site, and whether a site and a customer of one id are one place. */
import { counted } from '../../../shared/format';
import type { Side } from '../../../shared/import/options';
import { topicOf } from '../decisions';
import { keyOf } from '../mapping/headers';
import {
  areSerial,
  countShared,
  endsOf,
  firstEnd,
  joinsPlaces,
  keyColumnOf,
  keysOf,
  secondEnd,
  shareIn,
  type Ids,
} from '../mapping/keys';
import {
  columnFor,
  isMatrix,
  mappedAs,
  placesAcross,
  withRole,
  type MappedColumn,
  type MappedTable,
} from '../mapping/mapped-table';
import { placeKindIn, sideInName } from '../mapping/planner-words';
import { listed, quoted } from '../reader';
import { shortName, textOf, titleOf } from '../table';
import { isFreeForm, namesOf, type Inference } from './inference';

const opposite = (side: Side): Side => (side === 'sites' ? 'customers' : 'sites');

const endColumns = (mapped: MappedTable): [MappedColumn[], MappedColumn[]] => {
  const holding = (column: unknown): MappedColumn[] => mapped.columns.filter((each) => each.column === column);
  return [holding(firstEnd(mapped)), isMatrix(mapped) ? placesAcross(mapped) : holding(secondEnd(mapped))];
};

function setSides(mapped: MappedTable, first: Side, declared: readonly Side[] = []): void {
  endColumns(mapped).forEach((columns, at) => {
    const side = at === 0 ? first : opposite(first);
    for (const column of columns) Object.assign(column, { side, declares: declared.includes(side) });
  });
}

/** The side of its first end, as far as its headers say. A matrix's corner names its rows first. */
function firstSideByHeader(mapped: MappedTable): Side | undefined {
  const [first, second] = [firstEnd(mapped)?.name.split(/[/\\]/)[0] ?? '', secondEnd(mapped)?.name ?? ''];
  const sideOf = (name: string): Side | undefined => (placeKindIn(name) === 'demand' ? undefined : sideInName(name));
  const secondSide = sideOf(second);
  return sideOf(first) ?? (secondSide && opposite(secondSide));
}

function askWhichWayRound(mapped: MappedTable, guess: Side, { options, decisions }: Inference): Side {
  if (options.matrixRows) return options.matrixRows;
  decisions.ask({
    topic: topicOf('matrix-rows', mapped.table),
    text: 'Are its rows the sites or the customers?',
    evidence: `${shortName(mapped.table)} does not say which way round it is. Its rows are ${listed([...endsOf(mapped)[0]], 3)}.`,
    answers: (['sites', 'customers'] as const).map((side) => ({
      label: `The rows are ${side}`,
      choice: { matrixRows: side },
      taken: side === guess,
    })),
  });
  return guess;
}

/** Where the files list one side or neither, the ends of the lanes may be the rest. True if they are. */
export function declareMissingSide(
  inference: Inference,
  of: (side: Side) => MappedTable[],
  named: (side: Side) => MappedTable[],
): boolean {
  const joining = inference.tables.filter((mapped) => joinsPlaces(mapped) && isFreeForm(mapped) && mapped.table.sheet);
  const lists = withRole(inference.tables, 'nodes');
  if (
    joining.length === 0 ||
    lists.some((mapped) => !of('sites').includes(mapped) && !of('customers').includes(mapped))
  )
    return false;
  const known = (['sites', 'customers'] as const).find((side) => of(side).length > 0);
  const keys = keysOf(known ? of(known) : []);

  const firstSides = joining.map((mapped): Side | undefined => {
    const [from, to] = endsOf(mapped);
    const byHeader = firstSideByHeader(mapped);
    const bothHeaded = byHeader && sideInName(secondEnd(mapped)?.name ?? '') === opposite(byHeader);
    if (countShared(from, to) > 0) return bothHeaded ? byHeader : undefined;
    if (!known) {
      if (!isMatrix(mapped)) return bothHeaded ? byHeader : undefined;
      const [[firstRow], [firstColumn]] = [from, to];
      const byNames =
        sideInName(firstRow ?? '') ?? (sideInName(firstColumn ?? '') && opposite(sideInName(firstColumn) as Side));
      return byHeader ?? byNames ?? askWhichWayRound(mapped, from.size <= to.size ? 'sites' : 'customers', inference);
    }
    if (!isMatrix(mapped) && !bothHeaded && named(known).length === 0) return undefined;
    if (shareIn(from, keys) > 0.5 && shareIn(to, keys) === 0) return known;
    return shareIn(to, keys) > 0.5 && shareIn(from, keys) === 0 ? opposite(known) : undefined;
  });
  if (firstSides.includes(undefined)) return false;
  const declared: Side[] = known && lists.length > 0 ? [opposite(known)] : ['sites', 'customers'];
  joining.forEach((mapped, at) => setSides(mapped, firstSides[at] as Side, declared));
  inference.decisions.note({
    topic: 'sides-from-lanes',
    text: `The ${declared.join(' and ')} are those that ${namesOf(joining)} names.`,
    evidence: 'No table lists them, and every lane runs from one side to the other.',
  });
  return true;
}

/** A 0 on the diagonal of a matrix says that the two are one place. */
export function joinsIdToItself(mapped: MappedTable, sites: Ids, customers: Ids): boolean {
  const across = new Map(isMatrix(mapped) ? placesAcross(mapped).map(({ column }) => [column.name, column]) : []);
  const targets = secondEnd(mapped)?.cells ?? [];
  return (firstEnd(mapped)?.cells ?? []).some((cell, row) => {
    const id = String(cell);
    const isJoined = isMatrix(mapped)
      ? /[1-9]/.test(String(across.get(id)?.cells[row] ?? ''))
      : id === String(targets[row]);
    return isJoined && sites.has(id) && customers.has(id);
  });
}

const likeness = (ends: Ids, keys: Ids): number => countShared(ends, keys) / Math.max(1, ends.size, keys.size);

function orient(mapped: MappedTable, lists: Record<Side, MappedTable[]>, inference: Inference): void {
  const [from, to] = endsOf(mapped);
  const [sites, customers] = [keysOf(lists.sites), keysOf(lists.customers)];
  const lead = likeness(from, sites) + likeness(to, customers) - likeness(from, customers) - likeness(to, sites);
  const header = keyOf(firstEnd(mapped)?.name ?? '');
  const headedAs = (['sites', 'customers'] as const).filter((side) =>
    lists[side].some((list) => keyOf(keyColumnOf(list)?.name ?? '') === header),
  );
  const byHeader = headedAs.length === 1 ? headedAs[0] : firstSideByHeader(mapped);
  const byIds = lead === 0 ? undefined : lead > 0 ? 'sites' : 'customers';
  const chosen = isMatrix(mapped) ? inference.options.matrixRows : undefined;
  const fits = shareIn(from, sites) === 1 && shareIn(to, customers) === 1;
  const asWritten = !isMatrix(mapped) && fits ? 'sites' : undefined;
  setSides(
    mapped,
    chosen ??
      byHeader ??
      asWritten ??
      byIds ??
      (isMatrix(mapped) ? askWhichWayRound(mapped, 'sites', inference) : 'sites'),
  );
}

/** Whether the rows of one id in the two lists say the same of where it is, or failing that of what it is called. */
function compareRows(sites: MappedTable, customers: MappedTable): 'agree' | 'differ' | undefined {
  const fields = (['lat', 'y', 'postcode', 'town', 'label'] as const).filter(
    (field) => mappedAs(sites, field) && mappedAs(customers, field),
  );
  const compared = fields.length > 1 ? fields.filter((field) => field !== 'label') : fields;
  if (compared.length === 0) return undefined;
  const rowOf = new Map(Array.from(keyColumnOf(customers)?.cells ?? [], (cell, row) => [String(cell), row]));
  const differs = keyColumnOf(sites)?.cells.some((cell, row) => {
    const other = rowOf.get(String(cell));
    if (other === undefined || sites.table.sheet?.asides.has(row)) return false;
    return [...compared, 'lon' as const, 'x' as const].some((field) => {
      const [a, b] = [textOf(columnFor(sites, field)?.cells[row]), textOf(columnFor(customers, field)?.cells[other])];
      return a !== undefined && b !== undefined && a !== b && Number(a) !== Number(b);
    });
  });
  return differs ? 'differ' : 'agree';
}

export type Prefixes = Partial<Record<Side, string>>;

/** Returns what tells each side's ids from the other's, where they need it. */
export function settleSharedIds(inference: Inference): Prefixes {
  const { tables, options, decisions } = inference;
  const listsOf = (side: Side): MappedTable[] => tables.filter((mapped) => mapped.side === side);
  const lists = { sites: listsOf('sites'), customers: listsOf('customers') };
  const joining = tables.filter(joinsPlaces);
  const idsOf = (side: Side): Ids => {
    const declaring = joining.find((mapped) =>
      mapped.columns.some((column) => column.side === side && column.declares),
    );
    return declaring ? endsOf(declaring)[Number(endColumns(declaring)[0][0].side !== side)] : keysOf(lists[side]);
  };
  const [sites, customers] = [idsOf('sites'), idsOf('customers')];
  const shared = [...sites].filter((id) => customers.has(id) && !/total/i.test(id));
  if (shared.length === 0) return {};

  const isJoined = joining.some((mapped) => joinsIdToItself(mapped, sites, customers));
  const rows = lists.sites[0] && lists.customers[0] && compareRows(lists.sites[0], lists.customers[0]);
  const areDifferent = options.sharedIds ? options.sharedIds === 'different' : isJoined || rows === 'differ';
  const titles = (['sites', 'customers'] as const).map(
    (side) => (lists[side][0] && titleOf(lists[side][0].table)) || side,
  );
  const [ofSites, ofCustomers] = titles[0] === titles[1] ? ['sites', 'customers'] : titles;

  const reason = isJoined
    ? ' A lane joins one to itself.'
    : rows
      ? ` Their rows ${rows} on where or what they are.`
      : '';
  const draft = {
    topic: 'shared-ids',
    evidence: `${counted(shared.length, 'id is', 'ids are')} both a site's and a customer's: ${listed(shared, 3)}.${reason}`,
    answers: [
      { label: 'One place each', choice: { sharedIds: 'same' as const }, taken: !areDifferent },
      { label: 'Different places', choice: { sharedIds: 'different' as const }, taken: areDifferent },
    ],
  };
  if (!options.sharedIds && !isJoined && !rows && areSerial(new Set(shared))) {
    decisions.ask({ ...draft, text: 'Is a site the same place as the customer of its number?' });
  } else {
    const example = quoted(`${ofSites}:${shared[0]}`);
    const text = areDifferent
      ? `Sites and customers are told apart by their tables, as in ${example}.`
      : 'An id in both lists is one place.';
    decisions.note({ ...draft, text });
  }
  if (!areDifferent) return {};
  for (const mapped of joining.filter(({ columns }) => !columns.some(({ side }) => side)))
    orient(mapped, lists, inference);
  for (const mapped of withRole(tables, 'demands'))
    Object.assign(mappedAs(mapped, 'destination') ?? {}, { side: 'customers' });
  return { sites: `${ofSites}:`, customers: `${ofCustomers}:` };
}
