import { appliesTo, QUESTIONS, type AnalysisOptions, type PlacementQuestion } from '../../shared/analyses/questions';
import { analysesText } from '../analyses/text';
import type { Analyses, Futures, PricedPlacement, Question } from '../../shared/analyses/types';
import { hasLimitedLinks, showsDistances } from '../../shared/model/link-figures';
import { isCandidate } from '../../shared/model/network';
import type { Terms } from '../../shared/model/terms';
import type { Units } from '../../shared/model/units';
import { cheapestFitting } from '../analyses/cheapest-fitting';
import { analysePlacement } from '../analyses/analyse';
import { planFutures, type Future } from '../analyses/futures';
import { startEffort } from '../analyses/study';
import { loadModel } from '../model/load';
import { sitesOf } from '../model/sites';
import type { JobContext, ModelRecipe } from '../job';

interface AnalyseInput {
  recipe: ModelRecipe;
  sources: string[];
  questions: PlacementQuestion[];
  options: AnalysisOptions;
}

interface FuturesInput {
  scenarios: (Omit<Future, 'network'> & { recipe: ModelRecipe })[];
  options: AnalysisOptions;
}

/** What the main process, which reads no network, must know of one to plan its analyses and word its figures. */
export interface NetworkOutline {
  terms?: Terms;
  units?: Units;
  candidateCount: number;
  applicable: Question[];
  showsDistances: boolean;
  hasLimitedLinks: boolean;
}

export const analysisJobs = {
  outlineNetwork({ recipe }: { recipe: ModelRecipe }): NetworkOutline {
    const { network } = loadModel(recipe);
    return {
      terms: network.terms,
      units: network.units,
      candidateCount: network.nodes.filter(isCandidate).length,
      applicable: QUESTIONS.filter((question) => appliesTo(question, network)),
      showsDistances: showsDistances(network),
      hasLimitedLinks: hasLimitedLinks(network),
    };
  },

  cheapestFitting: ({ recipe, placements }: { recipe: ModelRecipe; placements: string[][] }): PricedPlacement | null =>
    cheapestFitting(loadModel(recipe), placements),

  analyse({ recipe, sources, questions, options }: AnalyseInput, job: JobContext): Analyses {
    const model = loadModel(recipe);
    return analysePlacement(model, sitesOf(model, sources).sites, job, { ...options, questions });
  },

  planFutures({ scenarios, options }: FuturesInput, job: JobContext): Futures {
    const futures = scenarios.map(({ recipe, ...rest }) => ({ ...rest, network: loadModel(recipe).network }));
    return planFutures(futures, startEffort(job, options));
  },

  /** Wording needs the network's names, which only a worker has read. */
  analysesText: ({ recipe, analyses }: { recipe: ModelRecipe; analyses: Analyses }): string =>
    analysesText(analyses, loadModel(recipe).network, recipe.rules),
};
