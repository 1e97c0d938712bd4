import { badInput, quoted, type Reader, type Reading, type SourceFile } from '../reader';
import { ATTRIBUTE_PREFIX, checkSize, RawTableBuilder, type RawTable, type TableTraits } from '../table';
import { yesOrNo } from '../values/yes-no';
import { jsonCell } from './json-cells';
import { isObject, jsonOf, looksLikeJson, type JsonObject } from './json-text';
import { withLikelyDegrees } from '../mapping/positions';
import type { Notice } from '../../../shared/import/notice';
import { unitsSchema } from '../../../shared/model/units';
import { readTerms } from '../read-terms';

type Naming = TableTraits['naming'];

function readList(file: SourceFile, key: string, list: unknown, role: 'nodes' | 'links', naming: Naming): RawTable {
  if (!Array.isArray(list)) throw badInput(file.name, `${quoted(key)} must be a list.`);
  checkSize(file.name, role, list.length, 0);
  const table = new RawTableBuilder({ file: file.name, part: role, role, naming }, { 'pos[0]': 'x', 'pos[1]': 'y' });
  list.forEach((item: unknown, position) => {
    if (!isObject(item)) throw badInput(`${file.name}, ${key}[${position}]`, 'expected an object in { }.');
    table.addRow(position);
    for (const name in item) {
      const value = item[name];
      if (name === 'attributes' && isObject(value)) {
        const prefix = naming === 'exact' ? ATTRIBUTE_PREFIX : '';
        for (const inner in value) table.set(prefix + inner, jsonCell(inner, value[inner]));
      } else if (name === 'pos' && naming === 'free' && role === 'nodes' && Array.isArray(value)) {
        table.set('pos[0]', jsonCell(name, value[0]));
        table.set('pos[1]', jsonCell(name, value[1]));
      } else {
        table.set(name, jsonCell(name, value));
      }
    }
  });
  return withLikelyDegrees(table.finish(key));
}

function readDemands(file: SourceFile, demands: JsonObject): RawTable {
  const table = new RawTableBuilder(
    { file: file.name, part: 'demands', role: 'demands', naming: 'fixed' },
    { source: 'origin', target: 'destination', demand: 'demand' },
  );
  for (const [source, row] of Object.entries(demands)) {
    if (!isObject(row)) throw badInput(`${file.name}, graph.demands[${quoted(source)}]`, 'expected an object in { }.');
    for (const target in row) table.addRow(table.rowCount, { source, target, demand: jsonCell('', row[target]) });
  }
  return table.finish('graph.demands');
}

const textOrNothing = (value: unknown): string | undefined =>
  typeof value === 'string' && value.trim() !== '' ? value : undefined;

function readGraph(file: SourceFile, naming: Naming): Reading {
  const root = jsonOf(file);
  if (!isObject(root) || !('nodes' in root)) {
    throw badInput(file.name, 'this JSON is not a network: it needs an object with "nodes" and "links" lists.');
  }
  const linkKey = 'edges' in root && !('links' in root) ? 'edges' : 'links';
  const tables = [
    readList(file, 'nodes', root.nodes, 'nodes', naming),
    readList(file, linkKey, root[linkKey] ?? [], 'links', naming),
  ];
  const graph = isObject(root.graph) ? root.graph : {};
  if (isObject(graph.demands) && Object.keys(graph.demands).length > 0) tables.push(readDemands(file, graph.demands));

  const directed = yesOrNo(jsonCell('directed', root.directed ?? false));
  if (directed === undefined)
    throw badInput(file.name, `"directed" must be true or false, not ${quoted(jsonCell('', root.directed))}.`);
  const name = textOrNothing(root.name) ?? textOrNothing(graph.name);
  const warnings: Notice[] = linkKey in root ? [] : [{ message: `${file.name} has no "links" list.` }];
  const terms = isObject(root.terms) ? readTerms(`${file.name}, terms`, root.terms, warnings) : undefined;
  if (!isObject(root.terms ?? {}))
    warnings.push({ message: `${file.name}: left out "terms", which is not an object in { }.` });
  const units = unitsSchema.safeParse(root.units).data;
  return { tables, name, description: textOrNothing(root.description), directed, terms, units, whole: true, warnings };
}

export const nodeLinkReader: Reader = {
  format: 'Node-link JSON',
  recognises(file) {
    const root = looksLikeJson(file) ? jsonOf(file) : undefined;
    return isObject(root) && ['multigraph', 'graph', 'edges'].some((key) => key in root);
  },
  read: (file) => readGraph(file, 'free'),
};

/** The same shape, but its names are a contract: "load" is an attribute here, never a demand. */
export const headwaterJsonReader: Reader = {
  format: 'Headwater JSON',
  recognises: (file) =>
    looksLikeJson(file) || (/\.json$/i.test(file.name) && !/^.*[,;\t].*[\r\n]/.test(file.head.slice(0, 1000))),
  read: (file) => readGraph(file, 'exact'),
};
