import { z } from 'zod';
import { CSV_TABLES, MOST_REPORT_RUNS, REPORT_FORMATS } from '../reports/formats';
import { call, fileToken, rowId, taskId } from './call';

export const reportCalls = {
  /** Several runs make a comparison, whose subject is the best run in the first one's scenario. */
  'report:export': call<{ warnings: string[] }>()(
    z.object({
      taskId,
      runIds: z.array(rowId).min(1).max(MOST_REPORT_RUNS),
      format: z.enum(REPORT_FORMATS),
      /** Without them the report still has failures and headroom, which its first page needs. */
      allAnalyses: z.boolean(),
      /** Solves again at lower and higher demand. */
      sweep: z.boolean(),
      /** Solves again with fewer and more sites, where transport or unmet demand has a price. */
      siteCounts: z.boolean().optional(),
      /** For a CSV file. */
      table: z.enum(CSV_TABLES).optional(),
      target: fileToken,
    }),
  ),
};
