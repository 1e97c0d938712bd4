import { atLine, badInput, forEachLine, quoted, type Reader, type Reading, type SourceFile } from '../reader';
import { MODULE_ATTRIBUTE, RawTableBuilder } from '../table';
import { withLikelyDegrees } from '../mapping/positions';
import { childNamed, childText, numberCell, readXml, rootName } from './xml';

/** The two SNDlib formats hold the same three tables. */
class SndlibTables {
  readonly nodes: RawTableBuilder;
  readonly links: RawTableBuilder;
  readonly demands: RawTableBuilder;

  constructor({ name: file }: SourceFile) {
    this.nodes = new RawTableBuilder(
      { file, part: 'nodes', role: 'nodes', naming: 'fixed' },
      { id: 'id', x: 'x', y: 'y' },
    );
    this.links = new RawTableBuilder(
      { file, part: 'links', role: 'links', naming: 'fixed' },
      { id: 'id', source: 'source', target: 'target', preInstalledCapacity: 'capacity' },
    );
    this.demands = new RawTableBuilder(
      { file, part: 'demands', role: 'demands', naming: 'fixed' },
      { source: 'origin', target: 'destination', demandValue: 'demand' },
    );
  }

  finish(mayBeDegrees: boolean): Reading {
    this.links.column('preInstalledCapacity').zeroIsGap = true;
    const nodes = this.nodes.finish();
    const tables = [mayBeDegrees ? withLikelyDegrees(nodes) : nodes, this.links.finish(), this.demands.finish()];
    // Demand matrices are published as files of their own, with the nodes but no links.
    return { tables, whole: this.links.rowCount > 0 };
  }
}

const NODE = /^(\S+)(?: \( (\S+) (\S+) \))?$/;
const LINK = /^(\S+) \( (\S+) (\S+) \) (\S+) \S+ (\S+) (\S+) \((?: (\S+) (\S+))?[^()]*\)$/;
const DEMAND = /^(\S+) \( (\S+) (\S+) \) \S+ (\S+) \S+$/;

export const sndlibNativeReader: Reader = {
  format: 'SNDlib',
  recognises: ({ head }) => head.startsWith('?SNDlib') || /^NODES\s*\(\s*$/m.test(head),
  read(file) {
    const tables = new SndlibTables(file);
    let section: string | undefined;
    let depth = 0;
    let lastLine = 1;

    forEachLine(file.text, (written, lineNumber) => {
      const line = written.replace(/#.*/, '').replace(/[()]/g, ' $& ').replace(/\s+/g, ' ').trim();
      if (line === '' || line.startsWith('?')) return;
      lastLine = lineNumber;
      const parts = (pattern: RegExp, shape: string): string[] => {
        const match = pattern.exec(line);
        if (!match) throw badInput(atLine(file, lineNumber), `expected ${shape}, but found ${quoted(written)}.`);
        return match.slice(1);
      };
      if (section === undefined) {
        const [name, closed] = parts(/^(\w+) \(( \))?$/, 'a section such as NODES (');
        [section, depth] = closed ? [undefined, 0] : [name, 1];
      } else if (line === ')' && depth === 1) {
        section = undefined;
      } else if (section === 'NODES') {
        const [id, x, y] = parts(NODE, 'a node: id ( longitude latitude )');
        tables.nodes.addRow(lineNumber, { id, x: numberCell(x), y: numberCell(y) });
      } else if (section === 'LINKS') {
        const [id, source, target, ...numbers] = parts(LINK, 'a link: id ( source target ), four numbers, ( modules )');
        const [preInstalledCapacity, routingCost, setupCost, module, firstModuleCost] = numbers.map(numberCell);
        const offer = { [MODULE_ATTRIBUTE]: module, firstModuleCost };
        tables.links.addRow(lineNumber, { id, source, target, preInstalledCapacity, routingCost, setupCost, ...offer });
      } else if (section === 'DEMANDS') {
        const [, source, target, value] = parts(DEMAND, 'a demand: id ( source target ) unit value length');
        tables.demands.addRow(lineNumber, { source, target, demandValue: numberCell(value) });
      } else {
        depth += line.split('(').length - line.split(')').length;
      }
    });
    if (section !== undefined)
      throw badInput(atLine(file, lastLine), `the file ends before ${section} is closed by ).`);
    return tables.finish(true);
  },
};

export const sndlibXmlReader: Reader = {
  format: 'SNDlib XML',
  recognises: (file) => rootName(file) === 'network' && /sndlib\.zib\.de|<networkStructure/.test(file.head),
  read(file) {
    const tables = new SndlibTables(file);
    let inPixels = false;
    readXml(file, {
      node(element) {
        inPixels = element.parent?.attributes.coordinatesType === 'pixel';
        const [x, y] = ['x', 'y'].map((axis) => numberCell(childText(childNamed(element, 'coordinates'), axis)));
        tables.nodes.addRow(element.line, { id: element.attributes.id, x, y });
      },
      link(element) {
        const installed = childNamed(element, 'preInstalledModule');
        const offer = childNamed(childNamed(element, 'additionalModules'), 'addModule');
        tables.links.addRow(element.line, {
          id: element.attributes.id,
          source: childText(element, 'source'),
          target: childText(element, 'target'),
          preInstalledCapacity: installed ? numberCell(childText(installed, 'capacity')) : 0,
          routingCost: numberCell(childText(element, 'routingCost')) ?? 0,
          setupCost: numberCell(childText(element, 'setupCost')) ?? 0,
          [MODULE_ATTRIBUTE]: numberCell(childText(offer, 'capacity')),
          firstModuleCost: numberCell(childText(offer, 'cost')),
        });
      },
      demand(element) {
        tables.demands.addRow(element.line, {
          source: childText(element, 'source'),
          target: childText(element, 'target'),
          demandValue: numberCell(childText(element, 'demandValue')),
        });
      },
    });
    return tables.finish(!inPixels);
  },
};
