import { z } from 'zod';
import type { SiteNeed } from '../comparison/site-need';
import { call, rowId, taskId } from './call';

export const comparisonCalls = {
  /** Solves the scenario without the site, and sets that against the `cost` of a plan with it. Saves nothing. */
  'site:need': call<SiteNeed>()(
    z.object({ taskId, scenarioId: rowId, site: z.string(), cost: z.number().nonnegative() }),
  ),
};
