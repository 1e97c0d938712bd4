import { HeadwaterError } from '../../shared/errors';
import { GENERATOR } from '../import/readers/graphml';
import { quoted } from '../import/reader';
import type { AttributeValue, Network } from '../../shared/model/network';
import { couldBeGuessed, linkColumns, nodeColumns, type ExportColumn } from './columns';

// eslint-disable-next-line no-control-regex -- XML has no way to write these characters.
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|\p{Surrogate}/u;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(text: string): string {
  if (FORBIDDEN.test(text)) {
    throw new HeadwaterError(
      'bad-input',
      `GraphML cannot hold the control character in ${quoted(text)}. Export as JSON.`,
    );
  }
  return text.replace(/[&<>"\t\n\r]/g, (mark) => ENTITIES[mark] ?? `&#${mark.charCodeAt(0)};`);
}

const typeOf = (value: AttributeValue | null): string =>
  typeof value === 'string' || typeof value === 'boolean' ? typeof value : 'double';

/** A column gets one key for each type that it holds, so that every value reads back as it was. */
function dataWriter<Item>(
  owner: 'node' | 'edge',
  items: readonly Item[],
  columns: ExportColumn<Item>[],
): { keys: string[]; dataOf(item: Item): string } {
  const keyId = (at: number, type: string): string => `${owner[0]}${at}${type[0]}`;
  const keys = columns.flatMap((column, at) => {
    const types = new Set<string>();
    for (const item of items) {
      const value = column.valueOf(item);
      if (value !== undefined) types.add(typeOf(value));
    }
    const name = escape(column.name);
    return [...types].map(
      (type) => `  <key id="${keyId(at, type)}" for="${owner}" attr.name="${name}" attr.type="${type}"/>\n`,
    );
  });
  const dataOf = (item: Item): string =>
    columns.reduce((data, column, at) => {
      const value = column.valueOf(item);
      if (value === undefined) return data;
      // Both Java and Python read "Infinity" as a double.
      return `${data}<data key="${keyId(at, typeOf(value))}">${escape(String(value ?? Infinity))}</data>`;
    }, '');
  return { keys, dataOf };
}

export function* writeGraphMl({
  name,
  description,
  directed,
  terms = {},
  units = {},
  nodes,
  links,
}: Network): Generator<string> {
  const about = [
    ...Object.entries({ name, description, generator: GENERATOR }),
    ...Object.entries(terms).map(([term, value]) => [`terms.${term}`, value] as const),
    ...Object.entries(units).map(([kind, unit]) => [`units.${kind}`, unit] as const),
  ].filter(([, value]) => value !== undefined);
  const isData = (column: { name: string }): boolean => !['id', 'source', 'target', 'directed'].includes(column.name);
  const nodeData = dataWriter('node', nodes, nodeColumns(nodes, couldBeGuessed).slice(1));
  const linkData = dataWriter('edge', links, linkColumns(links, couldBeGuessed).filter(isData));
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n';
  for (const [key, value = ''] of about)
    yield `  <key id="${key}" for="graph" attr.name="${key}" attr.type="${typeOf(value)}"/>\n`;
  yield* nodeData.keys;
  yield* linkData.keys;
  yield `  <graph edgedefault="${directed ? 'directed' : 'undirected'}">\n`;
  for (const [key, value] of about) yield `    <data key="${key}">${escape(String(value))}</data>\n`;
  for (const node of nodes) yield `    <node id="${escape(node.id)}">${nodeData.dataOf(node)}</node>\n`;
  for (const link of links) {
    const ends = `source="${escape(link.source)}" target="${escape(link.target)}"`;
    const direction = link.directed === undefined ? '' : ` directed="${link.directed}"`;
    yield `    <edge id="${escape(link.id)}" ${ends}${direction}>${linkData.dataOf(link)}</edge>\n`;
  }
  yield '  </graph>\n</graphml>\n';
}
