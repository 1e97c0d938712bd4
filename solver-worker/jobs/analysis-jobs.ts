import { appliesTo, QUESTIONS, type AnalysisOptions, type PlacementQuestion } from '../../shared/analyses/questions';
import { analysesText } from '../analyses/text';
import type { Analyses, Futures, PricedPlacement, Question } from '../../shared/analyses/types';
import { isCandidate } from '../../shared/model/network';
import type { Terms } from '../../shared/model/terms';
import { cheapestFitting } from '../analyses/cheapest-fitting';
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

/** What the main process, which reads no network, must know of one to plan its analyses. */
export interface NetworkOutline {
  terms?: Terms;
  candidateCount: number;
  applicable: Question[];
}

export const analysisJobs = {
  outlineNetwork({ source }: { source: ModelSource }): NetworkOutline {
    const { network } = loadModel(source);
    return {
      terms: network.terms,
      candidateCount: network.nodes.filter(isCandidate).length,
      applicable: QUESTIONS.filter((question) => appliesTo(question, network)),
    };
  },

  cheapestFitting: ({ source, placements }: { source: ModelSource; placements: string[][] }): PricedPlacement | null =>
    cheapestFitting(loadModel(source), placements),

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
    analysesText(analyses, loadModel(source).network, source.rules),
};
