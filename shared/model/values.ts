/** The figures that a table's cells hold, which a correction or a rule can set for many items at once. */
import type { NetworkEdit, SiteStatus, ValueColumn } from './edits';
import { isLinkAmount, linkAmounts, nodeAmounts, type LinkAmount, type NodeAmount } from './fields';
import { isCandidate, type NetworkLink, type NetworkNode } from './network';

export type ValueField = ValueColumn['field'];
export type Value = ValueColumn['values'][number];

export interface CellValue {
  field: ValueField;
  id: string;
  value: Value;
}

export const targetOfField = (field: ValueField): 'node' | 'link' => (isLinkAmount(field) ? 'link' : 'node');

export const siteStatusOf = (node: NetworkNode): SiteStatus =>
  node.required ? 'require' : isCandidate(node) ? 'allow' : 'forbid';

export function withSiteStatus(node: NetworkNode, status: SiteStatus): NetworkNode {
  const next = { ...node };
  delete next.candidate;
  delete next.required;
  if (status === 'require') next.required = true;
  if (status === 'forbid') next.candidate = false;
  return next;
}

export const withNodeValue = (node: NetworkNode, field: ValueField, value: Value): NetworkNode =>
  typeof value === 'string' ? withSiteStatus(node, value) : nodeAmounts[field as NodeAmount].with(node, value);

export const withLinkValue = (link: NetworkLink, field: ValueField, value: Value): NetworkLink =>
  linkAmounts[field as LinkAmount].with(link, value as number | null);

export const cellsOf = (columns: readonly ValueColumn[]): CellValue[] =>
  columns.flatMap(({ field, ids, values }) => ids.map((id, row) => ({ field, id, value: values[row] })));

/** The last value for a cell wins. Lengths come first, since a unit cost may follow its length unless it is set too. */
export function toColumns(cells: readonly CellValue[]): ValueColumn[] {
  const byField = new Map<ValueField, Map<string, Value>>([['length', new Map()]]);
  for (const { field, id, value } of cells) byField.set(field, (byField.get(field) ?? new Map()).set(id, value));
  return Array.from(byField)
    .filter(([, values]) => values.size > 0)
    .map(([field, values]) => ({ field, ids: [...values.keys()], values: [...values.values()] }) as ValueColumn);
}

export const settingValues = (cells: readonly CellValue[]): NetworkEdit[] =>
  cells.length > 0 ? [{ kind: 'set-values', columns: toColumns(cells) }] : [];

/** What a length does to a unit cost depends on what came before, so columns of lengths keep their place. */
const canBeJoined = (edit: NetworkEdit | undefined): edit is Extract<NetworkEdit, { kind: 'set-values' }> =>
  edit?.kind === 'set-values' && edit.columns.every(({ field }) => field !== 'length');

/** Values set one after another become one correction, so that pasting a column again does not grow the project. */
export function appendEdits(existing: readonly NetworkEdit[], added: readonly NetworkEdit[]): NetworkEdit[] {
  const edits = [...existing];
  for (const edit of added) {
    const last = edits.at(-1);
    if (canBeJoined(last) && canBeJoined(edit)) {
      edits[edits.length - 1] = { kind: 'set-values', columns: toColumns(cellsOf([...last.columns, ...edit.columns])) };
    } else edits.push(edit);
  }
  return edits;
}
