import { counted } from '../../../shared/format';
import type { Notice } from '../../../shared/import/notice';
import { atLine, badInput, quoted, type Reader } from '../reader';
import { ATTRIBUTE_PREFIX, checkSize, RawTableBuilder, textOf, type Cell } from '../table';
import { childNamed, descendantsNamed, readXml, rootName, typedCell, type XmlElement } from './xml';
import { numberOrText } from '../../../shared/import/number';
import { termNames } from '../../../shared/model/terms';
import { unitsSchema } from '../../../shared/model/units';
import type { Draft } from '../decisions';
import { readTerms } from '../read-terms';

/** Marks Headwater's own exports. */
export const GENERATOR = 'Headwater';

interface Key {
  /** Absent for yEd's drawing data. */
  name: string | undefined;
  type: string | undefined;
  owner: string;
  fallback: Cell;
}

const labelsIn = (data: XmlElement, name: string): string =>
  descendantsNamed(data, name)
    .map((label) => label.text.trim().replace(/\s+/g, ' '))
    .filter((text) => text !== '')
    .join(' / ');

function readNodeDrawing(table: RawTableBuilder, data: XmlElement): void {
  table.set('label', labelsIn(data, 'NodeLabel'));
  const box = descendantsNamed(data, 'Geometry')[0]?.attributes;
  if (!box) return;
  const centre = (start: string | undefined, size: string | undefined): number => Number(start) + Number(size ?? 0) / 2;
  const [x, y] = [centre(box.x, box.width), centre(box.y, box.height)];
  if (!Number.isFinite(x + y)) return;
  table.set('x', x);
  // yEd's y runs down the page.
  table.set('y', 0 - y);
}

function hasNoArrowheads(data: XmlElement): boolean {
  const arrows = descendantsNamed(data, 'Arrows')[0]?.attributes;
  return arrows?.source === 'none' && arrows.target === 'none';
}

export const graphMlReader: Reader = {
  format: 'GraphML',
  recognises: (file) => rootName(file) === 'graphml',
  read(file, options) {
    const nodes = new RawTableBuilder({ file: file.name, part: 'nodes', role: 'nodes', naming: 'free' }, { id: 'id' });
    const links = new RawTableBuilder(
      { file: file.name, part: 'links', role: 'links', naming: 'free', looseIds: true },
      { id: 'id', source: 'source', target: 'target' },
    );
    const keys = new Map<string | undefined, Key>();
    const keysWithDefault: Key[] = [];
    const groups = new Map<string | undefined, number>();
    const linkEnds = new Set<string | undefined>();
    let withoutArrows = 0;

    /** `structure` lists the columns that come from the element itself, which data must not overwrite. */
    function readData(table: RawTableBuilder, element: XmlElement, structure: string[]): void {
      const set = (name: string, cell: Cell): void => {
        const own = structure.includes(name) ? element.attributes[name] : undefined;
        if (own === undefined) table.set(name, cell);
        else if (own !== String(cell)) table.set(ATTRIBUTE_PREFIX + name, cell);
      };
      for (const { name, owner, fallback } of keysWithDefault) {
        if (name !== undefined && (owner === element.name || owner === 'all')) set(name, fallback);
      }
      for (const data of element.children) {
        if (data.name !== 'data') continue;
        const key = keys.get(data.attributes.key);
        if (data.children.length === 0)
          set(key?.name ?? data.attributes.key ?? 'data', typedCell(data.text, key?.type));
        else if (element.name === 'node') readNodeDrawing(table, data);
        else {
          table.set('label', labelsIn(data, 'EdgeLabel'));
          if (hasNoArrowheads(data)) withoutArrows++;
        }
      }
    }

    const topDirection = (graph: XmlElement | undefined): string | undefined =>
      graph?.parent?.name === 'node' ? topDirection(graph.parent.parent) : graph?.attributes.edgedefault;

    const root = readXml(file, {
      key(element) {
        const { id, for: owner = 'all', 'attr.name': name, 'attr.type': type } = element.attributes;
        const key = { name, type, owner, fallback: typedCell(childNamed(element, 'default')?.text ?? '', type) };
        keys.set(id, key);
        if (key.fallback !== undefined) checkSize(file.name, undefined, 0, keysWithDefault.push(key));
      },
      node(element) {
        if (element.attributes['yfiles.foldertype']) {
          groups.set(element.attributes.id, element.line);
          return;
        }
        nodes.addRow(element.line, { id: element.attributes.id });
        readData(nodes, element, ['id']);
      },
      edge(element) {
        const { id, source, target, directed } = element.attributes;
        const own = element.parent?.attributes.edgedefault;
        const inherited = own === topDirection(element.parent) ? undefined : own;
        links.addRow(element.line, { id, source, target, directed: directed ?? inherited });
        if (groups.size > 0) linkEnds.add(source).add(target);
        readData(links, element, ['id', 'source', 'target']);
      },
      hyperedge(element) {
        throw badInput(
          atLine(file, element.line),
          'a hyperedge has more than two ends. Replace it with a node and links.',
        );
      },
    });

    const graphs = root.children.filter((child) => child.name === 'graph');
    if (graphs.length === 0) throw badInput(file.name, 'there is no <graph> in this GraphML.');
    if (graphs.length > 1) throw badInput(atLine(file, graphs[1].line), 'a second <graph>. Import one at a time.');
    const [graph] = graphs;
    const { edgedefault } = graph.attributes;
    if (edgedefault !== undefined && edgedefault !== 'directed' && edgedefault !== 'undirected') {
      throw badInput(
        atLine(file, graph.line),
        `edgedefault is "directed" or "undirected", not ${quoted(edgedefault)}.`,
      );
    }
    const about = (name: string): string | undefined => {
      const data = graph.children.find((child) => keys.get(child.attributes.key)?.name?.toLowerCase() === name);
      return textOf(typedCell(data?.text ?? '', 'string'));
    };

    const warnings: Notice[] = [];
    // A box that a link ends at stands for a place after all.
    const linkedGroups = [...groups].filter(([id]) => linkEnds.has(id));
    for (const [id, line] of linkedGroups) nodes.addRow(line, { id });
    if (groups.size > linkedGroups.length) {
      const boxes = counted(groups.size - linkedGroups.length, 'group box', 'group boxes');
      warnings.push({ message: `${file.name}: left out ${boxes}, and kept the nodes inside.` });
    }
    const questions: Draft[] = [];
    if (withoutArrows > 0 && edgedefault === 'directed' && options.directed === undefined) {
      questions.push({
        topic: 'arrows',
        text: 'Are the links one-way?',
        evidence: `${file.name} says that its links are one-way, but draws ${withoutArrows} of them without arrows.`,
        answers: [
          { label: 'One-way', choice: { directed: true }, taken: true },
          { label: 'Two-way', choice: { directed: false } },
        ],
      });
    }

    const stated = <Name extends string>(prefix: string, names: readonly Name[]): [Name, string][] =>
      names.flatMap((name): [Name, string][] => {
        const text = about(prefix + name.toLowerCase());
        return text === undefined ? [] : [[name, text]];
      });
    const terms = stated('terms.', termNames).map(([term, text]) => [term, numberOrText(text)]);
    const units = stated('units.', unitsSchema.keyof().options);
    const exported = about('generator') === GENERATOR;
    const tables = [nodes.finish(), links.finish()].map((table) => ({ ...table, exported }));
    // OSMnx keeps degrees in x and y.
    for (const column of /^epsg:4326$/i.test(about('crs') ?? '') ? tables[0].columns : []) {
      const hasOwnDegrees = tables[0].columns.some(({ name }) => name === 'lon');
      if (!hasOwnDegrees && (column.name === 'x' || column.name === 'y'))
        column.field = column.name === 'x' ? 'lon' : 'lat';
    }
    return {
      tables,
      terms: readTerms(file.name, Object.fromEntries(terms), warnings),
      units: units.length > 0 ? unitsSchema.safeParse(Object.fromEntries(units)).data : undefined,
      questions,
      name: about('name') ?? about('label'),
      description: about('description'),
      directed: edgedefault === undefined ? undefined : edgedefault === 'directed',
      whole: true,
      warnings,
    };
  },
};
