/** How an algorithm came to its answer. `order`, `clusters` and `bags`, with their keys, are a public contract. */
import { z } from 'zod';
import { HeadwaterError } from '../errors';

const ids = z.array(z.string());
const index = z.number().int().nonnegative();

/** One tree: the root comes first, and every other item after its parent. */
const tree = <Item extends { parent: number | null }>(item: z.ZodType<Item>): z.ZodType<Item[]> =>
  z
    .array(item)
    .min(1)
    .refine((items) => items.every(({ parent }, at) => (parent === null ? at === 0 : parent < at)));

const greedySchema = z.object({
  /** Every site opened, required ones first, with the demand newly met and, under terms, the money saved. */
  order: z.array(z.object({ site: z.string(), gain: z.number(), saving: z.number().optional() })),
  /** For each step of `order`, where its gain lay. Left out when that is not known. */
  won: z.array(z.array(z.object({ node: z.string(), amount: z.number() }))).optional(),
});

const clusterSchema = z.object({
  parent: index.nullable(),
  /** Those for which this is the lowest cluster. */
  nodes: ids,
  /** Of the links that enter it with all below it; null is unlimited. */
  capacity: z.number().nullable(),
});

/** A region that the placement leaves short, because the tree let more into it than the network does. */
const overloadSchema = z.object({
  nodes: ids,
  /** Those that enter it. */
  links: ids,
  /** Its demand, less the supply of its own sites. */
  need: z.number(),
  capacity: z.number(),
  /** The least that any cut of the tree around these nodes lets in; null is unlimited. */
  treeCapacity: z.number().nullable(),
  /** The clusters whose edges to their parents make that cut. */
  clusters: z.array(index),
});

const embeddingSchema = z
  .object({ clusters: tree(clusterSchema), overloads: z.array(overloadSchema) })
  .refine(({ clusters, overloads }) => overloads.every((overload) => overload.clusters.every((at) => at in clusters)));

const bagSchema = z.object({ parent: index.nullable(), nodes: ids });

const decompositionSchema = z.object({
  /** The root is a widest bag. */
  bags: tree(bagSchema),
  /** The network was too wide for tables over these bags, so they were filled for a narrower relaxation of it. */
  simplified: z.boolean().optional(),
});

const explanationSchema = z.union([greedySchema, embeddingSchema, decompositionSchema]);

export type GreedyExplanation = z.infer<typeof greedySchema>;
export type Cluster = z.infer<typeof clusterSchema>;
export type Overload = z.infer<typeof overloadSchema>;
export type EmbeddingExplanation = z.infer<typeof embeddingSchema>;
export type Bag = z.infer<typeof bagSchema>;
export type DecompositionExplanation = z.infer<typeof decompositionSchema>;
export type Explanation = z.infer<typeof explanationSchema>;

/** An explanation is as large as its network. Runs on larger ones are stored and reported without. */
export const MOST_NODES_EXPLAINED = 100_000;

/** For the text that a project file holds, which may come from anyone. */
export function readExplanation(text: string): Explanation {
  try {
    return explanationSchema.parse(JSON.parse(text));
  } catch {
    throw new HeadwaterError('storage', 'What the project holds on how this run decided is damaged. Run it again.');
  }
}
