import { z } from 'zod';
import { formatNumber } from '../format';

const amount = z.number().nonnegative();
const count = z.number().int().nonnegative();

/** What a plan is asked for besides meeting demand within capacities. The keys are a public contract. */
export const termsSchema = z.object({
  /** Money for a unit over one of a link's `unitCost`, or else `length`. If absent, handling does not count either. */
  transportRate: amount.optional(),
  /** A node is served only if an open site lies within this distance, and no longer link is used. */
  reach: amount.optional(),
  /** Required sites count towards both limits. */
  minSites: count.optional(),
  maxSites: count.optional(),
  /** Money for a unit of demand that goes unserved. If absent, all demand must be met. */
  unmetPenalty: amount.optional(),
});

export type Terms = z.infer<typeof termsSchema>;
export const termNameSchema = termsSchema.keyof();
export type TermName = z.infer<typeof termNameSchema>;
export const termNames: readonly TermName[] = termNameSchema.options;

export const termLabels: Record<TermName, string> = {
  transportRate: 'Transport rate',
  reach: 'Distance limit',
  minSites: 'Least sites',
  maxSites: 'Most sites',
  unmetPenalty: 'Penalty for unmet demand',
};

export const countsSites = (term: TermName): boolean => term === 'minSites' || term === 'maxSites';

export const termsInForce = (terms: Terms | undefined): TermName[] =>
  termNames.filter((term) => terms?.[term] !== undefined);

export const hasTerms = (terms: Terms | undefined): terms is Terms => termsInForce(terms).length > 0;

/** Why `value` will not do for `term`, as a sentence that names the term; null if it will. */
export function faultOfTerm(term: TermName, value: unknown): string | null {
  if (termsSchema.shape[term].safeParse(value).success) return null;
  const wanted = countsSites(term) ? 'a whole number' : 'a number';
  const given = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return `${term} must be ${wanted} that is 0 or more, not ${given.slice(0, 60)}.`;
}

/** Why the terms contradict each other; null if they do not. */
export function contradictionIn({ minSites, maxSites }: Terms): string | null {
  if (minSites === undefined || maxSites === undefined || minSites <= maxSites) return null;
  return `minSites (${formatNumber(minSites)}) is above maxSites (${formatNumber(maxSites)}): no number of sites is both.`;
}

const KEY_IN_BRACKETS = new RegExp(` \\((${termNames.join('|')})\\)`, 'g');

/** The verifier's sentences name a term's key, as in "at most 4 may open (maxSites)", for those who write JSON. */
export const withoutTermKeys = (sentence: string): string => sentence.replace(KEY_IN_BRACKETS, '');
