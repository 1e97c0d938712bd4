/** The columns of planners' tables that mean something only once it is known what their table lists. */
import type { Field } from '../../../shared/import/options';
import { meansUnlimited, takeApart } from '../../../shared/import/number';
import { columnChoice, topicOf } from '../decisions';
import { rankOf, wordsOf } from '../mapping/headers';
import { dataIn, holdsAmounts, idsIn, joinsPlaces, keyColumnOf, repeats } from '../mapping/keys';
import { columnFor, mappedAs, withRole, type MappedColumn, type MappedTable } from '../mapping/mapped-table';
import { PHRASES, rankAsDemand, sideInName, spacedWords } from '../mapping/planner-words';
import { listed, quoted } from '../reader';
import { isBlank, textOf, titleOf, whereIs } from '../table';
import { periodIn } from '../values/period-names';
import { yesOrNo } from '../values/yes-no';
import { assign, isFreeForm, spareColumns, spareNamed, type Inference } from './inference';

const MOST_OFFERED = 6;

const allCells = ({ table }: MappedTable, { column }: MappedColumn, test: (text: string) => boolean): boolean =>
  column.cells.length > 0 &&
  column.cells.every((cell, row) => isBlank(cell) || table.sheet?.asides.has(row) || test(String(cell)));

const isYesNo = (mapped: MappedTable, column: MappedColumn): boolean =>
  allCells(mapped, column, (text) => yesOrNo(text) !== undefined);

const isAmount = (text: string): boolean => takeApart(text)?.negative === false;

/** Where a table's side is not known, a guess must not make a sound file a faulty one, so every cell has to suit. */
const amountsNamed = (mapped: MappedTable, phrase: RegExp, isSure: boolean): MappedColumn[] =>
  spareNamed(mapped, phrase).filter((each) =>
    isSure
      ? holdsAmounts(mapped.table, each.column) || dataIn(mapped.table, each.column).some(meansUnlimited)
      : allCells(
          mapped,
          each,
          (text) => isAmount(text) && !(mapped.table.sheet?.allText && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text)),
        ),
  );

/** Takes the first, and asks if there are others. */
function assignLikeliest(
  mapped: MappedTable,
  rivals: MappedColumn[],
  field: Field,
  what: string,
  { decisions }: Inference,
): void {
  if (rivals.length === 0 || mappedAs(mapped, field)) return;
  assign(mapped, rivals[0], field);
  if (rivals.length === 1) return;
  const offered = rivals.slice(0, MOST_OFFERED).map(({ column }) => column);
  decisions.ask({
    topic: topicOf(field, mapped.table),
    text: `Which column is ${what}?`,
    evidence: `${whereIs(mapped.table)} has ${listed(offered.map(({ name }) => name))}.`,
    answers: offered.map((column, at) => ({
      label: quoted(column.name),
      choice: columnChoice(mapped.table, column, field),
      taken: at === 0,
    })),
  });
}

/** A column of types divides one table into sites and customers, unless another already says who may open. */
export function findKindColumns({ tables, decisions }: Inference): void {
  for (const mapped of withRole(tables, 'nodes').filter((each) => isFreeForm(each) && !each.side)) {
    if (mappedAs(mapped, 'candidate') || mappedAs(mapped, 'kind')) continue;
    const kinds = spareNamed(mapped, PHRASES.kind).find(({ column }) => {
      const sides = [...idsIn(column)].slice(0, 100).map(sideInName);
      return sides.includes('sites') && sides.includes('customers');
    });
    if (!kinds) continue;
    const { table } = mapped;
    const costs = columnFor(mapped, 'cost')?.cells ?? [];
    const arePriced = kinds.column.cells.some(
      (kind, row) => sideInName(String(kind)) === 'customers' && /[1-9]/.test(String(costs[row] ?? '')),
    );
    const draft = {
      topic: topicOf('kind', table),
      evidence: `${whereIs(table)}: ${quoted(kinds.column.name)} holds ${listed([...idsIn(kinds.column)], 4)}.`,
      answers: [
        { label: 'Only the sites may open', choice: columnChoice(table, kinds.column, 'kind'), taken: !arePriced },
        { label: 'Any place may open', choice: columnChoice(table, kinds.column, 'attribute'), taken: arePriced },
      ],
    };
    if (arePriced) decisions.ask({ ...draft, text: 'The customers have a cost too. May a site open at one?' });
    else {
      decisions.note({ ...draft, text: 'One table lists both sites and customers.' });
      kinds.field = 'kind';
    }
  }
}

/** A lane list that repeats each customer's demand on every lane to it. */
function findTargetDemand(lanes: MappedTable): void {
  const isReversed = mappedAs(lanes, 'source')?.side === 'customers';
  const customers = columnFor(lanes, isReversed ? 'source' : 'target')?.cells ?? [];
  const repeated = spareColumns(lanes).find(({ column }) => {
    if (rankOf(column.name, 'nodes', 'demand') === Infinity || !holdsAmounts(lanes.table, column)) return false;
    const amounts = new Map<string | undefined, string>();
    return column.cells.every((cell, row) => {
      const [customer, amount] = [textOf(customers[row]), String(cell)];
      return (amounts.get(customer) ?? amounts.set(customer, amount).get(customer)) === amount;
    });
  });
  assign(lanes, repeated, 'targetDemand');
}

function readLaneColumns(lanes: MappedTable, hasSides: boolean, inference: Inference): void {
  const reverse = amountsNamed(lanes, PHRASES.reverseCapacity, false);
  if (mappedAs(lanes, 'capacity')) assign(lanes, reverse[0], 'reverseCapacity');
  if (!lanes.table.sheet) return;
  if (hasSides)
    assignLikeliest(
      lanes,
      amountsNamed(lanes, PHRASES.laneCost, true),
      'unitCost',
      'the cost of carrying a unit',
      inference,
    );
  const isLength = ({ column }: MappedColumn): boolean =>
    !PHRASES.laneCost.test(spacedWords(column.name)) && !/cost|rate|\p{Sc}/iu.test(column.name);
  const lengths = [PHRASES.distance, ...(hasSides ? [PHRASES.time] : [])].flatMap((phrase) =>
    amountsNamed(lanes, phrase, hasSides),
  );
  assign(lanes, lengths.find(isLength), 'length');
  if (hasSides) findTargetDemand(lanes);
}

function readDemandColumn(mapped: MappedTable, inference: Inference): void {
  const rivals = spareColumns(mapped)
    .filter(({ column }) => rankAsDemand(column.name) >= 0 && holdsAmounts(mapped.table, column))
    .sort((a, b) => rankAsDemand(a.column.name) - rankAsDemand(b.column.name));
  if (rivals.length === 1 && rankAsDemand(rivals[0].column.name) > 0) {
    const [{ column }] = rivals;
    inference.decisions.tell({
      topic: topicOf('demand', mapped.table),
      text: `${quoted(column.name)} was taken for the demand.`,
      evidence: `${whereIs(mapped.table)} has no likelier column.`,
      answers: [{ label: 'It is only a note', choice: columnChoice(mapped.table, column, 'attribute') }],
    });
  }
  assignLikeliest(mapped, rivals, 'demand', 'the demand', inference);
}

/** A list of two columns may give its unit above the names: "(Units/month)". */
function takeUnitFromCorner(mapped: MappedTable): void {
  const [corner, amounts, more] = mapped.table.columns;
  if (amounts && !more && /^\(.*\)$/.test(corner.name)) amounts.unit ??= corner.name;
}

/** A list of sites may say what each serves today, which is its customers' demand over again. */
function doubtDemandOfSites(sites: MappedTable, { decisions }: Inference): void {
  const demand = mappedAs(sites, 'demand');
  if (!demand || demand.basis === 'planner' || !dataIn(sites.table, demand.column).some((text) => /[1-9]/.test(text)))
    return;
  const isOwn = demand.basis !== 'loose';
  if (!isOwn) demand.field = 'attribute';
  decisions.ask({
    topic: topicOf('site-demand', sites.table),
    text: 'Do the sites need that much themselves, besides what the customers need?',
    evidence: `${whereIs(sites.table)} lists sites, and has ${quoted(demand.column.name)}.`,
    answers: [
      { label: 'No, keep as a note', choice: columnChoice(sites.table, demand.column, 'attribute'), taken: !isOwn },
      { label: 'Yes', choice: columnChoice(sites.table, demand.column, 'demand'), taken: isOwn },
    ],
  });
}

function readSiteColumns(mapped: MappedTable, isSites: boolean, inference: Inference): void {
  const yesNo = (phrase: RegExp): MappedColumn | undefined =>
    spareNamed(mapped, phrase).find((each) => isYesNo(mapped, each));
  assign(mapped, yesNo(PHRASES.candidate), 'candidate');
  if (isSites) assign(mapped, yesNo(PHRASES.required), 'required');
  if (!mapped.table.sheet && !isSites) return;

  // Of "max weight" and "max volume", the one that counts is the one that the demand is in.
  const demandWords = inference.tables
    .flatMap((each) => wordsOf(columnFor(each, 'demand')?.name ?? ''))
    .filter((word) => word.length > 3);
  const inDemandsUnit = (columns: MappedColumn[]): MappedColumn[] => {
    const alike = columns.filter(({ column }) => wordsOf(column.name).some((word) => demandWords.includes(word)));
    return alike.length > 0 ? alike : columns;
  };
  const handling = inDemandsUnit(amountsNamed(mapped, isSites ? PHRASES.handling : /\bhandling\b/, isSites));
  assignLikeliest(mapped, handling, 'handling', 'the cost of handling a unit', inference);
  const isPerUnit = ({ column }: MappedColumn): boolean => PHRASES.handling.test(spacedWords(column.name));
  const loose = mappedAs(mapped, 'cost');
  const isOutranked = loose?.basis === 'loose' && !PHRASES.fixedCost.test(spacedWords(loose.column.name));
  if (isOutranked && amountsNamed(mapped, PHRASES.fixedCost, isSites).some((each) => !isPerUnit(each))) {
    Object.assign(loose, { field: 'attribute', basis: 'name' });
  }
  for (const phrase of isSites ? [PHRASES.fixedCost, PHRASES.anyCost] : [PHRASES.fixedCost]) {
    const costs = amountsNamed(mapped, phrase, isSites).filter((each) => !isPerUnit(each));
    assignLikeliest(mapped, costs, 'cost', 'the cost of opening a site', inference);
  }
  if (isSites) {
    assignLikeliest(
      mapped,
      inDemandsUnit(amountsNamed(mapped, PHRASES.supply, true)),
      'supply',
      'the most that a site can supply',
      inference,
    );
  }
}

function readAddressColumns(mapped: MappedTable): void {
  assign(
    mapped,
    spareNamed(mapped, PHRASES.name).find(
      ({ column }) => !PHRASES.town.test(spacedWords(column.name)) && !/state|country|region/i.test(column.name),
    ),
    'label',
  );
  if (mappedAs(mapped, 'y')) return;
  for (const field of ['town', 'postcode', 'country', 'state'] as const) {
    assign(
      mapped,
      spareNamed(mapped, PHRASES[field]).find(({ column }) => column.cells.length > 0),
      field,
    );
  }
}

/** Demand comes in a row for each period, or in a table for each. */
function findPeriods({ tables }: Inference): void {
  const giving = withRole(tables, 'nodes', 'demands', 'matrix').filter(
    (mapped) => isFreeForm(mapped) && mappedAs(mapped, 'demand'),
  );
  for (const mapped of giving.filter((each) => repeats(keyColumnOf(each)))) {
    assign(
      mapped,
      spareNamed(mapped, PHRASES.period).find(({ column }) => idsIn(column).size > 1),
      'period',
    );
  }
  const periods = giving.map(({ table }) => (table.sheet ? periodIn(titleOf(table))?.period : undefined));
  if (new Set(periods.filter(Boolean)).size > 1) giving.forEach((mapped, at) => (mapped.period = periods[at]));
}

export function readPlannerColumns(inference: Inference, hasSides: boolean): void {
  const tables = inference.tables.filter(isFreeForm);
  for (const lanes of withRole(tables, 'links')) readLaneColumns(lanes, hasSides, inference);
  const lists = withRole(tables, 'nodes');
  const isPlacesAlone = !inference.tables.some(({ role, table }) => role === 'links' || table.ofGraph);
  for (const sites of lists.filter(({ side }) => side === 'sites')) doubtDemandOfSites(sites, inference);
  const demandFields = ['demand', 'targetDemand', 'inflow', 'netDemand'];
  const hasDemand = inference.tables.some(({ columns }) => columns.some(({ field }) => demandFields.includes(field)));
  for (const mapped of lists) {
    const listsCustomers = mapped.side === 'customers' || mappedAs(mapped, 'kind') || (!hasSides && isPlacesAlone);
    takeUnitFromCorner(mapped);
    if (listsCustomers && !hasDemand && !inference.options.fill?.demand?.length) readDemandColumn(mapped, inference);
  }
  for (const mapped of lists) {
    if (mapped.side !== 'customers')
      readSiteColumns(mapped, mapped.side === 'sites' || mappedAs(mapped, 'kind') !== undefined, inference);
    if (hasSides || !inference.tables.some((each) => joinsPlaces(each) || each.table.ofGraph))
      readAddressColumns(mapped);
  }
  findPeriods(inference);
}
