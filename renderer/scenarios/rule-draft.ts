import { amountFields, linkAmounts } from '../../shared/model/fields';
import type { Change, Comparison, Rule, RuleField, Selection } from '../../shared/scenario/rule';

export type Subject = RuleField | Exclude<Change['kind'], 'set' | 'multiply' | 'add' | 'term' | 'goal' | 'values'>;
export type Operation = 'multiply' | 'set' | 'add' | 'unlimited';

/** A rule as the form holds it: every field is there, and some may still be empty. */
export interface RuleDraft {
  subject: Subject;
  operation: Operation;
  amount: number | null;
  scope: Selection['kind'];
  ids: string[];
  attribute: string;
  comparison: Comparison;
  value: string;
  /** For a new link: its two ends, in order. */
  ends: string[];
  oneWay: boolean;
  unitCost: number | null;
  note: string;
}

export const subjects: { value: Subject; label: string }[] = [
  { value: 'demand', label: 'Change demand' },
  { value: 'cost', label: 'Change site cost' },
  { value: 'supply', label: 'Change what a site can supply' },
  { value: 'handling', label: 'Change handling cost' },
  { value: 'capacity', label: 'Change link capacity' },
  { value: 'unitCost', label: 'Change link unit cost' },
  { value: 'length', label: 'Change link length' },
  { value: 'require', label: 'Keep sites open' },
  { value: 'forbid', label: 'Forbid sites' },
  { value: 'allow', label: 'Let sites open or close freely' },
  { value: 'remove-node', label: 'Take nodes out' },
  { value: 'remove-link', label: 'Take links out' },
  { value: 'add-link', label: 'Add a link' },
];

export const isField = (subject: Subject): subject is RuleField => subject in amountFields;
export const targetOfSubject = (subject: Subject): 'node' | 'link' =>
  subject in linkAmounts || subject === 'remove-link' ? 'link' : 'node';

export function operationsFor(subject: Subject): { value: Operation; label: string }[] {
  const set = { value: 'set', label: 'Set to' } as const;
  const unlimited = { value: 'unlimited', label: 'Make unlimited' } as const;
  if (subject === 'add-link') return [set, unlimited];
  const finite = [{ value: 'multiply', label: 'Multiply by' }, set, { value: 'add', label: 'Add' }] as const;
  return subject === 'supply' || subject === 'capacity' ? [...finite, unlimited] : [...finite];
}

export function toDraft(rule: Rule | undefined, oneWay: boolean): RuleDraft {
  const draft: RuleDraft = {
    subject: 'demand',
    operation: 'multiply',
    amount: null,
    scope: 'all',
    ids: [],
    attribute: '',
    comparison: '=',
    value: '',
    ends: [],
    oneWay,
    unitCost: null,
    note: rule?.note ?? '',
  };
  if (!rule) return draft;

  const { select, change } = rule;
  draft.scope = select.kind;
  if (select.kind === 'ids') draft.ids = [...select.ids];
  if (select.kind === 'where')
    Object.assign(draft, { attribute: select.attribute, comparison: select.comparison, value: String(select.value) });
  if ('field' in change) {
    return {
      ...draft,
      subject: change.field,
      operation: change.value === null ? 'unlimited' : change.kind,
      amount: change.value,
    };
  }
  if (change.kind === 'term' || change.kind === 'goal' || change.kind === 'values') return draft;
  if (change.kind !== 'add-link') return { ...draft, subject: change.kind };
  const { source, target, capacity, directed = oneWay, unitCost = null } = change.link;
  const operation = capacity === null ? 'unlimited' : 'set';
  return {
    ...draft,
    subject: 'add-link',
    operation,
    amount: capacity,
    ends: [source, target],
    oneWay: directed,
    unitCost,
  };
}

/** Text that is exactly how a number is written becomes that number; "01" stays a postcode. */
function typedValue(text: string): string | number {
  const number = Number(text);
  return Number.isFinite(number) && String(number) === text ? number : text;
}

function selectionOf({ subject, scope, ids, attribute, comparison, value }: RuleDraft): Selection | null {
  if (scope === 'all' || subject === 'add-link') return { kind: 'all' };
  if (scope === 'ids') return ids.length > 0 ? { kind: 'ids', ids: [...ids] } : null;
  return attribute && value.trim() ? { kind: 'where', attribute, comparison, value: typedValue(value.trim()) } : null;
}

function changeOf({ subject, operation, amount, ends, oneWay, unitCost }: RuleDraft, linkId: string): Change | null {
  if (!isField(subject) && subject !== 'add-link') return { kind: subject };
  if (operation !== 'unlimited' && amount === null) return null;
  if (isField(subject)) {
    return operation === 'unlimited' || amount === null
      ? { kind: 'set', field: subject, value: null }
      : { kind: operation, field: subject, value: amount };
  }
  if (ends.length !== 2) return null;
  const capacity = operation === 'unlimited' ? null : amount;
  const link = { id: linkId, source: ends[0], target: ends[1], capacity, directed: oneWay };
  return { kind: 'add-link', link: unitCost === null ? link : { ...link, unitCost } };
}

/** Null while the form is incomplete. The rule being edited keeps its switch, and its link's id. */
export function toRule(draft: RuleDraft, edited?: Rule): Rule | null {
  const linkId = edited?.change.kind === 'add-link' ? edited.change.link.id : `new ${draft.ends.join('-')}`;
  const [select, change] = [selectionOf(draft), changeOf(draft, linkId)];
  if (!select || !change) return null;
  const rule = { select, change, enabled: edited?.enabled ?? true };
  return draft.note.trim() ? { ...rule, note: draft.note.trim() } : rule;
}
