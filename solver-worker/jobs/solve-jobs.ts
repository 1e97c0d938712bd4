import { BY_HAND } from '../../shared/algorithms/algorithm';
import type { Outcome, PlacementCheck, Result } from '../../shared/result';
import { loadModel } from '../model/load';
import { sitesOf } from '../model/sites';
import { findInfeasibility } from '../verify/infeasibility';
import { checkSites } from '../verify/verify';
import { gradeGiven } from '../solving/grade-given';
import { grade } from '../solving/grade';
import type { JobContext, ModelRecipe } from '../job';
import { runSolver, solveModel, type SolveRequest } from '../solving/run-solver';

type SolveInput = SolveRequest & { recipe: ModelRecipe };

interface PlacementInput {
  recipe: ModelRecipe;
  sources: string[];
}

export const solveJobs = {
  solve: (input: SolveInput, job: JobContext): Promise<Outcome> => solveModel(loadModel(input.recipe), input, job),

  /** One of the further threads of an anytime run. What it finds goes to the team's board. */
  async assist(input: SolveInput, job: JobContext): Promise<null> {
    const model = loadModel(input.recipe);
    if (!findInfeasibility(model)) await runSolver(model, input, job);
    return null;
  },

  gradeByHand({ recipe, sources }: PlacementInput): Outcome {
    const model = loadModel(recipe);
    const { sites } = sitesOf(model, sources);
    return findInfeasibility(model) ?? grade(model, BY_HAND, { sites, lowerBound: 0, guarantee: null }, 0);
  },

  gradeGiven: ({ recipe, names }: { recipe: ModelRecipe; names: string[] }): Result =>
    gradeGiven(loadModel(recipe), names),

  checkPlacement({ recipe, sources }: PlacementInput): PlacementCheck & { ignored: string[] } {
    const model = loadModel(recipe);
    const { sites, ignored } = sitesOf(model, sources);
    return { ...checkSites(model, sites), ignored };
  },
};
