import type { ReportFile, ReportRequest } from '../reports/request';
import { rulesForToday } from '../../shared/baseline';
import type { JobContext, ModelRecipe } from '../job';
import { loadModel } from '../model/load';
import { idsNamed } from '../solving/grade-given';

export const reportJobs = {
  /** Loaded on first use, so that a thread which only solves never sets it up. */
  makeReport: async (request: ReportRequest, job: JobContext): Promise<ReportFile> =>
    (await import('../reports')).makeReport(request, job),

  /** The ids of the sites that `--baseline` names. */
  todaysSites({ recipe, names }: { recipe: ModelRecipe; names: string[] }): string[] {
    const model = loadModel({ ...recipe, rules: rulesForToday(recipe.rules) });
    return names.flatMap((name) => idsNamed(model, name, '--baseline'));
  },
};
