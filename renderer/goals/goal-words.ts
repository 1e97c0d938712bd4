import { counted, formatAsTyped } from '../../shared/format';
import type { Units } from '../../shared/model/units';
import { formatMoney, oneOf } from '../../shared/quantities';
import { describeTerms } from '../../shared/scenario/describe-terms';
import { goalLabels, type Goal } from '../../shared/scenario/goals';
import type { GoalChoice } from './goal-draft';

export const goalSummaries: Record<Goal, string> = {
  'cheapest-sites': 'Pay least for sites. Transport is free.',
  'total-cost': 'Pay least for sites, transport and handling together.',
  'best-sites': 'Open exactly N, at the lowest total cost.',
  'fewest-sites': 'Have a site near everyone, whatever sites cost.',
  'most-covered': 'Have a site near as much demand as N can reach, whatever they cost.',
};

/** "pallet", or "unit" where the network does not say. */
export const oneUnit = (units: Units = {}): string => (units.amount ? oneOf(units.amount) : 'unit');

/** A goal in a few words, "The best 4 sites", and a phrase for each term that those leave out. */
export function goalWords({ goal, terms }: GoalChoice, units: Units = {}): { title: string; conditions: string[] } {
  const { transportRate, reach, minSites, maxSites, unmetPenalty } = terms;
  const [within] = describeTerms({ reach }, units);
  const rate = transportRate === undefined ? [] : [`transport rate ${formatAsTyped(transportRate)}`];
  const penalty =
    unmetPenalty === undefined ? [] : [`${formatMoney(unmetPenalty, units)} for each ${oneUnit(units)} unmet`];
  const limits = describeTerms({ minSites, maxSites }, units);
  const distance = within ? [within] : [];

  if (goal === 'best-sites' && maxSites !== undefined) {
    const title = maxSites === 1 ? 'The best site' : `The best ${counted(maxSites, 'site')}`;
    return { title, conditions: [...rate, ...distance, ...penalty] };
  }
  if (goal === 'most-covered' && maxSites !== undefined) {
    return { title: `Most demand covered by ${counted(maxSites, 'site')}`, conditions: [...distance, ...rate] };
  }
  if (within && (goal === 'fewest-sites' || goal === 'cheapest-sites')) {
    const title = `${goal === 'fewest-sites' ? 'Fewest' : 'Cheapest'} sites ${within}`;
    return { title, conditions: [...rate, ...limits, ...penalty] };
  }
  return { title: goalLabels[goal], conditions: [...rate, ...distance, ...limits, ...penalty] };
}
