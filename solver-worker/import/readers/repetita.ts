import type { Field, TableRole } from '../../../shared/import/options';
import { atLine, badInput, forEachLine, quoted, type Reader } from '../reader';
import { RawTableBuilder } from '../table';
import { numberOrText } from '../../../shared/import/number';
import { withLikelyDegrees } from '../mapping/positions';

interface Layout {
  role: TableRole;
  /** After the label, which comes first in every row. */
  numbers: string[];
  fields: Record<string, Field>;
}

const LAYOUTS: Record<string, Layout> = {
  NODES: { role: 'nodes', numbers: ['x', 'y'], fields: { row: 'id', label: 'label', x: 'x', y: 'y' } },
  EDGES: {
    role: 'links',
    numbers: ['src', 'dest', 'weight', 'bw', 'delay'],
    fields: { label: 'id', src: 'source', dest: 'target', bw: 'capacity' },
  },
  DEMANDS: {
    role: 'demands',
    numbers: ['src', 'dest', 'bw'],
    fields: { src: 'origin', dest: 'destination', bw: 'demand' },
  },
};
const SECTION = /^(NODES|EDGES|DEMANDS)[ \t]+(\d+)/;

export const repetitaReader: Reader = {
  format: 'REPETITA',
  recognises: ({ head }) => /^(NODES|DEMANDS)[ \t]+\d+\s+label\s/.test(head),
  read(file) {
    const sections: { layout: Layout; table: RawTableBuilder; declared: number; lineNumber: number }[] = [];
    forEachLine(file.text, (line, lineNumber) => {
      const opening = SECTION.exec(line);
      if (opening) {
        const layout = LAYOUTS[opening[1]];
        const { role, fields } = layout;
        if (sections.some((section) => section.layout === layout)) {
          throw badInput(atLine(file, lineNumber), `a second ${opening[1]} section.`);
        }
        const table = new RawTableBuilder(
          { file: file.name, part: role, role, naming: 'fixed', looseIds: true },
          fields,
        );
        sections.push({ layout, table, declared: Number(opening[2]), lineNumber });
        return;
      }
      const { layout, table } = sections[sections.length - 1];
      const words = line.split(/\s+/);
      if (table.rowCount === 0 && words[0] === 'label') return;
      if (words.length <= layout.numbers.length) {
        throw badInput(
          atLine(file, lineNumber),
          `expected label ${layout.numbers.join(' ')}, but found ${quoted(line)}.`,
        );
      }
      const numbers = words.splice(-layout.numbers.length).map(numberOrText);
      const isNode = layout.role === 'nodes';
      table.addRow(lineNumber, { row: isNode ? table.rowCount : undefined, label: words.join(' ') });
      const positionUnknown = isNode && numbers.every((number) => number === 0);
      if (!positionUnknown) layout.numbers.forEach((name, at) => table.set(name, numbers[at]));
    });

    // Ends are row numbers, so a lost row would quietly rewire the network.
    for (const { table, declared, lineNumber } of sections) {
      if (table.rowCount === declared) continue;
      throw badInput(atLine(file, lineNumber), `${declared} rows are declared, but ${table.rowCount} follow.`);
    }
    const whole = sections[0].layout.role === 'nodes';
    const tables = sections.map(({ table }) => withLikelyDegrees(table.finish()));
    return { tables, whole, directed: whole || undefined };
  },
};
