/** The rule form's state, and the way between it and a rule. */
import { amountFields, isLinkAmount } from '../../shared/model/fields';
import { countsSites, termLabels, type TermName } from '../../shared/model/terms';
import type { Units } from '../../shared/model/units';
import type { Change, Comparison, Rule, RuleField, Selection } from '../../shared/scenario/rule';
import { readNumber } from '../ui/read-number';

export type Subject = RuleField | TermName | Exclude<Change['kind'], 'set' | 'multiply' | 'add' | 'term' | 'goal'>;
/** `none` makes an amount unlimited, or takes a term away. */
export type Operation = 'multiply' | 'set' | 'add' | 'none';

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
  length: number | null;
  unitCost: number | null;
  note: string;
}

/** What the form still needs, as a sentence. */
export interface Missing {
  missing: string;
}

export const subjects: { value: Subject; label: string; group: string }[] = Object.entries({
  'Demand and sites': {
    demand: 'Change demand',
    cost: 'Change site cost',
    supply: 'Change what a site can supply',
    handling: 'Change handling cost',
    require: 'Keep sites open',
    forbid: 'Forbid sites',
    allow: 'Let sites open or close freely',
    'remove-node': 'Take nodes out, with their demand',
  },
  Links: {
    capacity: 'Change link capacity',
    length: 'Change link length',
    unitCost: 'Change link unit cost',
    'remove-link': 'Take links out',
    'add-link': 'Add a link',
  },
  'The whole plan': {
    transportRate: 'Change the transport rate',
    reach: 'Limit the distance to a site',
    maxSites: 'Open at most so many sites',
    minSites: 'Open at least so many sites',
    unmetPenalty: 'Let demand go unmet, at a price',
  },
}).flatMap(([group, labels]) =>
  Object.entries(labels).map(([value, label]) => ({ value: value as Subject, label, group })),
);

const isField = (subject: Subject): subject is RuleField => subject in amountFields;
export const isTerm = (subject: Subject): subject is TermName => subject in termLabels;
export const takesAmount = (subject: Subject): boolean => isField(subject) || isTerm(subject) || subject === 'add-link';
export const takesSelection = (subject: Subject): boolean =>
  !isTerm(subject) && subject !== 'add-link' && subject !== 'values';
export const targetOfSubject = (subject: Subject): 'node' | 'link' =>
  isLinkAmount(subject) || subject === 'remove-link' ? 'link' : 'node';

export function unitOfSubject(subject: Subject, units?: Units): string | undefined {
  if (isField(subject)) return amountFields[subject].unit(units);
  if (subject === 'add-link') return amountFields.capacity.unit(units);
  if (subject === 'unmetPenalty') return amountFields.handling.unit(units);
  return subject === 'reach' ? units?.distance : undefined;
}

const withoutTerm: Partial<Record<TermName, string>> = {
  transportRate: 'Do not price transport',
  unmetPenalty: 'Meet all demand',
};

/** The first is the usual one. */
export function operationsFor(subject: Subject): { value: Operation; label: string }[] {
  const [multiply, set, add] = [
    { value: 'multiply', label: 'Multiply by' },
    { value: 'set', label: 'Set to' },
    { value: 'add', label: 'Add' },
  ] as const;
  if (isTerm(subject)) {
    const none = { value: 'none', label: withoutTerm[subject] ?? 'Lift the limit' } as const;
    return subject === 'transportRate' ? [multiply, set, add, none] : [set, multiply, add, none];
  }
  const unlimited = { value: 'none', label: 'Make unlimited' } as const;
  if (subject === 'add-link') return [set, unlimited];
  return isField(subject) && amountFields[subject].canBeUnlimited
    ? [multiply, set, add, unlimited]
    : [multiply, set, add];
}

export const needsWholeAmount = ({ subject, operation }: RuleDraft): boolean =>
  isTerm(subject) && countsSites(subject) && operation !== 'multiply';

function draftOfChange(change: Change, oneWay: boolean): Partial<RuleDraft> {
  const amountOf = (operation: Operation, amount: number | null): Partial<RuleDraft> => ({
    operation: amount === null ? 'none' : operation,
    amount,
  });
  if ('field' in change) return { subject: change.field, ...amountOf(change.kind, change.value) };
  if (change.kind === 'term') return { subject: change.term, ...amountOf(change.operation, change.value) };
  // A goal has a form of its own.
  if (change.kind === 'goal') return {};
  if (change.kind !== 'add-link') return { subject: change.kind };
  const { source, target, capacity, directed = oneWay, length = null, unitCost = null } = change.link;
  return {
    subject: 'add-link',
    ...amountOf('set', capacity),
    ends: [source, target],
    oneWay: directed,
    length,
    unitCost,
  };
}

export function toDraft(rule: Rule | undefined, oneWay: boolean): RuleDraft {
  const draft: RuleDraft = {
    subject: 'demand',
    operation: 'multiply',
    amount: null,
    scope: rule?.select.kind ?? 'all',
    ids: [],
    attribute: '',
    comparison: '=',
    value: '',
    ends: [],
    oneWay,
    length: null,
    unitCost: null,
    note: rule?.note ?? '',
  };
  if (!rule) return draft;

  const { select, change } = rule;
  if (select.kind === 'ids') draft.ids = [...select.ids];
  if (select.kind === 'where')
    Object.assign(draft, { attribute: select.attribute, comparison: select.comparison, value: String(select.value) });
  return { ...draft, ...draftOfChange(change, oneWay) };
}

/** An amount, or a bound on anything, is read as a number: "1,200". Other text stays as typed: "01" is a postcode. */
function comparedValue({ attribute, comparison }: RuleDraft, text: string): string | number {
  const isBound = comparison.startsWith('<') || comparison.startsWith('>');
  const reading = isBound || (comparison !== 'contains' && attribute in amountFields) ? readNumber(text, {}) : null;
  return reading && 'value' in reading ? reading.value : text;
}

function selectionOf(draft: RuleDraft, saved: Selection | undefined): Selection | Missing {
  const { subject, scope, ids, attribute, comparison } = draft;
  if (scope === 'all' || !takesSelection(subject)) return { kind: 'all' };
  if (scope === 'ids') {
    return ids.length > 0 ? { kind: 'ids', ids: [...ids] } : { missing: `Choose a ${targetOfSubject(subject)}.` };
  }
  const text = draft.value.trim();
  if (!attribute || !text) return { missing: 'Enter the value to compare with.' };
  // A condition that was left alone keeps its matches, however it was saved.
  const asSaved = saved?.kind === 'where' && saved.attribute === attribute && saved.comparison === comparison;
  if (asSaved && String(saved.value).trim() === text) return saved;
  return { kind: 'where', attribute, comparison, value: comparedValue(draft, text), exact: true };
}

function changeOf(draft: RuleDraft, saved: Change | undefined): Change | Missing {
  const { subject, operation, amount, ends, oneWay, length, unitCost } = draft;
  if (subject === 'values') return saved as Change;
  if (!isField(subject) && !isTerm(subject) && subject !== 'add-link') return { kind: subject };
  if (subject === 'add-link' && ends.length !== 2) return { missing: 'Choose its two ends.' };
  if (operation !== 'none' && amount === null) {
    return { missing: operation === 'multiply' ? 'Enter a factor, such as 1.2 or +20%.' : 'Enter an amount.' };
  }
  const [kind, value] = operation === 'none' ? (['set', null] as const) : [operation, amount];
  if (isTerm(subject)) return { kind: 'term', term: subject, operation: kind, value };
  if (isField(subject)) return { kind, field: subject, value } as Change;
  const id = saved?.kind === 'add-link' ? saved.link.id : `new ${ends.join('-')}`;
  const stated = { ...(length !== null && { length }), ...(unitCost !== null && { unitCost }) };
  return {
    kind: 'add-link',
    link: { id, source: ends[0], target: ends[1], capacity: value, directed: oneWay, ...stated },
  };
}

/** The rule being edited keeps its id, its switch, and its link's id. */
export function toRule(draft: RuleDraft, edited?: Rule): Rule | Missing {
  const [select, change] = [selectionOf(draft, edited?.select), changeOf(draft, edited?.change)];
  if ('missing' in change) return change;
  if ('missing' in select) return select;
  const note = draft.note.trim();
  return {
    ...(edited?.id && { id: edited.id }),
    select,
    change,
    enabled: edited?.enabled ?? true,
    ...(note && { note }),
  };
}
