import { PLACEMENT_QUESTIONS, type AnalysisOptions, type PlacementQuestion } from '../../shared/analyses/questions';
import type { Analyses, Answers } from '../../shared/analyses/types';
import type { JobContext } from '../job';
import type { Model } from '../model/model';
import { flagged } from '../model/problem';
import { settledFor } from '../verify/close-calls';
import { maxFlowFrom } from '../verify/max-flow';
import { toPlacement } from '../verify/verify';
import { analyseBudget } from './budget';
import { analyseFailures } from './failures';
import { analyseHeadroom } from './headroom';
import { analyseReasons } from './reasons';
import { analyseSafety } from './safety';
import { startEffort, type Study } from './study';
import { analyseUpgrades } from './upgrades';

const analysts: { [Name in PlacementQuestion]: (study: Study, options: AnalysisOptions) => Answers[Name] } = {
  reasons: analyseReasons,
  headroom: analyseHeadroom,
  failures: analyseFailures,
  safety: analyseSafety,
  budget: analyseBudget,
  upgrades: analyseUpgrades,
};

/** Answers the questions about one placement, all six unless told otherwise. The placement need not fit. */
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
  const { unmet } = maxFlowFrom(model.problem, sites);
  const analyses: Analyses = {
    placement: {
      ...toPlacement(model, sites),
      fits: unmet === 0,
      totalDemand: model.amount(model.problem.totalDemand),
      unmetDemand: model.amount(unmet),
      ...(model.notes.length > 0 && { notes: model.notes }),
    },
  };
  for (const question of options.questions ?? PLACEMENT_QUESTIONS) {
    const study = { model, sites, ...startEffort(context, options) };
    Object.assign(analyses, { [question]: analysts[question](study, options) });
  }
  return analyses;
}
