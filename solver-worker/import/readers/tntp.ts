import { counted, formatNumber } from '../../../shared/format';
import type { Notice } from '../../../shared/import/notice';
import { atLine, badInput, forEachLine, quoted, type Reader, type Reading, type SourceFile } from '../reader';
import { checkSize, RawTableBuilder } from '../table';
import { numberOrText } from '../../../shared/import/number';
import { withLikelyDegrees } from '../mapping/positions';

const LINK_COLUMNS = 'init_node term_node capacity length free_flow_time b power speed toll link_type'.split(' ');
const NODE_HEADER = /^node\s+x\s+y\s*;/i;
const BARE_POSITIONS = /^(node\s+x\s+y|\d+([ \t]+-?[\d.]+(e[-+]?\d+)?){2})[ \t;]*[\r\n]/i;

/** Without its usual header, only its name tells a file of positions from a list of links. */
const listsPositions = ({ name, head }: SourceFile): boolean =>
  NODE_HEADER.test(head) || (/node.*\.tntp$/i.test(name) && BARE_POSITIONS.test(`${head}\n`));

const wordsOf = (line: string): string[] => line.replace(/;$/, '').trim().split(/\s+/);

/** Visits the lines that are neither <METADATA> nor ~ comments. Metadata is in the map by the time data comes. */
function forEachDataLine(
  file: SourceFile,
  metadata: Map<string, number>,
  visit: (line: string, lineNumber: number) => void,
): void {
  forEachLine(file.text, (line, lineNumber) => {
    const tag = /^<([^>]*)>(.*)/.exec(line);
    if (tag) metadata.set(tag[1].toUpperCase(), parseFloat(tag[2]));
    else if (!line.startsWith('~') && line !== ';') visit(line, lineNumber);
  });
}

/** Nodes are numbered from 1, unless the links show otherwise. Then there are those that they name, and the zones. */
function nodeNumbers(nodeCount: number, zoneCount: number, ends: ReadonlySet<number>): number[] {
  const numbers = new Set([...ends].filter((end) => Number.isInteger(end) && end >= 0));
  const isSparse = [...numbers].some((end) => end === 0 || end > nodeCount);
  if (!isSparse) return Array.from({ length: nodeCount }, (_, at) => at + 1);
  for (let zone = 1; zone <= zoneCount && numbers.size < nodeCount; zone++) numbers.add(zone);
  return [...numbers].sort((a, b) => a - b);
}

function readLinks(file: SourceFile): Reading {
  const links = new RawTableBuilder(
    { file: file.name, part: 'links', role: 'links', naming: 'fixed' },
    { init_node: 'source', term_node: 'target', capacity: 'capacity' },
  );
  const metadata = new Map<string, number>();
  let leavingZones = 0;
  let allOne = true;
  const ends = new Set<number>();
  forEachDataLine(file, metadata, (line, lineNumber) => {
    const words = wordsOf(line);
    if (words.length < 3) throw badInput(atLine(file, lineNumber), 'a link needs its two ends and a capacity.');
    links.addRow(lineNumber);
    words.forEach((word, at) => links.set(LINK_COLUMNS[at] ?? `column ${at + 1}`, numberOrText(word)));
    ends.add(Number(words[0])).add(Number(words[1]));
    allOne &&= Number(words[2]) === 1;
    if (Number(words[0]) < (metadata.get('FIRST THRU NODE') ?? 1)) {
      links.set('statedCapacity', numberOrText(words[2]));
      links.set('capacity', 0);
      leavingZones++;
    }
  });

  const nodeCount = metadata.get('NUMBER OF NODES') ?? NaN;
  if (!Number.isInteger(nodeCount)) throw badInput(file.name, '<NUMBER OF NODES> is missing or not a whole number.');
  checkSize(file.name, 'nodes', nodeCount, 1);
  const nodes = new RawTableBuilder({ file: file.name, part: 'nodes', role: 'nodes', naming: 'fixed' }, { node: 'id' });
  const zoneCount = metadata.get('NUMBER OF ZONES') ?? 0;
  const numbers = nodeNumbers(nodeCount, zoneCount, ends);
  for (const node of numbers) nodes.addRow(node, { node, zone: node <= zoneCount });

  const messages: string[] = [];
  if (leavingZones > 0) {
    const count = counted(leavingZones, 'link leaves', 'links leave');
    messages.push(`${count} a zone, which flow must not cross: kept with capacity 0.`);
  }
  if (allOne && links.rowCount > 1) messages.push('every capacity is 1, which is probably a stand-in.');
  if (numbers.length > nodeCount) {
    messages.push(`it declares ${counted(nodeCount, 'node')} but its links name ${formatNumber(numbers.length)}.`);
  }
  const declared = metadata.get('NUMBER OF LINKS');
  if (declared !== undefined && declared !== links.rowCount) {
    messages.push(`it declares ${counted(declared, 'link')} but lists ${formatNumber(links.rowCount)}.`);
  }
  const warnings = messages.map((message) => ({ message: `${file.name}: ${message}` }));
  return {
    tables: [{ ...nodes.finish(), place: (row) => `node ${numbers[row]}` }, links.finish()],
    directed: true,
    whole: true,
    warnings,
  };
}

function readTrips(file: SourceFile): Reading {
  const trips = new RawTableBuilder(
    { file: file.name, role: 'demands', naming: 'fixed' },
    { origin: 'origin', destination: 'destination', trips: 'demand' },
  );
  const metadata = new Map<string, number>();
  let total = 0;
  let origin: string | undefined;
  forEachDataLine(file, metadata, (line, lineNumber) => {
    const opening = /^origin\s+(\S+)/i.exec(line);
    if (opening) origin = opening[1];
    for (const entry of line.slice(opening?.[0].length).split(';')) {
      if (entry.trim() === '') continue;
      const pair = entry.split(':').map((part) => numberOrText(part.trim()));
      if (origin === undefined || pair.length !== 2) {
        const expected = origin === undefined ? '"Origin" and its number' : '"destination : trips;"';
        throw badInput(atLine(file, lineNumber), `expected ${expected}, but found ${quoted(entry.trim())}.`);
      }
      trips.addRow(lineNumber, { origin: numberOrText(origin), destination: pair[0], trips: pair[1] });
      total += Number(pair[1]);
    }
  });
  const declared = metadata.get('TOTAL OD FLOW') ?? total;
  const warnings: Notice[] = [];
  if (Math.abs(declared - total) > declared * 1e-4) {
    const figures = `${formatNumber(declared)} trips but lists ${formatNumber(total)}`;
    warnings.push({ message: `${file.name}: it declares ${figures}.` });
  }
  return { tables: [trips.finish()], warnings };
}

function readPositions(file: SourceFile): Reading {
  const nodes = new RawTableBuilder(
    { file: file.name, role: 'nodes', naming: 'fixed' },
    { node: 'id', X: 'x', Y: 'y' },
  );
  forEachDataLine(file, new Map(), (line, lineNumber) => {
    if (/^node\b/i.test(line)) return;
    const [node, X, Y] = wordsOf(line).map(numberOrText);
    if (Y === undefined) throw badInput(atLine(file, lineNumber), 'a node needs its number, X and Y.');
    nodes.addRow(lineNumber, { node, X, Y });
  });
  return { tables: [withLikelyDegrees(nodes.finish())] };
}

export const tntpReader: Reader = {
  format: 'TNTP',
  recognises: (file) => /^<NUMBER OF (ZONES|NODES|LINKS)>/im.test(file.head) || listsPositions(file),
  read(file) {
    if (listsPositions(file)) return readPositions(file);
    return /^<TOTAL OD FLOW>|^[ \t]*Origin\s+\d/im.test(file.head) ? readTrips(file) : readLinks(file);
  },
};
