/** The planner's choices as values: how they are added up, taken back, and written as flags. */
import { asArgument } from './notice';
import {
  wordChoices,
  type FilledField,
  type FillRule,
  type ImportOptions,
  type Lanes,
  type WordChoice,
} from './options';

/** A number that an answer needs. */
export type Entry =
  | { kind: 'transportRate' | 'reach' | 'sites' | 'nearest' | 'within' | 'daysPerYear' | FilledField; unit?: string }
  | { kind: 'factor'; table: string; column: string; unit?: string };

export function choiceWithEntry(entry: Entry, value: number): ImportOptions {
  switch (entry.kind) {
    case 'transportRate':
    case 'reach':
      return { terms: { [entry.kind]: value } };
    case 'sites':
      return { terms: { minSites: value, maxSites: value } };
    case 'nearest':
      return { lanes: { kind: 'nearest', count: value } };
    case 'within':
      return { lanes: { kind: 'within', distance: value } };
    case 'daysPerYear':
      return { daysPerYear: value };
    case 'factor':
      return { factors: [{ table: entry.table, column: entry.column, factor: value }] };
    default:
      return { fill: { [entry.kind]: [{ kind: 'constant', value }] } };
  }
}

const LISTS = ['tables', 'headerRows', 'columns', 'factors', 'places', 'switchedOff', 'accepted'] as const;
type ListKey = (typeof LISTS)[number];
type Item = NonNullable<ImportOptions[ListKey]>[number];

/** Whether two items of one list speak of the same thing, so that only one can stand. */
function clash(a: Item, b: Item): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  if ('name' in a || 'name' in b) return 'name' in a && 'name' in b && a.name === b.name;
  if (a.table !== b.table) return false;
  if (!('column' in a && 'column' in b) || a.column === b.column) return true;
  return 'field' in a && 'field' in b && a.field === b.field && a.field !== 'attribute' && a.field !== 'ignore';
}

const isList = (key: string): key is ListKey => LISTS.some((list) => list === key);
const isGroup = (key: string): key is 'terms' | 'fill' => key === 'terms' || key === 'fill';

/** The options without whatever `choice` speaks of. */
export function withoutChoice(options: ImportOptions, choice: ImportOptions): ImportOptions {
  const next: Record<string, unknown> = { ...options };
  for (const key of Object.keys(choice)) {
    let rest: unknown[] = [];
    if (isList(key)) {
      const [own, gone]: Item[][] = [options[key] ?? [], choice[key] ?? []];
      next[key] = rest = own.filter((item) => !gone.some((other) => clash(item, other)));
    } else if (isGroup(key)) {
      const kept = Object.entries(options[key] ?? {}).filter(([name]) => !(name in (choice[key] ?? {})));
      next[key] = Object.fromEntries(kept);
      rest = kept;
    }
    if (rest.length === 0) delete next[key];
  }
  return next;
}

export function withChoice(options: ImportOptions, choice: ImportOptions): ImportOptions {
  const rest = withoutChoice(options, choice);
  const next: Record<string, unknown> = { ...rest, ...choice };
  for (const key of Object.keys(choice)) {
    if (isList(key)) next[key] = [...(rest[key] ?? []), ...(choice[key] ?? [])];
    else if (isGroup(key)) next[key] = { ...rest[key], ...choice[key] };
  }
  return next;
}

/** "hiddenRows" as "--hidden-rows". */
export const flagNamed = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

const lanesAsText = (lanes: Lanes): string =>
  lanes.kind === 'all' ? 'all' : `${lanes.kind}:${lanes.kind === 'nearest' ? lanes.count : lanes.distance}`;

function ruleAsText(rule: FillRule): string {
  const amount = (value: number | null): string => String(value ?? 'unlimited');
  if (rule.kind === 'constant') return amount(rule.value);
  if (rule.kind !== 'category') return rule.kind;
  return `${rule.column}:${rule.values.map(([name, value]) => `${name}=${amount(value)}`).join(',')}`;
}

const PLAIN = ['encoding', 'unit', 'period', 'country', 'daysPerYear', 'distanceUnit', 'detour'] as const;

/** The flags that make the choices which an answer can hold. */
export function flagsFor(choice: ImportOptions): string[] {
  const flags: string[] = [];
  const add = (key: string, value: string | number | undefined): void => {
    if (value !== undefined) flags.push(`${flagNamed(key)} ${asArgument(String(value))}`);
  };
  const inTable = (table: string | undefined, column: string): string => (table ? `${table}:${column}` : column);

  for (const { table, role } of choice.tables ?? []) add('table', `${table}=${role}`);
  for (const { table, row } of choice.headerRows ?? []) add('headerRow', `${table}=${row}`);
  for (const { table, column, field } of choice.columns ?? []) add('column', `${inTable(table, column)}=${field}`);
  for (const { table, column, factor } of choice.factors ?? []) add('factor', `${inTable(table, column)}=${factor}`);
  for (const { name, at } of choice.places ?? []) add('place', `${name}=${at}`);
  for (const word of choice.switchedOff ?? []) add('switchedOff', word);
  for (const topic of choice.accepted ?? []) add('accept', topic);
  if (choice.directed !== undefined) flags.push(choice.directed ? '--directed' : '--undirected');
  if (choice.fillZeros) flags.push('--fill-zeros');
  add('lanes', choice.lanes && lanesAsText(choice.lanes));
  for (const key of [...PLAIN, ...(Object.keys(wordChoices) as WordChoice[])]) add(key, choice[key]);
  for (const [term, value] of Object.entries(choice.terms ?? {})) add(term, value);
  for (const [field, rules] of Object.entries(choice.fill ?? {})) {
    for (const rule of rules ?? []) add(`default-${field}`, ruleAsText(rule));
  }
  return flags;
}

/** With N for the number. */
export function flagsForEntry(entry: Entry): string {
  if (entry.kind === 'sites') return '--sites N';
  return flagsFor(choiceWithEntry(entry, 1))[0].replace(/1(["']?)$/, 'N$1');
}
