/** Pasted lines as new nodes or links. They are made bare, and then filled as any paste fills cells. */
import type { DecimalMark } from '../../shared/import/number';
import { isTwoTier } from '../../shared/map/sheet';
import { applyEdits } from '../../shared/model/apply-edits';
import type { NetworkEdit, NodeFields } from '../../shared/model/edits';
import { labelOf, type Network } from '../../shared/model/network';
import { settingValues, type CellValue } from '../../shared/model/values';
import { unescaped } from './cells';
import { firstUnitClash, isBlankLine } from './clipboard';
import type { Column, RowKey, GridTable } from './column';
import { keyOf, rowFinder } from './find-rows';
import { linkTable } from './link-columns';
import { coordinateColumns, nodeTable } from './node-columns';
import { columnsOfHeadings, keyCells, readBlock, UNKNOWN, type Block } from './paste-layout';
import { readEntries, type MarkQuestion, type Refusal } from './read-entries';

export interface NewRows {
  edits: NetworkEdit[];
  count: number;
  /** Headings that name nothing in the model. */
  unread: string[];
}

/** Lines, and for each of their cells the label of its column. */
export interface LabelledBlock extends Block {
  labels: (string | undefined)[];
}

type Kind = GridTable['kind'];

function tableOf(kind: Kind, network: Network): GridTable {
  if (kind === 'links') return linkTable(network, network);
  const table = nodeTable(network, network);
  return { ...table, columns: [...table.columns, ...coordinateColumns(network)] };
}

/** A block for an empty table. Its lines start with a name, or a link's ends, unless headings say otherwise. */
export function labelBlock(kind: Kind, network: Network, text: string): LabelledBlock {
  const { columns } = tableOf(kind, network);
  const block = readBlock(text, columns);
  if (!block.headings)
    return { ...block, labels: columns.filter(({ edit, key }) => edit || key).map(({ label }) => label) };
  const named = columnsOfHeadings(columns, block.headings);
  const hasKey = named.some((column) => columns[column]?.key && (kind === 'nodes' || columns[column].key !== 'id'));
  const leading = hasKey ? 0 : kind === 'nodes' ? 1 : 2;
  return { ...block, labels: named.map((column, position) => columns[position < leading ? position : column]?.label) };
}

/** A table may lack a row that the network has: a site that is closed, or a link that a rule took out. */
export function onlyNewLines(kind: Kind, network: Network, block: LabelledBlock): LabelledBlock {
  const table = tableOf(kind, network);
  const positionOf = (key: RowKey): number =>
    block.labels.indexOf(table.columns.find((column) => column.key === key)?.label);
  const hasIds = positionOf('id') >= 0 && positionOf('id') < block.width;
  const by = kind === 'links' ? 'ends' : hasIds ? 'id' : 'name';
  const positions = by === 'ends' ? [positionOf('source'), positionOf('target')] : [positionOf(by)];
  const find = rowFinder(table, by);
  return { ...block, lines: block.lines.filter((line) => find(keyCells({ positions }, line)).length === 0) };
}

type CellOf = (line: readonly string[], key: RowKey) => string;

function newNodes(network: Network, block: LabelledBlock, cellOf: CellOf): NetworkEdit[] | Refusal {
  const taken = new Set(network.nodes.map(({ id }) => id));
  const names = new Set(network.nodes.map(labelOf));
  const edits: NetworkEdit[] = [];
  for (const line of block.lines) {
    const id = cellOf(line, 'id') || cellOf(line, 'name');
    if (id === '') return { error: `A line has no name: “${line.join(' ').trim()}”.` };
    if (taken.has(id) || (!cellOf(line, 'id') && names.has(id)))
      return { error: `There would be two nodes called “${id}”.` };
    taken.add(id);
    const others = (block.headings ?? []).flatMap((heading, position) =>
      !block.labels[position] && heading.trim() && line[position]?.trim()
        ? [[heading.trim(), unescaped(line[position])]]
        : [],
    );
    edits.push({ kind: 'add-node', id, fields: others.length > 0 ? { attributes: Object.fromEntries(others) } : {} });
  }
  return edits;
}

/** Where there are no nodes yet, the links bring their ends. Otherwise an unknown end is taken for a slip. */
function newLinks(network: Network, block: LabelledBlock, cellOf: CellOf): NetworkEdit[] | Refusal {
  const findNode = rowFinder(nodeTable(network, network), 'name');
  const brought = new Map<string, string>();
  function endOf(name: string): string | Refusal {
    if (name === '') return { error: 'Each line needs the two ends of a link.' };
    if (network.nodes.length === 0) return brought.get(keyOf([name])) ?? (brought.set(keyOf([name]), name), name);
    const found = findNode([name]);
    if (found.length === 1) return network.nodes[found[0]].id;
    return { error: `${found.length === 0 ? 'No node is' : 'Several nodes are'} called “${name}”.` };
  }

  const taken = new Set(network.links.map(({ id }) => id));
  const links: NetworkEdit[] = [];
  for (const line of block.lines) {
    const [source, target] = [endOf(cellOf(line, 'source')), endOf(cellOf(line, 'target'))];
    if (typeof source !== 'string') return source;
    if (typeof target !== 'string') return target;
    if (!line[block.labels.indexOf('Capacity')]?.trim()) {
      return {
        error: `${cellOf(line, 'source')}–${cellOf(line, 'target')} needs a capacity: a number, or “unlimited”.`,
      };
    }
    const stem = cellOf(line, 'id') || `${source}-${target}`;
    let id = stem;
    for (let copy = 2; taken.has(id); copy++) id = `${stem} ${copy}`;
    taken.add(id);
    links.push({ kind: 'add-link', link: { id, source, target, capacity: null } });
  }
  return [...Array.from(brought.values(), (id): NetworkEdit => ({ kind: 'add-node', id, fields: {} })), ...links];
}

/** A new node is added with its name and position, and so is one correction instead of several. */
function withFieldsInPlace(additions: readonly NetworkEdit[], corrections: readonly NetworkEdit[]): NetworkEdit[] {
  const fields = new Map<string, NodeFields>();
  for (const edit of [...additions, ...corrections]) {
    if (edit.kind !== 'add-node' && edit.kind !== 'update-node') continue;
    const before = fields.get(edit.id);
    const attributes = edit.fields.attributes && { attributes: { ...before?.attributes, ...edit.fields.attributes } };
    fields.set(edit.id, { ...before, ...edit.fields, ...attributes });
  }
  return [
    ...additions.map((edit) => (edit.kind === 'add-node' ? { ...edit, fields: fields.get(edit.id)! } : edit)),
    ...corrections.filter(({ kind }) => kind !== 'update-node'),
  ];
}

/** Where no customer may be a site, a new one may not either: with no cost given, a site there would cost 1. */
function asCustomers(network: Network, figures: readonly CellValue[]): CellValue[] {
  if (!isTwoTier(network)) return [];
  const sites = new Set(figures.flatMap(({ field, id }) => (field === 'cost' || field === 'site' ? id : [])));
  return figures.flatMap(({ field, id }) =>
    field === 'demand' && !sites.has(id) ? { field: 'site', id, value: 'forbid' } : [],
  );
}

/** The corrections that add these lines to a network, or the first reason to add none. */
export function readNewRows(
  kind: Kind,
  network: Network,
  given: LabelledBlock,
  mark?: DecimalMark,
): NewRows | Refusal | MarkQuestion {
  const block = { ...given, lines: given.lines.filter((line) => !isBlankLine(line)) };
  const positionsIn = (columns: readonly Column[]): number[] =>
    block.labels.map((label) => (label ? columns.findIndex((column) => column.label === label) : UNKNOWN));
  const { columns: known } = tableOf(kind, network);
  const named = positionsIn(known);
  const keys = named.map((column) => known[column]?.key);
  const cellOf: CellOf = (line, key) => unescaped(line[keys.indexOf(key)] ?? '');
  const bare = firstUnitClash(block, named, known) ?? (kind === 'nodes' ? newNodes : newLinks)(network, block, cellOf);
  if ('error' in bare) return bare;

  const table = tableOf(kind, applyEdits(network, bare));
  const columns = positionsIn(table.columns);
  const entries = block.lines.flatMap((line, number) =>
    line.flatMap((text, position) => {
      const column = columns[position];
      return table.columns[column]?.edit && text.trim() ? { item: network[kind].length + number, column, text } : [];
    }),
  );
  const filled = readEntries(table, entries, mark);
  if (!Array.isArray(filled)) return 'error' in filled ? { error: filled.error } : filled;
  const corrections = filled.flatMap((edit) => ('correction' in edit ? edit.correction : []));
  const figures = filled.flatMap((edit) => ('figure' in edit ? edit.figure : []));
  const isRead = (position: number): boolean => !!(known[named[position]]?.edit ?? keys[position]);
  const unread = (block.headings ?? []).filter((heading, position) => heading.trim() && !isRead(position));
  return {
    unread,
    edits: [...withFieldsInPlace(bare, corrections), ...settingValues([...figures, ...asCustomers(network, figures)])],
    count: block.lines.length,
  };
}
