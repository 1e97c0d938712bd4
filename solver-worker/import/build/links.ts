import { multiply } from '../../../shared/model/decimal';
import type { NetworkLink } from '../../../shared/model/network';
import { limits, pastLimit } from '../limits';
import { columnFor, mappedAs, withRole, type MappedTable } from '../mapping/mapped-table';
import { quoted } from '../reader';
import { BY_PHRASE, rankOf } from '../mapping/headers';
import { meansBackwards } from '../values/yes-no';
import type { Build } from './build';
import type { NodeFinder } from './node-finder';
import { isUnlabelledTotal } from './nodes';
import { RowReader } from './row-reader';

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

/** With no column of costs, a column of lengths is the unit cost too. Our own exports say all that there is. */
function lengthStandsForCost(mapped: MappedTable): boolean {
  const length = mappedAs(mapped, 'length');
  if (!length || mappedAs(mapped, 'unitCost') || mapped.table.exported) return false;
  return length.basis === 'planner' || rankOf(length.column.name, 'links', 'length') < BY_PHRASE;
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
  const { options } = build;
  const read: ReadLinks = { links: [], gaps: [], unreadable: new Set() };
  const taken = new Set<string>();
  const unnamed: NetworkLink[] = [];
  /** A link with another capacity each way is two one-way links. These are the second of each. */
  const returns: NetworkLink[] = [];
  let position = 0;

  for (const mapped of withRole(tables, 'links')) {
    const { table } = mapped;
    const reader = new RowReader(mapped, build);
    const zeroIsGap = options.fillZeros || columnFor(mapped, 'capacity')?.zeroIsGap;
    const tableDirected = directedIn(mapped);
    const capacitiesAbove = (): number[] => read.links.map((link) => link.capacity ?? 0);
    const subject = (): string => `link ${quoted(reader.text('id') ?? position - 1)} ends at`;
    const endColumns = [mappedAs(mapped, 'source'), mappedAs(mapped, 'target')];
    const lengthIsCost = lengthStandsForCost(mapped);

    reader.forEach(() => {
      const [hasSource, hasTarget] = [reader.cell('source') !== undefined, reader.cell('target') !== undefined];
      if (
        reader.aside &&
        (!hasSource || !hasTarget || reader.aside === 'the header again' || reader.aside === 'a comment')
      ) {
        return reader.settle('left out', reader.aside);
      }
      if (!hasSource && !hasTarget && isUnlabelledTotal(reader, 'capacity', capacitiesAbove)) {
        return reader.settle('left out', 'a total');
      }
      const ownPosition = position++;
      if (reader.isHidden || reader.isSwitchedOff)
        return reader.settle('left out', reader.isHidden ? 'hidden' : 'switched off');
      const [sourceId, targetId] = [reader.id('source'), reader.id('target')];
      const isBackwards = reader.has('directed') && meansBackwards(reader.cell('directed'));
      const reverse = reader.number('reverseCapacity');
      const capacity = isBackwards && reverse ? reverse : readCapacity(reader);
      const directed = readDirection(reader) ?? tableDirected;
      const length = reader.number('length');
      const unitCost = lengthIsCost ? length : reader.number('unitCost');
      const targetDemand = reader.number('targetDemand');
      if (!reader.accepted() || sourceId === undefined || targetId === undefined) return;
      const ends = [
        finder.find(reader, sourceId, endColumns[0], subject),
        finder.find(reader, targetId, endColumns[1], subject),
      ];
      const customer = ends[endColumns[0]?.side === 'customers' ? 0 : 1];
      const [source, target] = isBackwards ? ends.reverse() : ends;
      if (!source || !target) return;
      if (customer && Number.isFinite(targetDemand)) customer.demand ??= targetDemand;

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
      if (Number.isFinite(length)) link.length = length;
      const attributes = reader.attributes();
      if (attributes) link.attributes = attributes;

      if (repeats) reader.settle('read', 'repeats an id, so it was given a new one');
      if (ownId === undefined || repeats) unnamed.push(link);
      else taken.add(ownId);
      if (Number.isNaN(capacity)) read.unreadable.add(link);
      if (capacity === undefined || (capacity === 0 && zeroIsGap)) {
        read.gaps.push({ link, from: mapped, row: reader.row, blank: capacity === undefined });
      }
      if (!directed && reverse !== undefined && !Number.isNaN(reverse) && reverse !== capacity) {
        link.directed = true;
        const back = {
          ...link,
          id: `${link.id}-back`,
          source: link.target,
          target: link.source,
          attributes: attributes && { ...attributes },
        };
        if (reverse > 0) returns.push({ ...back, capacity: reverse === Infinity ? null : reverse });
      }
      if (read.links.push(link) > limits.links) throw pastLimit(table.file, limits.links, 'links');
    });
  }
  for (const link of returns) {
    unnamed.push(link);
    read.links.push(link);
  }
  if (taken.size > 0) nameTheRest(unnamed, taken);
  return read;
}
