/** The goal form: which figures each goal asks for, and the terms that they come to. */
import type { Network } from '../../shared/model/network';
import { termNames, type Terms } from '../../shared/model/terms';
import { goalOfTerms, siteCostUnder, type Goal } from '../../shared/scenario/goals';
import { goalIn, type Rule } from '../../shared/scenario/rule';

export interface GoalChoice {
  goal: Goal;
  terms: Terms;
}

/** `siteCount` is the N of the goals that have one. */
export type GoalField = keyof Terms | 'siteCount';

/** Holds every goal's figures, so that trying another goal and coming back loses none. Null is blank. */
export type GoalDraft = { goal: Goal } & Record<GoalField, number | null>;

export const goalFields: Record<Goal, { needed: GoalField[]; optional: GoalField[] }> = {
  'cheapest-sites': { needed: [], optional: ['reach', 'unmetPenalty', 'minSites', 'maxSites'] },
  'total-cost': { needed: ['transportRate'], optional: ['reach', 'unmetPenalty', 'minSites', 'maxSites'] },
  'best-sites': { needed: ['siteCount', 'transportRate'], optional: ['reach', 'unmetPenalty'] },
  'fewest-sites': { needed: ['reach'], optional: [] },
  'most-covered': { needed: ['siteCount', 'reach'], optional: [] },
};

const WHEN_BLANK: Partial<Record<GoalField, string>> = {
  siteCount: 'Enter the number of sites.',
  transportRate: 'Enter a transport rate.',
  reach: 'Enter a distance.',
};

/** The two covering goals count sites or demand, whatever the sites cost. */
export const isCovering = (goal: Goal): boolean => siteCostUnder[goal] !== undefined;

/** What a scenario asks for. `network` is the one that `rules` have made. */
export function goalOf({ terms = {} }: Pick<Network, 'terms'>, rules: readonly Rule[]): GoalChoice {
  const named = goalIn(rules)?.goal;
  return { goal: named && isCovering(named) ? named : goalOfTerms(terms), terms };
}

/** `spareRate` is offered to a goal that needs a rate, where the present one has none. */
export function draftOf({ goal, terms }: GoalChoice, spareRate?: number): GoalDraft {
  const asks = (field: GoalField): boolean => goalFields[goal].optional.includes(field);
  return {
    goal,
    transportRate: terms.transportRate ?? spareRate ?? null,
    reach: terms.reach ?? null,
    siteCount: terms.maxSites ?? null,
    minSites: (asks('minSites') ? terms.minSites : null) ?? null,
    maxSites: (asks('maxSites') ? terms.maxSites : null) ?? null,
    unmetPenalty: (asks('unmetPenalty') ? terms.unmetPenalty : null) ?? null,
  };
}

/** The goal as filled in, or what it still lacks. */
export function readDraft(draft: GoalDraft): GoalChoice | { fault: string } {
  const { goal, siteCount } = draft;
  const { needed, optional } = goalFields[goal];
  const blank = needed.find((field) => draft[field] === null);
  if (blank) return { fault: WHEN_BLANK[blank] as string };

  const terms: Terms = {};
  for (const term of termNames) {
    const value = draft[term];
    if (value !== null && (needed.includes(term) || optional.includes(term))) terms[term] = value;
  }
  if (goal === 'best-sites') Object.assign(terms, { minSites: siteCount, maxSites: siteCount });
  if (goal === 'most-covered') Object.assign(terms, { maxSites: siteCount, unmetPenalty: 1 });
  if ((terms.minSites ?? 0) > (terms.maxSites ?? Infinity)) {
    return { fault: 'The least number of sites is above the most.' };
  }
  return { goal, terms };
}
