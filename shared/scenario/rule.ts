import { z } from 'zod';
import {
  amountNameSchema as fieldSchema,
  amountSchema,
  attributeValueSchema,
  idSchema,
  newLinkSchema,
  valueColumnSchema,
} from '../model/edits';
import { amountFields } from '../model/fields';
import { termNameSchema, termsSchema } from '../model/terms';
import { targetOfField } from '../model/values';
import { goalSchema } from './goals';

export const comparisons = ['=', '!=', '<', '<=', '>', '>=', 'contains'] as const;

const selectionSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('all') }),
  z.object({ kind: z.literal('ids'), ids: z.array(idSchema) }),
  /** `attribute` names a model field (demand, label, capacity...) or an imported attribute. */
  z.object({
    kind: z.literal('where'),
    attribute: z.string().min(1),
    comparison: z.enum(comparisons),
    value: attributeValueSchema,
    /** A code such as "01" is not the number 1. Rules saved without this take one for the other. */
    exact: z.boolean().optional(),
  }),
]);

const changeSchema = z.discriminatedUnion('kind', [
  /** Null is unlimited, for supply and capacity only. */
  z
    .object({ kind: z.literal('set'), field: fieldSchema, value: amountSchema.nullable() })
    .refine(({ field, value }) => value !== null || amountFields[field].canBeUnlimited === true, {
      message: 'Only supply and capacity can be unlimited.',
    }),
  z.object({ kind: z.literal('multiply'), field: fieldSchema, value: amountSchema }),
  /** May be negative; the sum stops at 0. */
  z.object({ kind: z.literal('add'), field: fieldSchema, value: z.number() }),
  z.object({ kind: z.literal('require') }),
  z.object({ kind: z.literal('forbid') }),
  /** Neither required nor forbidden. */
  z.object({ kind: z.literal('allow') }),
  z.object({ kind: z.literal('remove-node') }),
  z.object({ kind: z.literal('remove-link') }),
  /** Ignores the selection. */
  z.object({ kind: z.literal('add-link'), link: newLinkSchema }),
  /** Ignores the selection: a pasted block, with a value of its own for each item. */
  z
    .object({ kind: z.literal('values'), columns: z.array(valueColumnSchema).min(1) })
    .refine(({ columns }) => new Set(columns.map(({ field }) => targetOfField(field))).size <= 1, {
      message: 'A rule changes nodes or links, not both.',
    }),
  /** Ignores the selection. A term that is absent stays so unless it is set; setting it to null takes it away. */
  z
    .object({
      kind: z.literal('term'),
      term: termNameSchema,
      operation: z.enum(['set', 'multiply', 'add']),
      value: z.number().nullable(),
    })
    .refine(({ operation, value }) => (value === null ? operation === 'set' : operation === 'add' || value >= 0), {
      message: 'A term cannot be negative.',
    }),
  /** Ignores the selection, and replaces all the terms. */
  z.object({ kind: z.literal('goal'), goal: goalSchema, terms: termsSchema }),
]);

export const ruleSchema = z.object({
  /** Tells a scenario's rules apart while they are moved and deleted, and changes no answer. See `withRuleIds`. */
  id: z.string().min(1).optional(),
  select: selectionSchema,
  change: changeSchema,
  enabled: z.boolean(),
  note: z.string().optional(),
});

export type Selection = z.infer<typeof selectionSchema>;
export type Change = z.infer<typeof changeSchema>;
export type TermChange = Extract<Change, { kind: 'term' }>;
export type GoalChange = Extract<Change, { kind: 'goal' }>;
export type RuleField = z.infer<typeof fieldSchema>;
export type Rule = z.infer<typeof ruleSchema>;
export type Comparison = (typeof comparisons)[number];

/** Whether a rule with this change selects among nodes or links, or changes the terms. */
export function targetOf(change: Change): 'node' | 'link' | 'term' {
  if (change.kind === 'term' || change.kind === 'goal') return 'term';
  if (change.kind === 'values') return targetOfField(change.columns[0].field);
  if ('field' in change) return targetOfField(change.field);
  return change.kind === 'remove-link' || change.kind === 'add-link' ? 'link' : 'node';
}

export const ruleForAll = (change: Change): Rule => ({ select: { kind: 'all' }, change, enabled: true });

/** The goal that a scenario's rules set, if any: the last one that is switched on. */
export function goalIn(rules: readonly Rule[]): GoalChange | undefined {
  return rules.flatMap(({ enabled, change }) => (enabled && change.kind === 'goal' ? [change] : [])).at(-1);
}

export type IdentifiedRule = Rule & { id: string };

/** Gives an id to each rule that has none, or has an earlier rule's. By default the same list gets the same ids. */
export function withRuleIds(rules: readonly Rule[], idFor: (position: number) => string = String): IdentifiedRule[] {
  const taken = new Set(rules.map(({ id }) => id));
  const seen = new Set<string>();
  return rules.map((rule, position) => {
    let { id } = rule;
    if (id === undefined || seen.has(id)) {
      id = idFor(position);
      while (taken.has(id)) id += '+';
      taken.add(id);
    }
    seen.add(id);
    return { ...rule, id };
  });
}
