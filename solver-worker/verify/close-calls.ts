/** A close call is a placement that fits with amounts rounded in its favour, and not with them rounded against it. */
import type { Model } from '../model/model';
import { exactCuts } from './exact-flow';
import { placementFits, type Cut } from './max-flow';

/** What the exact flow finds of a close call, and null for any other placement. */
export function cutsOfCloseCall(model: Model, sites: readonly number[]): Cut[] | null {
  const { problem, lenient } = model;
  const isClose = lenient !== problem && !placementFits(problem, sites) && placementFits(lenient, sites);
  return isClose ? exactCuts(model, sites) : null;
}

/** Whether `sites` meet every demand, on the amounts exactly as they were typed. */
export function fitsExactly(model: Model, sites: readonly number[]): boolean {
  if (placementFits(model.problem, sites)) return true;
  return model.lenient !== model.problem && placementFits(model.lenient, sites) && exactCuts(model, sites).length === 0;
}

/**
 * The model in which to work out the figures of `sites`: its `problem` carries them exactly when the real amounts do.
 * A demand that equals its lane's capacity thus fits, however many digits the two have.
 */
export function settledFor(model: Model, sites: readonly number[]): Model {
  return cutsOfCloseCall(model, sites)?.length === 0 ? { ...model, ...model.inFavour, problem: model.lenient } : model;
}
