import type { Model } from '../../model/model';
import { costOfSites } from '../../model/problem';
import { isPricedTruly } from '../../solving/rounding';
import { toPlacement } from '../../verify/verify';

/** A search's bound in money. As for a run, `sites` that meet it are proven if rounding their costs changed nothing. */
export function boundInMoney(model: Model, sites: readonly number[], units: number): number {
  const { cost } = toPlacement(model, sites);
  const isMet = units >= costOfSites(model.problem, sites) && isPricedTruly(model, sites, cost);
  return isMet ? cost : model.money(units);
}
