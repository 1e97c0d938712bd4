/** Terms and goals as a planner would say them. */
import { counted, formatAsTyped } from '../format';
import { multiply, subtract } from '../model/decimal';
import { termLabels, termsInForce, type TermName, type Terms } from '../model/terms';
import type { Units } from '../model/units';
import { goalLabels } from './goals';
import type { GoalChange, TermChange } from './rule';

const distanceIn = (distance: number, units?: Units): string =>
  units?.distance ? `${formatAsTyped(distance)} ${units.distance}` : `a distance of ${formatAsTyped(distance)}`;

const phrases: Record<TermName, (value: number, units?: Units) => string> = {
  transportRate: (rate) => `transport rate ${formatAsTyped(rate)}`,
  reach: (reach, units) => `within ${distanceIn(reach, units)}`,
  minSites: (sites) => `at least ${counted(sites, 'site')}`,
  maxSites: (sites) => `at most ${counted(sites, 'site')}`,
  unmetPenalty: (penalty) => `unmet demand costs ${formatAsTyped(penalty)} a unit`,
};

const withoutTerm: Record<TermName, string> = {
  transportRate: 'Transport is not priced',
  reach: 'No distance limit',
  minSites: 'No least number of sites',
  maxSites: 'No limit on the number of sites',
  unmetPenalty: 'All demand must be met',
};

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A phrase for each term in force: "transport rate 0.02", "within 250 km", "exactly 4 sites". */
export function describeTerms(terms: Terms | undefined = {}, units?: Units): string[] {
  const exact = terms.maxSites !== undefined && terms.minSites === terms.maxSites;
  return termsInForce(terms).flatMap((term) => {
    const value = terms[term] as number;
    if (exact && term === 'minSites') return [];
    return exact && term === 'maxSites' ? `exactly ${counted(value, 'site')}` : phrases[term](value, units);
  });
}

export function describeTermChange({ term, operation, value }: TermChange, units?: Units): string {
  if (value === null) return withoutTerm[term];
  if (operation === 'set') return capitalised(phrases[term](value, units));
  const signed = (change: number): string => `${change < 0 ? '−' : '+'}${formatAsTyped(Math.abs(change))}`;
  if (operation === 'add') return `${termLabels[term]} ${signed(value)}`;
  return `${term === 'transportRate' ? 'Transport' : termLabels[term]} ${signed(multiply(subtract(value, 1), 100))}%`;
}

/** "The best 4 sites, transport rate 0.02". */
export function describeGoal({ goal, terms }: Omit<GoalChange, 'kind'>, units?: Units): string {
  const { reach, minSites, maxSites, unmetPenalty, transportRate } = terms;
  const sentence = (opening: string, rest: Terms): string => [opening, ...describeTerms(rest, units)].join(', ');
  if (goal === 'best-sites' && maxSites !== undefined) {
    return sentence(maxSites === 1 ? 'The best site' : `The best ${counted(maxSites, 'site')}`, {
      transportRate,
      reach,
      unmetPenalty,
    });
  }
  if (goal === 'fewest-sites' && reach !== undefined) {
    return sentence(`Fewest sites within ${distanceIn(reach, units)}`, { ...terms, reach: undefined });
  }
  if (goal === 'most-covered' && maxSites !== undefined) {
    return sentence(`Most demand covered by ${counted(maxSites, 'site')}`, { transportRate, reach, minSites });
  }
  return sentence(goalLabels[goal], terms);
}
