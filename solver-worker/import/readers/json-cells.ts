import type { Cell } from '../table';
import { isObject } from './json-text';

const LINK_END = /^(source|target|start|end|from|to)$/;

/** Lists and objects are kept as their JSON text, but for a whole node that stands where its id would. */
export function jsonCell(name: string, value: unknown): Cell {
  if (typeof value !== 'object' || value === null) return value as Cell;
  if (isObject(value) && LINK_END.test(name) && 'id' in value) return jsonCell('id', value.id);
  return JSON.stringify(value);
}
