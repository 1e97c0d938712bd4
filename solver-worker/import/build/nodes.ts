import { counted } from '../../../shared/format';
import { add, sum } from '../../../shared/model/decimal';
import type { NetworkNode } from '../../../shared/model/network';
import { limits, pastLimit } from '../limits';
import { columnFor, withRole, type MappedTable } from '../mapping/mapped-table';
import { quoted } from '../reader';
import { textOf, whereIs } from '../table';
import { RowReader, setAttribute, type Build } from './row-reader';

const NUMBER_FIELDS = ['demand', 'cost', 'supply', 'lon', 'lat', 'x', 'y'] as const;
const REPEAT_FLAG =
  'To keep the first of them add --repeated-ids first; to add up their demands, --repeated-ids merge.';

export function addNode(build: Build, node: NetworkNode, file: string): NetworkNode {
  if (build.nodes.set(node.id, node).size > limits.nodes) throw pastLimit(file, limits.nodes, 'nodes');
  return node;
}

function readNode(reader: RowReader, id: string, numberFields: (typeof NUMBER_FIELDS)[number][]): NetworkNode {
  const node: NetworkNode = { id };
  const label = reader.text('label');
  if (label !== undefined) node.label = label;
  for (const field of numberFields) {
    const value = reader.number(field);
    if (Number.isFinite(value)) node[field] = value;
  }
  const [candidate, required] = [reader.yesNo('candidate'), reader.yesNo('required')];
  if (candidate !== undefined) node.candidate = candidate;
  if (required !== undefined) node.required = required;
  if (required && candidate === false)
    reader.reject(`node ${quoted(id)} is required but not a candidate.`, 'out-of-range');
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

function readRepeat(reader: RowReader, build: Build, known: NetworkNode, node: NetworkNode, sameTable: boolean): void {
  const conflict = conflictBetween(known, node);
  const { repeatedIds } = build.options;
  if (!sameTable && !conflict) {
    complete(known, node);
    reader.settle('merged', 'describes a node of an earlier table');
  } else if (repeatedIds === 'first') {
    reader.settle('left out', 'repeats an id');
  } else if (repeatedIds === 'merge') {
    if (known.demand !== undefined) known.demand = add(known.demand, node.demand ?? 0);
    complete(known, node);
    reader.settle('merged', 'repeats an id, so its demand was added');
  } else {
    const cause = sameTable
      ? `the node id ${quoted(node.id)} is repeated.`
      : `node ${quoted(node.id)} has another ${conflict} in an earlier table.`;
    reader.report({ kind: 'repeated-id', cause, flag: REPEAT_FLAG });
  }
}

/** Totals and notes are told from nodes by this: no link ends at them. */
function linkedAsides(mapped: MappedTable, tables: readonly MappedTable[]): Set<string | undefined> {
  const ids = columnFor(mapped, 'id')?.cells ?? [];
  const suspects = new Set([...(mapped.table.sheet?.asides.keys() ?? [])].flatMap((row) => textOf(ids[row]) ?? []));
  const linked = new Set<string | undefined>();
  for (const links of suspects.size > 0 ? withRole(tables, 'links') : []) {
    const [sources = [], targets = []] = [columnFor(links, 'source')?.cells, columnFor(links, 'target')?.cells];
    sources.forEach((source, row) => {
      const ends = [textOf(source), textOf(targets[row])];
      if (ends[1] === undefined || links.table.sheet?.asides.get(row) === 'the header again') return;
      for (const end of ends) if (end !== undefined && suspects.has(end)) linked.add(end);
    });
  }
  return linked;
}

/** A last row without an id, whose amount is the sum of those above. */
export function isUnlabelledTotal(
  reader: RowReader,
  rowCount: number,
  field: 'demand' | 'capacity',
  above: () => number[],
): boolean {
  return reader.row === rowCount - 1 && reader.has(field) && reader.number(field) === sum(above());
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

export function readNodes(tables: readonly MappedTable[], build: Build): void {
  for (const mapped of withRole(tables, 'nodes')) {
    const reader = new RowReader(mapped, build);
    const numberFields = NUMBER_FIELDS.filter((field) => reader.has(field));
    const linked = linkedAsides(mapped, tables);
    const seenHere = build.nodes.size > 0 ? new Set<string>() : undefined;
    const demandsAbove = (): number[] => [...build.nodes.values()].map((node) => node.demand ?? 0);
    let blankDemands = 0;

    reader.forEach(() => {
      if (reader.aside && !linked.has(reader.text('id'))) return reader.settle('left out', reader.aside);
      if (reader.cell('id') === undefined && isUnlabelledTotal(reader, mapped.table.rowCount, 'demand', demandsAbove)) {
        return reader.settle('left out', 'a total');
      }
      const id = reader.id('id');
      const node = readNode(reader, id ?? '', numberFields);
      if (!reader.accepted() || id === undefined) return;
      if (reader.cell('demand') === undefined) blankDemands++;
      const known = build.nodes.get(id);
      if (known) readRepeat(reader, build, known, node, seenHere?.has(id) ?? true);
      else addNode(build, node, mapped.table.file);
      seenHere?.add(id);
    });

    // In the product's own formats, an absent demand is 0 by definition.
    if (
      blankDemands > 0 &&
      reader.has('demand') &&
      mapped.table.naming === 'free' &&
      !build.options.fill?.demand?.length
    ) {
      const message = `${whereIs(mapped.table)}: ${counted(blankDemands, 'node has', 'nodes have')} no demand, which counts as 0.`;
      build.ledger.warn(message, 'To give another, add --default-demand N.');
    }
  }
  dropHalfPositions(build);
}

const folded = (id: string): string =>
  id
    .toLowerCase()
    .replace(/\s+/g, '')
    .replace(/^0+(?=\d)/, '');

/** Finds the nodes that links and demands name, and applies the planner's choice about those that do not exist. */
export class NodeFinder {
  private byFoldedId: Map<string, string> | undefined;

  constructor(private readonly build: Build) {}

  /** `subject` is called only for a message: 'link "e1" ends at'. */
  find(reader: RowReader, id: string, file: string, subject: () => string): NetworkNode | undefined {
    const { nodes, options } = this.build;
    const known = nodes.get(id);
    if (known) return known;
    if (options.unknownNodes === 'add') {
      reader.settle('read', 'names an unknown node, which was added');
      return addNode(this.build, { id }, file);
    }
    if (options.unknownNodes === 'drop') {
      reader.settle('left out', 'names an unknown node');
      return undefined;
    }
    this.byFoldedId ??= new Map([...nodes.keys()].map((each) => [folded(each), each]));
    const similar = this.byFoldedId.get(folded(id));
    const hint = similar === undefined ? '' : ` Is it ${quoted(similar)}?`;
    const flag = 'Add such nodes with --unknown-nodes add, or leave the rows out with --unknown-nodes drop.';
    reader.report({ kind: 'unknown-node', cause: `${subject()} the unknown node ${quoted(id)}.${hint}`, flag });
    return undefined;
  }
}

/** Where links alone make the nodes, a slip of the keyboard makes a new one. */
export function warnOfSimilarIds({ nodes, ledger }: Build): void {
  const seen = new Map<string, string>();
  for (const id of nodes.keys()) {
    const other = seen.get(folded(id));
    if (other !== undefined)
      return ledger.warn(`${quoted(other)} and ${quoted(id)} look alike, but were read as two nodes.`);
    seen.set(folded(id), id);
  }
}
