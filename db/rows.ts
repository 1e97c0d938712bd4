import { z } from 'zod';
import { networkEditSchema } from '../shared/model/edits';
import type { NetworkInfo, Run, Scenario } from '../shared/project';
import { RecentValues } from '../shared/recent-values';
import { ruleSchema } from '../shared/scenario/rule';
import { termNameSchema } from '../shared/model/terms';
import { fits, isInfeasible, type Outcome } from '../shared/result';
import { provenBy, proveStanding } from '../shared/verdict';

// A project file may come from anyone, so each row is checked as it is read.

const json = <Value>(schema: z.ZodType<Value>): z.ZodType<Value> =>
  z
    .string()
    .transform((text): unknown => JSON.parse(text))
    .pipe(schema);

const REMEMBERED_LISTS = 8;

/** A list can hold a large paste, and is read several times for each edit. Its items are shared, and never changed. */
function rememberedList<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  const list = json(z.array(item));
  const recent = new RecentValues<Item[]>(REMEMBERED_LISTS);
  return z.string().transform((text) => [...recent.get(text, () => list.parse(text))]);
}

const id = z.number().int().positive();
const texts = z.array(z.string());
const edits = rememberedList(networkEditSchema);
const rules = rememberedList(ruleSchema);
const placement = z.looseObject({ sources: texts, cost: z.number() });

const outcome = z.union([
  z.looseObject({
    infeasible: z.literal(true),
    unmetDemand: z.number(),
    regions: z.array(z.looseObject({ nodes: texts, shortfall: z.number(), links: texts })),
    reason: z.string().optional(),
    term: termNameSchema.optional(),
    outOfReach: texts.optional(),
    leastReach: z.number().optional(),
    leastSites: z.number().optional(),
    mostSites: z.number().optional(),
  }),
  placement
    .extend({
      infeasible: z.never().optional(),
      cost: z.number().nullable(),
      algorithm: z.string(),
      seconds: z.number(),
      stretch: z.number().nullable(),
      lowerBound: z.number(),
      optimal: z.boolean(),
      guarantee: z.string().nullable(),
      repaired: placement.optional(),
      overloadedLinks: texts.optional(),
      width: z.number().optional(),
      alternatives: z.array(placement).optional(),
      trace: z.array(z.object({ seconds: z.number(), cost: z.number(), lowerBound: z.number() })).optional(),
      notes: texts.optional(),
      doubtful: z.literal(true).optional(),
      gap: z.number().nullable().optional(),
      fits: z.boolean().optional(),
      violations: texts.optional(),
      costs: z.object({ sites: z.number(), transport: z.number(), handling: z.number(), unmet: z.number() }).nullish(),
      unmetDemand: z.number().optional(),
      service: z.object({ mean: z.number(), longest: z.number(), beyondReach: z.number().optional() }).optional(),
    })
    .refine(({ cost, fits }) => cost !== null || fits === false),
]);

export const projectRow = z.object({ name: z.string() });

export const networkRow: z.ZodType<NetworkInfo> = z
  .object({ id, name: z.string(), snapshot: z.string(), edits, baseline: json(texts.nullable()) })
  .transform(({ baseline, ...rest }) => ({ ...rest, ...(baseline && { baseline }) }));

export const solverChoiceRow = z.object({ algorithm: z.string(), parameters: json(z.record(z.string(), z.number())) });

export const scenarioRow: z.ZodType<Scenario> = z
  .object({ id, network_id: id, name: z.string(), note: z.string(), rules })
  .transform(({ network_id, ...rest }) => ({ ...rest, networkId: network_id }));

/** Runs of format 1 were stored without their gap. Whether they are optimal stays as it was decided. */
function withGap(stored: Outcome): Outcome {
  if (isInfeasible(stored) || stored.gap !== undefined) return stored;
  return { ...stored, gap: fits(stored) ? proveStanding(stored.cost, provenBy(stored)).gap : null };
}

export type StoredRun = Omit<Run, 'outOfDate'>;

export const runRow: z.ZodType<StoredRun> = z
  .object({
    id,
    scenario_id: id,
    algorithm: z.string(),
    name: z.string(),
    parameters: json(z.record(z.string(), z.number())),
    created_at: z.iso.datetime(),
    snapshot: z.string(),
    edits,
    rules,
    outcome: json(outcome),
  })
  .transform(({ scenario_id, created_at, name, snapshot, edits, rules, outcome, ...rest }) => ({
    ...rest,
    ...(name !== '' && { name }),
    outcome: withGap(outcome),
    scenarioId: scenario_id,
    createdAt: created_at,
    inputs: { snapshot, edits, rules },
  }));

export const inapplicableRow = z.object({
  id,
  scenario_id: id,
  algorithm: z.string(),
  reason: z.string(),
  snapshot: z.string(),
  edits,
  rules,
});
