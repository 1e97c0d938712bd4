import type { Basis } from '../../../shared/import/preview';
import {
  fieldsOfRole,
  isMeasure,
  type Field,
  type ImportOptions,
  type TableRole,
} from '../../../shared/import/options';
import { looksGeographic } from './positions';
import { ATTRIBUTE_PREFIX, isBlank, isCalled, titleOf, type Column, type RawTable } from '../table';
import { takeApart } from '../../../shared/import/number';
import { periodIn } from '../values/period-names';
import { directionWord, meansBackwards, yesOrNo } from '../values/yes-no';
import { holdsAmounts } from './keys';
import { measureIn, placeKindIn, rankAsDemand, sideInName } from './planner-words';
import { BY_PHRASE, fieldsNamedBy, keyOf, OWN_NAME, rankOf, wordsOf } from './headers';
import { columnFor, mappedAs, sampleOf, valueFieldOf, type MappedColumn, type MappedTable } from './mapped-table';

/** No table is of any use without these, so even exact formats accept other names for them. */
const ESSENTIAL: Partial<Record<TableRole, Field[]>> = { nodes: ['id'], links: ['source', 'target'] };
const AMOUNTS: Field[] = ['demand', 'cost', 'capacity'];
/** A column of one of these names that holds no amounts is an attribute like any other. */
const LEGAL_ATTRIBUTES: Field[] = ['length', 'handling'];

type Choice = { table?: string; column: string };

/** The two columns that name places, where their values have shown which they are. */
export type Ends = readonly (Column | undefined)[];

export function choiceNames(choice: Choice, table: RawTable, column: Column): boolean {
  if (choice.table !== undefined && !isCalled(table, choice.table)) return false;
  if (table.columns.some(({ name }) => name === choice.column)) return column.name === choice.column;
  return column.name.toLowerCase() === choice.column.toLowerCase();
}

const isPlainAmount = (text: string): boolean => takeApart(text)?.negative === false;

const isBareAmount = (text: string): boolean => isPlainAmount(text) && /[\d\p{Sc}]$/u.test(text);

/** A guess that is only a likelihood must never turn a sound file into a faulty one. */
function valuesSuit({ sheet }: RawTable, column: Column, field: Field, rank: number): boolean {
  if (rank === OWN_NAME && !LEGAL_ATTRIBUTES.includes(field)) return true;
  const sample = sampleOf(column);
  if (field === 'unitCost' || LEGAL_ATTRIBUTES.includes(field)) {
    return column.cells.every(
      (cell, row) =>
        isBlank(cell) || (typeof cell === 'number' ? cell >= 0 : sheet?.asides.has(row) || isBareAmount(String(cell))),
    );
  }
  if (field === 'candidate' || field === 'required') return sample.some((text) => yesOrNo(text) !== undefined);
  return rank < BY_PHRASE || !AMOUNTS.includes(field) || sample.length === 0 || sample.some(isPlainAmount);
}

class Assignment {
  readonly mapped: MappedTable;
  private readonly settled = new Set<MappedColumn>();

  constructor(table: RawTable, role: TableRole) {
    const columns = table.columns.map((column): MappedColumn => ({ column, field: 'attribute', basis: 'name' }));
    this.mapped = { table, role, columns };
  }

  get open(): MappedColumn[] {
    return this.mapped.columns.filter((mapped) => !this.settled.has(mapped));
  }

  lacks(field: Field): boolean {
    return !mappedAs(this.mapped, field);
  }

  /** Does nothing if the column is settled, or the field is taken or has no place in this kind of table. */
  give(mapped: MappedColumn | undefined, field: Field, basis: Basis): void {
    if (!mapped || this.settled.has(mapped)) return;
    const { role } = this.mapped;
    const repeatable =
      field === 'attribute' ||
      field === 'ignore' ||
      ((role === 'matrix' || isMeasure(role)) && field === valueFieldOf(role));
    if (!repeatable && !(fieldsOfRole[role].includes(field) && this.lacks(field))) return;
    Object.assign(mapped, { field, basis });
    this.settled.add(mapped);
  }
}

function guessByName(assignment: Assignment): void {
  const { table, role } = assignment.mapped;
  const matches = assignment.open.flatMap((mapped) =>
    fieldsNamedBy(mapped.column.name, role).flatMap(({ field, rank }) => {
      const mayGuess = table.naming === 'free' || rank === OWN_NAME || ESSENTIAL[role]?.includes(field);
      const spelledOut = mapped.column.name === field;
      // A road's "oneway" says nothing of a link that is one direction of it.
      const isOverruled = table.allOneWay && rank !== OWN_NAME && (field === 'directed' || field === 'twoWay');
      const isPromotedLater =
        (table.naming === 'exact' || table.exported) && rank === OWN_NAME && LEGAL_ATTRIBUTES.includes(field);
      return mayGuess && !isOverruled && !isPromotedLater && field !== 'lanes'
        ? [{ mapped, field, rank, spelledOut }]
        : [];
    }),
  );
  // The key is settled first, so that "Name" is the id where nothing else could be.
  const key = role === 'nodes' ? 'id' : undefined;
  matches.sort(
    (a, b) =>
      Number(b.field === key) - Number(a.field === key) ||
      a.rank - b.rank ||
      Number(b.spelledOut) - Number(a.spelledOut),
  );
  for (const { mapped, field, rank } of matches) {
    if (!assignment.lacks(field) || !valuesSuit(table, mapped.column, field, rank)) continue;
    assignment.give(mapped, field, rank === BY_PHRASE ? 'loose' : 'name');
  }
}

/** "Node A" and "Node B", or "Site 1" and "Site 2". */
function guessPairedEnds(assignment: Assignment): void {
  const named = assignment.open
    .slice(0, 50)
    .map((mapped) => ({ mapped, words: wordsOf(mapped.column.name).join(' ') }));
  for (const { mapped, words } of named) {
    const others = [
      words.replace(/\ba\b/, 'b'),
      words.replace(/\ba\b/, 'z'),
      words.replace(/^(node|site|end|bus|city|location)( ?)1$/, '$1$22'),
      words.replace(/^(node|bus)( ?)0$/, '$1$21'),
    ];
    const partner = named.find((other) => other.words !== words && others.includes(other.words));
    if (!partner || !assignment.lacks('source') || !assignment.lacks('target')) continue;
    assignment.give(mapped, 'source', 'loose');
    assignment.give(partner.mapped, 'target', 'loose');
  }
}

/** The General Modeling Network Specification, whose headers may be cut to ten characters. */
export const isGmns = (mapped: MappedTable): boolean =>
  /^from_node_(id)?$/i.test(columnFor(mapped, 'source')?.name ?? '') &&
  /^link_id$/i.test(columnFor(mapped, 'id')?.name ?? '');

function guessLinkConventions(assignment: Assignment): void {
  guessPairedEnds(assignment);
  for (const mapped of assignment.open) {
    const key = keyOf(mapped.column.name);
    if (key === 'lanes' && isGmns(assignment.mapped)) assignment.give(mapped, 'lanes', 'format');
    if (key !== 'type' && key !== 'direction' && key !== 'dir') continue;
    const sample = sampleOf(mapped.column);
    // Transport models write 1 for forwards, -1 for backwards and 0 for both ways.
    const isCoded = (text: string): boolean =>
      key !== 'type' && !assignment.mapped.table.allOneWay && (meansBackwards(text) || /^[01]$/.test(text));
    const isDirection = sample.length > 0 && sample.every((text) => directionWord(text) !== undefined || isCoded(text));
    if (isDirection) assignment.give(mapped, 'directed', 'name');
  }
}

/** GMNS writes degrees and metres under the same names. */
function guessDegrees({ columns }: MappedTable): void {
  const [x, y] = ['x_coord', 'y_coord'].map((name) =>
    columns.find((mapped) => mapped.column.name.toLowerCase() === name),
  );
  const guessed = x?.field === 'x' && y?.field === 'y' && x.basis === 'name' && y.basis === 'name';
  const taken = columns.some(({ field }) => field === 'lon' || field === 'lat');
  if (guessed && !taken && looksGeographic(x.column, y.column)) [x.field, y.field] = ['lon', 'lat'];
}

function guessByPosition(assignment: Assignment): void {
  const { role, columns } = assignment.mapped;
  const fields: Partial<Record<TableRole, Field[]>> = {
    links: ['source', 'target', 'capacity'],
    demands: columns.length > 2 ? ['origin', 'destination', 'demand'] : ['destination', 'demand'],
    nodes: ['id'],
  };
  fields[role]?.forEach((field, at) => {
    // Among several unnamed numbers, none is more likely the capacity than another.
    if (field !== 'capacity' || columns.length === 3) assignment.give(columns[at], field, 'loose');
  });
}

/** "Jan", "Feb", "Mar", or "Demand 2025" and "Demand 2030". */
function guessPeriods({ mapped }: Assignment): void {
  const { table, columns } = mapped;
  const demand = mappedAs(mapped, 'demand');
  const title = titleOf(table);
  const isAboutDemand = [title, columns[0]?.column.name ?? ''].some((name) => sideInName(name) === 'customers');
  // A workbook has many sheets of figures by year, and most are not the demand.
  const mayBeBare =
    (isAboutDemand || table.part === undefined) &&
    placeKindIn(title) !== 'sites' &&
    (measureIn(title) ?? 'matrix') === 'matrix';
  const groups = new Map<string, [MappedColumn, string][]>();
  for (const each of columns.filter(
    (column) => column === demand || (column.field === 'attribute' && column.basis === 'name'),
  )) {
    const found = periodIn(each.column.name);
    if (!found || !holdsAmounts(table, each.column)) continue;
    const rest = keyOf(found.rest);
    const isDemand =
      rest === ''
        ? mayBeBare
        : rankOf(found.rest, 'nodes', 'demand') < Infinity || [0, 1].includes(rankAsDemand(found.rest));
    const isRepeated = groups.get(rest)?.some(([, period]) => period === found.period);
    if (isDemand && !isRepeated) groups.set(rest, [...(groups.get(rest) ?? []), [each, found.period]]);
  }
  const group = [...groups.values()].find(
    (members) => members.length > 1 && (!demand || members.some(([each]) => each === demand)),
  );
  if (demand?.basis === 'planner') return;
  for (const [each, period] of group ?? []) Object.assign(each, { field: 'demand', period });
}

/** Of a matrix, or of a list of pairs with one measure. */
function guessMeasured(assignment: Assignment, ends: Ends | undefined): void {
  const { table, role, columns } = assignment.mapped;
  const named = (field: Field): Column | undefined =>
    table.columns.find(({ name }) => rankOf(name, 'links', field) < BY_PHRASE);
  const [from, to] = ends ?? (isMeasure(role) && table.columns.length <= 8 ? [named('source'), named('target')] : []);
  const holding = (column: Column | undefined): MappedColumn | undefined =>
    columns.find((each) => each.column === column);
  if (from && to) {
    assignment.give(holding(from), 'origin', 'name');
    assignment.give(holding(to), 'destination', 'name');
  }
  assignment.give(columns[0], 'origin', 'name');
  const field = valueFieldOf(role);
  if (!assignment.lacks('destination')) {
    const amounts = assignment.open.filter(({ column }) => holdsAmounts(table, column));
    if (assignment.lacks(field))
      assignment.give(amounts.find(({ column }) => measureIn(column.name) === role) ?? amounts[0], field, 'name');
    return;
  }
  for (const each of assignment.open) {
    const { name } = each.column;
    // Beside the ids there may be a column of names.
    const isNames =
      each === columns[1] &&
      sampleOf(each.column).every((text) => /\p{L}{2}/u.test(text) && !/^(inf|unl)/i.test(text)) &&
      each.column.cells.length > 0;
    assignment.give(each, isNames || /^((grand|row)?total|sum)$/.test(keyOf(name)) ? 'ignore' : field, 'name');
  }
}

/** The planner's choices come first, then the format's, then what the names suggest. */
export function guessColumns(table: RawTable, role: TableRole, options: ImportOptions, ends?: Ends): MappedTable {
  const assignment = new Assignment(table, role);
  const { mapped } = assignment;
  if (role === 'ignore') return mapped;

  for (const choice of [...(options.columns ?? [])].reverse()) {
    const chosen = mapped.columns.find(({ column }) => choiceNames(choice, table, column));
    assignment.give(chosen, choice.field, 'planner');
  }
  for (const each of mapped.columns) {
    if (each.column.name.startsWith(ATTRIBUTE_PREFIX)) assignment.give(each, 'attribute', 'format');
    else if (each.column.field) assignment.give(each, each.column.field, 'format');
  }
  if (role === 'links') {
    ends?.forEach((end, at) =>
      assignment.give(
        mapped.columns.find(({ column }) => column === end),
        at === 0 ? 'source' : 'target',
        'loose',
      ),
    );
  }
  if (role === 'matrix' || isMeasure(role)) {
    guessMeasured(assignment, ends);
  } else if (table.sheet?.headerRow === 0) {
    guessByPosition(assignment);
  } else if (table.naming !== 'fixed') {
    guessByName(assignment);
    if (role === 'links' && table.naming === 'free') guessLinkConventions(assignment);
    if (role === 'nodes' && table.naming === 'free') guessDegrees(mapped);
    if (role !== 'links' && table.sheet && !table.exported) guessPeriods(assignment);
  }
  return mapped;
}
