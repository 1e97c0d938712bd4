import { z } from 'zod';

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

/** A correction to the network itself, which every scenario over it sees. */
export const networkEditSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('add-node'), id: idSchema, fields: nodeFields.partial() }),
  z.object({ kind: z.literal('update-node'), id: idSchema, fields: nodeFields.partial() }),
  /** Its links go with it. */
  z.object({ kind: z.literal('delete-node'), id: idSchema }),
  z.object({ kind: z.literal('add-link'), link: newLinkSchema }),
  z.object({ kind: z.literal('update-link'), id: idSchema, fields: newLinkSchema.omit({ id: true }).partial() }),
  z.object({ kind: z.literal('delete-link'), id: idSchema }),
]);

export type NetworkEdit = z.infer<typeof networkEditSchema>;
