import { z } from 'zod';
import { linkAmountNames, nodeAmountNames } from './fields';
import { termsSchema } from './terms';
import { unitsSchema } from './units';

export const idSchema = z.string().min(1);
export const amountSchema = z.number().nonnegative();
export const attributeValueSchema = z.union([z.string(), z.number(), z.boolean()]);

const nodeFields = z.object({
  label: z.string(),
  demand: amountSchema,
  cost: amountSchema,
  candidate: z.boolean(),
  required: z.boolean(),
  /** Null is unlimited. */
  supply: amountSchema.nullable(),
  handling: amountSchema,
  lon: z.number(),
  lat: z.number().min(-90).max(90),
  x: z.number(),
  y: z.number(),
  attributes: z.record(z.string(), attributeValueSchema),
});

export const newLinkSchema = z.object({
  id: idSchema,
  source: idSchema,
  target: idSchema,
  capacity: amountSchema.nullable(),
  directed: z.boolean().optional(),
  unitCost: amountSchema.optional(),
  length: amountSchema.optional(),
});

export const amountNameSchema = z.enum([...nodeAmountNames, ...linkAmountNames]);
export const siteStatuses = ['allow', 'require', 'forbid'] as const;

/** Checked in one pass and not copied: a schema for each element would cost many times as much, after every edit. */
const longList = <Element>(isElement: (value: unknown) => boolean): z.ZodType<Element[]> =>
  z.custom<Element[]>((list) => Array.isArray(list) && list.findIndex((value) => !isElement(value)) < 0);
const idList = longList<string>((id) => typeof id === 'string' && id !== '');
const amountList = longList<number | null>(
  (value) => value === null || (typeof value === 'number' && value >= 0 && value < Infinity),
);

/**
 * One field's value for each of many items. Two flat lists, because a project's edits and rules are read, checked and
 * sent to the window after every change. Null leaves an amount blank: unlimited where it can be, or else its default.
 */
export const valueColumnSchema = z
  .discriminatedUnion('field', [
    z.object({ field: amountNameSchema, ids: idList, values: amountList }),
    z.object({ field: z.literal('site'), ids: idList, values: z.array(z.enum(siteStatuses)) }),
  ])
  .refine(({ ids, values }) => ids.length === values.length, { message: 'Each id needs one value.' });

/** A correction to the network itself, which every scenario over it sees. */
export const networkEditSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('add-node'), id: idSchema, fields: nodeFields.partial() }),
  z.object({ kind: z.literal('update-node'), id: idSchema, fields: nodeFields.partial() }),
  /** Its links go with it. */
  z.object({ kind: z.literal('delete-node'), id: idSchema }),
  z.object({ kind: z.literal('add-link'), link: newLinkSchema }),
  z.object({ kind: z.literal('update-link'), id: idSchema, fields: newLinkSchema.omit({ id: true }).partial() }),
  z.object({ kind: z.literal('delete-link'), id: idSchema }),
  /** Columns apply in order. */
  z.object({ kind: z.literal('set-values'), columns: z.array(valueColumnSchema) }),
  /** These two replace all that the network had. */
  z.object({ kind: z.literal('set-terms'), terms: termsSchema }),
  z.object({ kind: z.literal('set-units'), units: unitsSchema }),
]);

export type NetworkEdit = z.infer<typeof networkEditSchema>;
export type NodeFields = Extract<NetworkEdit, { kind: 'update-node' }>['fields'];
export type LinkFields = Extract<NetworkEdit, { kind: 'update-link' }>['fields'];
export type ValueColumn = z.infer<typeof valueColumnSchema>;
export type SiteStatus = (typeof siteStatuses)[number];
