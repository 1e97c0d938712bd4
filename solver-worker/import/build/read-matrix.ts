/** Reads a matrix, or a list of pairs, into a number for each pair of places. */
import { meansUnlimited } from '../../../shared/import/number';
import { fieldOfMeasure, type Measure } from '../../../shared/import/options';
import type { NetworkNode } from '../../../shared/model/network';
import { isMatrix, mappedAs, placesAcross, type MappedColumn, type MappedTable } from '../mapping/mapped-table';
import type { Cell } from '../table';
import type { Build } from './build';
import type { NodeFinder } from './node-finder';
import { RowReader } from './row-reader';

const NO_LINK = /^([-–—]+|x|n\/?a|#n\/a|none|no|m)$/i;

/** One table's numbers. A place's row is indexed by `across`, and has a gap where there is no number. */
export class Measured {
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

  differsBack(from: NetworkNode, to: NetworkNode): boolean {
    const [there, back] = [this.between(from, to), this.between(to, from)];
    return there !== undefined && back !== undefined && there !== back;
  }

  /** Where one side of the diagonal has nothing but zeros, they are only padding. */
  dropPadding(): void {
    const places = [...this.rows].filter(([node]) => this.across.has(node));
    // A triangle may go without its empty row and column.
    if (places.length < Math.max(2, this.rows.size - 1, this.across.size - 1)) return;
    const halves = new Set<boolean>();
    for (const [from, { row }] of places) {
      for (const [to, other] of places) if (this.between(from, to)) halves.add(row < other.row);
    }
    if (halves.size !== 1) return;
    for (const [, { row, values }] of places) {
      for (const [to, other] of places) if (!halves.has(row < other.row)) delete values[this.columnOf(to)];
    }
  }
}

/** `onlyKnown`: the links exist already, and the table may cover more places than they do. */
export function readMeasured(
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
      if (!to || to === from || value === undefined || Number.isNaN(value)) return;
      if (!across && (measured.between(from, to) ?? value) !== value) {
        reader.settle('read', 'it repeats a pair, and replaces the earlier number');
      }
      measured.set(from, to, value, reader.row);
    });
  });
  if (isMatrix(mapped)) measured.dropPadding();
  return measured;
}
