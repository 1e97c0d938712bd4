import { describeAnalyses } from '../../shared/analyses/describe';
import type { AnalysisOptions, PlacementQuestion } from '../../shared/analyses/questions';
import { analysesText } from '../analyses/text';
import type { Analyses, Futures } from '../../shared/analyses/types';
import { analysePlacement } from '../analyses/analyse';
import { planFutures, type Future } from '../analyses/futures';
import { startEffort } from '../analyses/study';
import { loadModel } from '../model/load';
import { sitesOf } from '../model/sites';
import type { JobContext, ModelSource } from '../job';

interface AnalyseInput {
  source: ModelSource;
  sources: string[];
  questions: PlacementQuestion[];
  options: AnalysisOptions;
}

interface FuturesInput {
  scenarios: (Omit<Future, 'network'> & { source: ModelSource })[];
  options: AnalysisOptions;
}

export const analysisJobs = {
  analyse({ source, sources, questions, options }: AnalyseInput, job: JobContext): Analyses {
    const model = loadModel(source);
    return analysePlacement(model, sitesOf(model, sources).sites, job, { ...options, questions });
  },

  planFutures({ scenarios, options }: FuturesInput, job: JobContext): Futures {
    const futures = scenarios.map(({ source, ...rest }) => ({ ...rest, network: loadModel(source).network }));
    return planFutures(futures, startEffort(job, options));
  },

  /** Wording needs the network's names, which only a worker has read. */
  analysesText: ({ source, analyses }: { source: ModelSource; analyses: Analyses }): string =>
    analysesText(analyses.placement, describeAnalyses(analyses, loadModel(source).network)),
};
