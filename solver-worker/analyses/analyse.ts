import { PLACEMENT_QUESTIONS, type AnalysisOptions, type PlacementQuestion } from '../../shared/analyses/questions';
import { termsLeftOut } from '../../shared/analyses/terms';
import type { AnalysedPlacement, Analyses, Answers } from '../../shared/analyses/types';
import type { JobContext } from '../job';
import type { Model } from '../model/model';
import { flagged } from '../model/problem';
import { settledFor } from '../verify/close-calls';
import { maxFlowFrom } from '../verify/max-flow';
import { checkSites, toPlacement } from '../verify/verify';
import { analyseBudget } from './budget';
import { analyseDistances } from './distances';
import { analyseFailureCosts } from './failure-costs';
import { analyseFailures } from './failures';
import { analyseHeadroom } from './headroom';
import { analyseReasons } from './reasons';
import { analyseSafety } from './safety';
import { startEffort, type Study } from './study';
import { analyseSwaps } from './swaps';
import { analyseUpgrades } from './upgrades';

const analysts: { [Name in PlacementQuestion]: (study: Study, options: AnalysisOptions) => Answers[Name] } = {
  reasons: (study) => (study.model.pricing ? analyseSwaps(study, study.model.pricing) : analyseReasons(study)),
  failures: (study) => (study.model.pricing ? analyseFailureCosts(study, study.model.pricing) : analyseFailures(study)),
  headroom: analyseHeadroom,
  safety: analyseSafety,
  budget: analyseBudget,
  upgrades: analyseUpgrades,
  distances: analyseDistances,
};

function describePlacement(model: Model, sites: readonly number[]): AnalysedPlacement {
  const placement = toPlacement(model, sites);
  const totalDemand = model.amount(model.problem.totalDemand);
  const notes = model.notes.length > 0 && { notes: model.notes };
  if (model.pricing) {
    const { cost, costs, violations, fits, unmetDemand } = checkSites(model, sites);
    return { ...placement, cost, costs, violations, fits, totalDemand, unmetDemand, ...notes };
  }
  const { unmet } = maxFlowFrom(model.problem, sites);
  return { ...placement, fits: unmet === 0, totalDemand, unmetDemand: model.amount(unmet), ...notes };
}

/** Answers the questions about one placement, all of them unless told otherwise. The placement need not fit. */
export function analysePlacement(
  given: Model,
  chosen: readonly number[],
  context: JobContext,
  options: AnalysisOptions & { questions?: readonly PlacementQuestion[] } = {},
): Analyses {
  const open = given.problem.required.slice();
  for (const site of chosen) open[site] = 1;
  const sites = flagged(open);
  const model = settledFor(given, sites);
  const analyses: Analyses = { placement: describePlacement(model, sites) };
  for (const question of options.questions ?? PLACEMENT_QUESTIONS) {
    const answer = analysts[question]({ model, sites, ...startEffort(context, options) }, options);
    if (model.pricing) answer.ignoredTerms = termsLeftOut(question, model.network.terms);
    Object.assign(analyses, { [question]: answer });
  }
  return analyses;
}
