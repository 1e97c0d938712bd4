import { multiply } from '../../../shared/model/decimal';
import type { NetworkLink, NetworkNode } from '../../../shared/model/network';
import { limits, pastLimit } from '../limits';
import { columnFor, withRole, type MappedTable } from '../mapping/mapped-table';
import { quoted } from '../reader';
import { addNode, isUnlabelledTotal, warnOfSimilarIds, type NodeFinder } from './nodes';
import { RowReader, type Build } from './row-reader';

/** A link whose capacity the planner's rules may fill. It holds 0 until they do. */
export interface CapacityGap {
  link: NetworkLink;
  from: MappedTable;
  row: number;
  /** False if the file says 0, which can stand. */
  blank: boolean;
}

export interface ReadLinks {
  links: NetworkLink[];
  gaps: CapacityGap[];
  /** Links whose capacity is reported as unreadable. They hold 0, which means nothing. */
  unreadable: Set<NetworkLink>;
}

const REPEAT_FLAG =
  'To keep the first of them add --repeated-ids first; to keep all under new ids, --repeated-ids merge.';

/** With a column of lanes, the capacity is that of one lane. */
function readCapacity(reader: RowReader): number | undefined {
  const capacity = reader.number('capacity');
  if (!reader.has('lanes') || !capacity || capacity === Infinity) return capacity;
  const lanes = reader.number('lanes');
  return lanes === undefined ? undefined : multiply(capacity, lanes);
}

function readDirection(reader: RowReader): boolean | undefined {
  const twoWay = reader.yesNo('twoWay');
  return reader.yesNo('directed') ?? (twoWay === undefined ? undefined : !twoWay);
}

/** A link without an id is known by its position, unless another link has taken that as its own. */
function nameTheRest(unnamed: NetworkLink[], taken: Set<string>): void {
  const nextSuffix = new Map<string, number>();
  for (const link of unnamed) {
    const stem = link.id;
    let suffix = nextSuffix.get(stem) ?? 2;
    while (taken.has(link.id)) link.id = `${stem}-${suffix++}`;
    if (link.id !== stem) nextSuffix.set(stem, suffix);
    taken.add(link.id);
  }
}

/** `directedIn` gives the direction of a table's links where it differs from the network's. */
export function readLinks(
  tables: readonly MappedTable[],
  build: Build,
  finder: NodeFinder,
  directedIn: (mapped: MappedTable) => boolean | undefined,
): ReadLinks {
  const { options, nodes } = build;
  const read: ReadLinks = { links: [], gaps: [], unreadable: new Set() };
  const linksAlone = withRole(tables, 'nodes').every(({ table }) => table.sheet && table.rowCount === 0);
  const taken = new Set<string>();
  const unnamed: NetworkLink[] = [];
  let position = 0;

  for (const mapped of withRole(tables, 'links')) {
    const { table } = mapped;
    const reader = new RowReader(mapped, build);
    const zeroIsGap = options.fillZeros || columnFor(mapped, 'capacity')?.zeroIsGap;
    const tableDirected = directedIn(mapped);
    const capacitiesAbove = (): number[] => read.links.map((link) => link.capacity ?? 0);
    const subject = (): string => `link ${quoted(reader.text('id') ?? position - 1)} ends at`;
    const nodeAt = (id: string): NetworkNode | undefined =>
      linksAlone ? (nodes.get(id) ?? addNode(build, { id }, table.file)) : finder.find(reader, id, table.file, subject);

    reader.forEach(() => {
      const [hasSource, hasTarget] = [reader.cell('source') !== undefined, reader.cell('target') !== undefined];
      if (
        reader.aside &&
        (!hasSource || !hasTarget || reader.aside === 'the header again' || reader.aside === 'a comment')
      ) {
        return reader.settle('left out', reader.aside);
      }
      if (!hasSource && !hasTarget && isUnlabelledTotal(reader, table.rowCount, 'capacity', capacitiesAbove)) {
        return reader.settle('left out', 'a total');
      }
      const ownPosition = position++;
      const [sourceId, targetId] = [reader.id('source'), reader.id('target')];
      const capacity = readCapacity(reader);
      const directed = readDirection(reader) ?? tableDirected;
      const unitCost = reader.number('unitCost');
      if (!reader.accepted() || sourceId === undefined || targetId === undefined) return;
      const [source, target] = [nodeAt(sourceId), nodeAt(targetId)];
      if (!source || !target) return;

      const ownId = reader.text('id');
      const repeats = ownId !== undefined && taken.has(ownId);
      if (repeats && !table.looseIds && options.repeatedIds !== 'merge') {
        if (options.repeatedIds === 'first') return reader.settle('left out', 'repeats an id');
        return reader.report({
          kind: 'repeated-id',
          cause: `the link id ${quoted(ownId)} is repeated.`,
          flag: REPEAT_FLAG,
        });
      }
      const link: NetworkLink = {
        id: ownId ?? String(ownPosition),
        source: source.id,
        target: target.id,
        capacity: capacity === Infinity ? null : capacity || 0,
      };
      if (directed !== undefined) link.directed = directed;
      if (Number.isFinite(unitCost)) link.unitCost = unitCost;
      const attributes = reader.attributes();
      if (attributes) link.attributes = attributes;

      if (repeats) reader.settle('read', 'repeats an id, so it was given a new one');
      if (ownId === undefined || repeats) unnamed.push(link);
      else taken.add(ownId);
      if (Number.isNaN(capacity)) read.unreadable.add(link);
      if (capacity === undefined || (capacity === 0 && zeroIsGap)) {
        read.gaps.push({ link, from: mapped, row: reader.row, blank: capacity === undefined });
      }
      if (read.links.push(link) > limits.links) throw pastLimit(table.file, limits.links, 'links');
    });
  }
  if (taken.size > 0) nameTheRest(unnamed, taken);
  if (linksAlone) warnOfSimilarIds(build);
  return read;
}
