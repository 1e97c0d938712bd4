/** A planner's goals: presets of terms, and for the covering goals of what a site costs. */
import { z } from 'zod';
import { hasTerms, type Terms } from '../model/terms';

export const goalSchema = z.enum(['cheapest-sites', 'total-cost', 'best-sites', 'fewest-sites', 'most-covered']);
export type Goal = z.infer<typeof goalSchema>;

export const goalLabels: Record<Goal, string> = {
  'cheapest-sites': 'Cheapest sites',
  'total-cost': 'Lowest total cost',
  'best-sites': 'The best N sites',
  'fewest-sites': 'Fewest sites within a distance',
  'most-covered': 'Most demand covered by N sites',
};

/** What every site costs under a goal that counts sites or demand in place of money. */
export const siteCostUnder: Partial<Record<Goal, number>> = { 'fewest-sites': 1, 'most-covered': 0 };

/** The goal that a network's own terms amount to. Terms alone never change what sites cost. */
export function goalOfTerms(terms: Terms | undefined): Goal {
  if (!hasTerms(terms) || terms.transportRate === undefined) return 'cheapest-sites';
  return terms.maxSites !== undefined && terms.minSites === terms.maxSites ? 'best-sites' : 'total-cost';
}
