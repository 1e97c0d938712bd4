/** How a table's edits become rules, and keep their number down. */
import type { SiteStatus } from '../../shared/model/edits';
import { amountFields } from '../../shared/model/fields';
import { cellsOf, toColumns, type CellValue } from '../../shared/model/values';
import { ruleForAll, type Change, type Rule } from '../../shared/scenario/rule';
import { cellCount } from '../../shared/scenario/bulk';

type Cell = Pick<CellValue, 'field' | 'id'>;

const keyOf = ({ field, id }: Cell): string => `${field} ${id}`;

/** The cells that a rule overwrites outright, whatever was there; null for one that builds on earlier values. */
function cellsSetBy({ select, change }: Rule): CellValue[] | null {
  if (change.kind === 'values') return cellsOf(change.columns);
  if (select.kind !== 'ids') return null;
  if (change.kind === 'set') return select.ids.map((id) => ({ field: change.field, id, value: change.value }));
  const { kind } = change;
  if (kind !== 'require' && kind !== 'forbid' && kind !== 'allow') return null;
  return select.ids.map((id) => ({ field: 'site', id, value: kind }));
}

/** The change that gives any item this value, where a plain one does. */
function plainChange({ field, value }: CellValue): Change | null {
  if (field === 'site') return { kind: value as SiteStatus };
  return value !== null || amountFields[field].canBeUnlimited ? { kind: 'set', field, value: value as number } : null;
}

/** One rule for some cells of one table, however many. It reads "Demand is 7 at…" if they all get the same value. */
export function ruleForCells(cells: readonly CellValue[]): Rule {
  const [first] = cells;
  const change =
    cells.every(({ field, value }) => field === first.field && value === first.value) && plainChange(first);
  if (change) return { select: { kind: 'ids', ids: cells.map(({ id }) => id) }, change, enabled: true };
  return ruleForAll({ kind: 'values', columns: toColumns(cells) });
}

/** Lets go of these cells in every rule in force that sets them by name. A rule left with none goes. */
export function withoutCells(rules: readonly Rule[], cells: readonly Cell[]): Rule[] {
  if (cells.length === 0 || rules.length === 0) return [...rules];
  const freed = new Set(cells.map(keyOf));
  return rules.flatMap((rule) => {
    const set = rule.enabled ? cellsSetBy(rule) : null;
    const kept = set?.filter((cell) => !freed.has(keyOf(cell)));
    if (!kept || kept.length === set?.length) return [rule];
    return kept.length > 0 ? [{ ...rule, ...ruleForCells(kept) }] : [];
  });
}

function overwrites(rule: Rule, earlier: Rule): boolean {
  if (cellCount(rule) < cellCount(earlier)) return false;
  const [cells, earlierCells] = [cellsSetBy(rule), cellsSetBy(earlier)];
  if (!cells || !earlierCells) return false;
  const keys = new Set(cells.map(keyOf));
  return earlierCells.every((cell) => keys.has(keyOf(cell)));
}

/** Appends rules. One that overwrites all that the last rule did takes its place, unless that one has a note. */
export function mergeRules(existing: readonly Rule[], added: readonly Rule[]): Rule[] {
  const rules = [...existing];
  for (const rule of added) {
    const last = rules.at(-1);
    if (rule.enabled && last?.enabled && !last.note && overwrites(rule, last)) rules.pop();
    rules.push(rule);
  }
  return rules;
}
