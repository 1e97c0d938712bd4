import { keyOf } from '../import/mapping/headers';
import type { Network } from '../../shared/model/network';
import {
  LINK_FIELDS,
  linkColumns,
  NODE_FIELDS,
  nodeColumns,
  SHARED_NAMES,
  type ExportColumn,
  type NameTest,
} from './columns';

const isOwnName: NameTest = (name, role) =>
  name === 'attributes' ||
  name.startsWith('pos[') ||
  (role === 'nodes' ? NODE_FIELDS : [...LINK_FIELDS, 'twoWay']).some(
    (field) => field.toLowerCase() === keyOf(name) && !SHARED_NAMES.includes(field),
  );

function* listLines<Item>(items: readonly Item[], columns: ExportColumn<Item>[]): Generator<string> {
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}: `);
  for (let position = 0; position < items.length; position++) {
    let pairs = '';
    columns.forEach((column, at) => {
      const value = column.valueOf(items[position]);
      if (value !== undefined) pairs += (pairs && ', ') + keys[at] + JSON.stringify(value);
    });
    yield `    { ${pairs} }${position < items.length - 1 ? ',' : ''}\n`;
  }
}

/** Headwater's JSON in pieces, one node or link to a line, with attributes flat beside the fields. */
export function* writeJson({ name, description, directed, terms, units, nodes, links }: Network): Generator<string> {
  yield `{\n  "name": ${JSON.stringify(name)},\n`;
  if (description !== undefined) yield `  "description": ${JSON.stringify(description)},\n`;
  yield `  "directed": ${directed},\n`;
  if (terms) yield `  "terms": ${JSON.stringify(terms)},\n`;
  if (units) yield `  "units": ${JSON.stringify(units)},\n`;
  yield '  "nodes": [\n';
  yield* listLines(nodes, nodeColumns(nodes, isOwnName));
  yield '  ],\n  "links": [\n';
  yield* listLines(links, linkColumns(links, isOwnName));
  yield '  ]\n}\n';
}
