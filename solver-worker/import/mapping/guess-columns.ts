import type { Basis } from '../../../shared/import/preview';
import { fieldsOfRole, type Field, type ImportOptions, type TableRole } from '../../../shared/import/options';
import { looksGeographic } from './positions';
import { ATTRIBUTE_PREFIX, isBlank, isCalled, type Column, type Table } from '../table';
import { takeApart } from '../../../shared/import/number';
import { directionWord, yesOrNo } from '../values/yes-no';
import { BY_PHRASE, fieldsNamedBy, keyOf, OWN_NAME, wordsOf } from './headers';
import { columnFor, mappedAs, sampleOf, type MappedColumn, type MappedTable } from './mapped-table';

/** No table is of any use without these, so even exact formats accept other names for them. */
const ESSENTIAL: Partial<Record<TableRole, Field[]>> = { nodes: ['id'], links: ['source', 'target'] };
const AMOUNTS: Field[] = ['demand', 'cost', 'capacity'];

type Choice = NonNullable<ImportOptions['columns']>[number];

export function choiceNames(choice: Choice, table: Table, column: Column): boolean {
  if (choice.table !== undefined && !isCalled(table, choice.table)) return false;
  if (table.columns.some(({ name }) => name === choice.column)) return column.name === choice.column;
  return column.name.toLowerCase() === choice.column.toLowerCase();
}

const isPlainAmount = (text: string): boolean => takeApart(text)?.negative === false;

const isBareAmount = (text: string): boolean => isPlainAmount(text) && /[\d\p{Sc}]$/u.test(text);

/** A guess that is only a likelihood must never turn a sound file into a faulty one. */
function valuesSuit(column: Column, field: Field, rank: number): boolean {
  if (rank === OWN_NAME) return true;
  const sample = sampleOf(column);
  if (field === 'unitCost') return column.cells.every((cell) => isBlank(cell) || isBareAmount(String(cell)));
  if (field === 'candidate' || field === 'required') return sample.some((text) => yesOrNo(text) !== undefined);
  return rank < BY_PHRASE || !AMOUNTS.includes(field) || sample.length === 0 || sample.some(isPlainAmount);
}

class Assignment {
  readonly mapped: MappedTable;
  private readonly settled = new Set<MappedColumn>();

  constructor(table: Table, role: TableRole) {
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
    const repeatable = field === 'attribute' || field === 'ignore' || (role === 'matrix' && field === 'demand');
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
      return mayGuess && field !== 'lanes' ? [{ mapped, field, rank, spelledOut }] : [];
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
    if (!assignment.lacks(field) || !valuesSuit(mapped.column, field, rank)) continue;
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
    ];
    const partner = named.find((other) => other.words !== words && others.includes(other.words));
    if (!partner || !assignment.lacks('source') || !assignment.lacks('target')) continue;
    assignment.give(mapped, 'source', 'loose');
    assignment.give(partner.mapped, 'target', 'loose');
  }
}

/** The General Modeling Network Specification, whose headers may be cut to ten characters. */
export const isGmns = (mapped: MappedTable): boolean =>
  /^from_node_(id)?$/.test(columnFor(mapped, 'source')?.name ?? '') && columnFor(mapped, 'id')?.name === 'link_id';

function guessLinkConventions(assignment: Assignment): void {
  guessPairedEnds(assignment);
  for (const mapped of assignment.open) {
    const key = keyOf(mapped.column.name);
    if (key === 'lanes' && isGmns(assignment.mapped)) assignment.give(mapped, 'lanes', 'format');
    if (key !== 'type' && key !== 'direction') continue;
    const sample = sampleOf(mapped.column);
    const isDirection = sample.length > 0 && sample.every((text) => directionWord(text) !== undefined);
    if (isDirection) assignment.give(mapped, 'directed', 'name');
  }
}

/** GMNS writes degrees and metres under the same names. */
function guessDegrees({ columns }: MappedTable): void {
  const [x, y] = ['x_coord', 'y_coord'].map((name) => columns.find((mapped) => mapped.column.name === name));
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

/** The planner's choices come first, then the format's, then what the names suggest. */
export function guessColumns(table: Table, role: TableRole, options: ImportOptions): MappedTable {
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
  if (role === 'matrix') {
    assignment.give(mapped.columns[0], 'origin', 'name');
    for (const each of assignment.open) {
      assignment.give(each, /^((grand|row)?total|sum)$/.test(keyOf(each.column.name)) ? 'ignore' : 'demand', 'name');
    }
  } else if (table.sheet?.headerRow === 0) {
    guessByPosition(assignment);
  } else if (table.naming !== 'fixed') {
    guessByName(assignment);
    if (role === 'links' && table.naming === 'free') guessLinkConventions(assignment);
    if (role === 'nodes' && table.naming === 'free') guessDegrees(mapped);
  }
  return mapped;
}
