import { z } from 'zod';
import { amountSchema, attributeValueSchema, idSchema, newLinkSchema } from '../model/edits';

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
  }),
]);

/** Capacity belongs to links, the others to nodes. */
const fieldSchema = z.enum(['demand', 'cost', 'supply', 'capacity']);

const changeSchema = z.discriminatedUnion('kind', [
  /** Null is unlimited, for supply and capacity only. */
  z
    .object({ kind: z.literal('set'), field: fieldSchema, value: amountSchema.nullable() })
    .refine(({ field, value }) => value !== null || field === 'supply' || field === 'capacity', {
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
]);

export const ruleSchema = z.object({
  select: selectionSchema,
  change: changeSchema,
  enabled: z.boolean(),
  note: z.string().optional(),
});

export type Selection = z.infer<typeof selectionSchema>;
export type Change = z.infer<typeof changeSchema>;
export type RuleField = z.infer<typeof fieldSchema>;
export type Rule = z.infer<typeof ruleSchema>;
export type Comparison = (typeof comparisons)[number];

/** Whether a rule with this change selects among nodes or links. */
export function targetOf(change: Change): 'node' | 'link' {
  if ('field' in change) return change.field === 'capacity' ? 'link' : 'node';
  return change.kind === 'remove-link' || change.kind === 'add-link' ? 'link' : 'node';
}
