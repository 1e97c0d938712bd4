import type { ReportFile, ReportRequest } from '../reports/request';
import type { JobContext } from '../job';

export const reportJobs = {
  /** Loaded on first use, so that a thread which only solves never sets it up. */
  makeReport: async (request: ReportRequest, job: JobContext): Promise<ReportFile> =>
    (await import('../reports')).makeReport(request, job),
};
