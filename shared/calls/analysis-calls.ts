import { z } from 'zod';
import { MOST_SEARCH_SECONDS, QUESTIONS } from '../analyses/questions';
import type { Analyses } from '../analyses/types';
import { amountSchema } from '../model/edits';
import { call, rowId, taskId } from './call';

const settings = z.object({
  seconds: z.number().positive().max(MOST_SEARCH_SECONDS).optional(),
  budget: amountSchema.optional(),
  siteCount: amountSchema.int().optional(),
  sweep: z
    .object({ field: z.enum(['demand', 'capacity']), from: amountSchema, to: amountSchema, step: amountSchema })
    .optional(),
  siteRange: z
    .object({ from: amountSchema.int(), to: amountSchema.int() })
    .refine(({ from, to }) => from <= to, { message: 'The numbers of sites must run upwards.' })
    .optional(),
  /** For `futures`. The first one's costs apply. */
  scenarioIds: z.array(rowId).max(100).optional(),
});

export type AnalysisSettings = z.infer<typeof settings>;

export const analysisCalls = {
  /** One question about `sources`, in the network that the run saw: its own placement, its repair or an alternative. */
  'analysis:ask': call<Analyses>()(
    z.object({ taskId, runId: rowId, sources: z.array(z.string()), question: z.enum(QUESTIONS), settings }),
  ),
};
