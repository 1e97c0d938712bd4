import { createHash } from 'node:crypto';
import { z } from 'zod';
import { applyEdits } from '../../shared/model/apply-edits';
import { amountSchema, attributeValueSchema, idSchema, newLinkSchema } from '../../shared/model/edits';
import { indexById, type Network, type NetworkLink, type NetworkNode } from '../../shared/model/network';
import { decodeSnapshot } from '../../shared/model/snapshot';
import { carryOver, type CarriedOver, type CarryRequest } from '../../shared/scenario/carry-over';
import { loadSnapshot, loadWithBulk } from '../model/load';
import type { ModelRecipe } from '../job';
import { termsSchema } from '../../shared/model/terms';
import { unitsSchema } from '../../shared/model/units';
import type { Heading } from '../../shared/scenario/heading';

const attributes = z.record(z.string(), attributeValueSchema).optional();

const nodeSchema: z.ZodType<NetworkNode> = z.object({
  id: idSchema,
  label: z.string().optional(),
  demand: amountSchema.optional(),
  cost: amountSchema.optional(),
  candidate: z.boolean().optional(),
  required: z.boolean().optional(),
  supply: amountSchema.optional(),
  handling: amountSchema.optional(),
  lon: z.number().optional(),
  lat: z.number().optional(),
  x: z.number().optional(),
  y: z.number().optional(),
  attributes,
});

const linkSchema: z.ZodType<NetworkLink> = newLinkSchema.extend({ attributes });

const headingSchema = z.object({
  name: z.string(),
  description: z.string().optional(),
  directed: z.boolean(),
  terms: termsSchema.optional(),
  units: unitsSchema.optional(),
});

/** Whether a network keeps the promises of its type. Item by item, so that no second copy of it is made. */
function isWellFormed(network: Network): boolean {
  const { nodes, links } = network;
  if (!headingSchema.safeParse(network).success || !Array.isArray(nodes) || !Array.isArray(links)) return false;
  if (!nodes.every((node) => nodeSchema.safeParse(node).success)) return false;
  if (!links.every((link) => linkSchema.safeParse(link).success)) return false;
  const nodeIndex = indexById(nodes);
  return (
    nodeIndex.size === nodes.length &&
    indexById(links).size === links.length &&
    nodes.every((node) => !(node.required && node.candidate === false)) &&
    links.every((link) => nodeIndex.has(link.source) && nodeIndex.has(link.target))
  );
}

export const projectJobs = {
  /** Whether a network from a project file, which may come from anyone, is what the file says it is. */
  isSoundNetwork({ recipe, nodeCount }: { recipe: ModelRecipe; nodeCount: number }): boolean {
    if (createHash('sha256').update(recipe.bytes).digest('hex') !== recipe.snapshot) return false;
    try {
      const network = loadSnapshot(recipe);
      if (!isWellFormed(network) || network.nodes.length !== nodeCount) return false;
      applyEdits(network, recipe.edits);
      return true;
    } catch {
      return false;
    }
  },

  importedHeading({ recipe }: { recipe: ModelRecipe }): Heading {
    const { terms, units } = loadSnapshot(recipe);
    return { terms, units };
  },

  /** `bytes` is the network that is to replace the recipe's. */
  carryOver({
    recipe,
    bytes,
    ...request
  }: { recipe: ModelRecipe; bytes: Uint8Array } & Pick<CarryRequest, 'scenarios' | 'keepCorrections'>): CarriedOver {
    return carryOver({ ...request, before: loadSnapshot(recipe), edits: recipe.edits, after: decodeSnapshot(bytes) });
  },

  /** Throws `bad-input` unless every correction applies. `bulk` is the JSON of those that come before the recipe's. */
  checkEdits({ recipe, bulk }: { recipe: ModelRecipe; bulk: string }): null {
    applyEdits(loadWithBulk(recipe, bulk), recipe.edits);
    return null;
  },
};
