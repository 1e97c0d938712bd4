import { badInput, type Reader } from '../reader';
import { ATTRIBUTE_PREFIX, checkSize, RawTableBuilder, type Cell } from '../table';
import { childNamed, childText, numberCell, readXml, rootName, typedCell, type XmlElement } from './xml';

interface Declared {
  name: string;
  type: string | undefined;
  fallback: Cell;
}

export const gexfReader: Reader = {
  format: 'GEXF',
  recognises: (file) => rootName(file) === 'gexf',
  read(file) {
    const nodes = new RawTableBuilder({ file: file.name, part: 'nodes', role: 'nodes', naming: 'free' }, { id: 'id' });
    const links = new RawTableBuilder(
      { file: file.name, part: 'links', role: 'links', naming: 'free', looseIds: true },
      { id: 'id', source: 'source', target: 'target' },
    );
    const declared = { node: new Map<string | undefined, Declared>(), edge: new Map<string | undefined, Declared>() };
    let changesOverTime = false;

    function readValues(table: RawTableBuilder, element: XmlElement, kinds: Map<string | undefined, Declared>): void {
      for (const { name, fallback } of kinds.values()) table.set(name, fallback);
      for (const { attributes } of childNamed(element, 'attvalues')?.children ?? []) {
        const key = attributes.for ?? attributes.id;
        const kind = kinds.get(key);
        table.set(kind?.name ?? `${ATTRIBUTE_PREFIX}${key}`, typedCell(attributes.value ?? '', kind?.type));
        if (attributes.start ?? attributes.end ?? attributes.timestamp) changesOverTime = true;
      }
    }

    const root = readXml(file, {
      attribute(element) {
        const { id, title = id ?? 'attribute', type } = element.attributes;
        const name = ['id', 'source', 'target'].includes(title) ? ATTRIBUTE_PREFIX + title : title;
        const fallback = typedCell(childText(element, 'default') ?? '', type);
        declared[element.parent?.attributes.class === 'edge' ? 'edge' : 'node'].set(id, { name, type, fallback });
        checkSize(file.name, undefined, 0, declared.node.size + declared.edge.size);
      },
      node(element) {
        const { id, label } = element.attributes;
        const position = childNamed(element, 'position')?.attributes;
        nodes.addRow(element.line, { id, label, x: numberCell(position?.x), y: numberCell(position?.y) });
        readValues(nodes, element, declared.node);
      },
      edge(element) {
        const { id, source, target, type, label, weight } = element.attributes;
        links.addRow(element.line, { id, source, target, directed: type, label, weight: numberCell(weight) });
        readValues(links, element, declared.edge);
      },
    });

    const graph = childNamed(root, 'graph');
    if (!graph) throw badInput(file.name, 'there is no <graph> in this GEXF.');
    const message = `${file.name} has values that change over time; the last one listed was read.`;
    return {
      tables: [nodes.finish(), links.finish()],
      description: childText(childNamed(root, 'meta'), 'description'),
      directed: graph.attributes.defaultedgetype === 'directed',
      whole: true,
      warnings: changesOverTime ? [{ message }] : [],
    };
  },
};
