import { counted, formatNumber } from '../../../shared/format';
import type { Notice } from '../../../shared/import/notice';
import { atLine, badInput, forEachLine, quoted, type Reader, type Reading, type SourceFile } from '../reader';
import { checkSize, TableBuilder } from '../table';
import { numberOrText } from '../../../shared/import/number';
import { withLikelyDegrees } from '../mapping/positions';

const LINK_COLUMNS = 'init_node term_node capacity length free_flow_time b power speed toll link_type'.split(' ');
const NODE_HEADER = /^node\s+x\s+y\s*;/i;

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

function readLinks(file: SourceFile): Reading {
  const links = new TableBuilder(
    { file: file.name, part: 'links', role: 'links', naming: 'fixed' },
    { init_node: 'source', term_node: 'target', capacity: 'capacity' },
  );
  const metadata = new Map<string, number>();
  let leavingZones = 0;
  let allOne = true;
  forEachDataLine(file, metadata, (line, lineNumber) => {
    const words = wordsOf(line);
    if (words.length < 3) throw badInput(atLine(file, lineNumber), 'a link needs its two ends and a capacity.');
    links.addRow(lineNumber);
    words.forEach((word, at) => links.set(LINK_COLUMNS[at] ?? `column ${at + 1}`, numberOrText(word)));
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
  const nodes = new TableBuilder({ file: file.name, part: 'nodes', role: 'nodes', naming: 'fixed' }, { node: 'id' });
  const zoneCount = metadata.get('NUMBER OF ZONES') ?? 0;
  for (let node = 1; node <= nodeCount; node++) nodes.addRow(node, { node, zone: node <= zoneCount });

  const messages: string[] = [];
  if (leavingZones > 0) {
    const count = counted(leavingZones, 'link leaves', 'links leave');
    messages.push(`${count} a zone, which flow must not cross: kept with capacity 0.`);
  }
  if (allOne && links.rowCount > 1) messages.push('every capacity is 1, which is probably a stand-in.');
  const declared = metadata.get('NUMBER OF LINKS');
  if (declared !== undefined && declared !== links.rowCount) {
    messages.push(`it declares ${counted(declared, 'link')} but lists ${formatNumber(links.rowCount)}.`);
  }
  const warnings = messages.map((message) => ({ message: `${file.name}: ${message}` }));
  return {
    tables: [{ ...nodes.finish(), place: (row) => `node ${row + 1}` }, links.finish()],
    directed: true,
    whole: true,
    warnings,
  };
}

function readTrips(file: SourceFile): Reading {
  const trips = new TableBuilder(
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
  const nodes = new TableBuilder({ file: file.name, role: 'nodes', naming: 'fixed' }, { node: 'id', X: 'x', Y: 'y' });
  forEachDataLine(file, new Map(), (line, lineNumber) => {
    if (NODE_HEADER.test(line)) return;
    const [node, X, Y] = wordsOf(line).map(numberOrText);
    if (Y === undefined) throw badInput(atLine(file, lineNumber), 'a node needs its number, X and Y.');
    nodes.addRow(lineNumber, { node, X, Y });
  });
  return { tables: [withLikelyDegrees(nodes.finish())] };
}

export const tntpReader: Reader = {
  format: 'TNTP',
  recognises: ({ head }) => /^<NUMBER OF (ZONES|NODES|LINKS)>/im.test(head) || NODE_HEADER.test(head),
  read(file) {
    if (NODE_HEADER.test(file.head)) return readPositions(file);
    return /^<TOTAL OD FLOW>|^[ \t]*Origin\s+\d/im.test(file.head) ? readTrips(file) : readLinks(file);
  },
};
