/** Which terms each analysis honours, and what it says of those that it cannot. */
import { termsInForce, type TermName, type Terms } from '../model/terms';
import type { Question } from './types';

/** The answer is true under the term. Anything else is the sentence that says why it is not. */
const HONOURED = true;

type Declaration = Record<TermName, typeof HONOURED | string>;

const ALL: Declaration = {
  transportRate: HONOURED,
  reach: HONOURED,
  minSites: HONOURED,
  maxSites: HONOURED,
  unmetPenalty: HONOURED,
};

const SERVED_ONLY = 'The penalty for unmet demand is not weighed: only the demand that this plan serves is looked at.';
const LIMITS_REPLACED = 'The limit on the number of sites is set aside, so that other numbers can be tried.';

const declarations: Record<Question, Declaration> = {
  reasons: {
    ...ALL,
    minSites: 'Closing a site is priced even where it would leave fewer sites than the least allowed.',
  },
  siteCounts: { ...ALL, minSites: LIMITS_REPLACED, maxSites: LIMITS_REPLACED },
  distances: ALL,
  failures: ALL,
  safety: {
    ...ALL,
    transportRate: 'Backup sites are chosen by their own cost, without transport. The total shown includes it.',
    maxSites: 'Backup sites are added even beyond the most sites allowed.',
    unmetPenalty: SERVED_ONLY,
  },
  headroom: { ...ALL, unmetPenalty: SERVED_ONLY },
  sweep: ALL,
  futures: ALL,
  budget: {
    ...ALL,
    transportRate: 'The budget pays for sites only: transport and handling are not counted.',
    minSites: LIMITS_REPLACED,
    maxSites: LIMITS_REPLACED,
    unmetPenalty: 'The penalty for unmet demand is not counted: all demand that can be served is.',
  },
  upgrades: {
    ...ALL,
    transportRate: 'Links are chosen by the capacity added. The change in transport and handling is not counted.',
    minSites: 'A site is taken away even where that leaves fewer sites than the least allowed.',
    unmetPenalty: SERVED_ONLY,
  },
};

/** The terms in force that an analysis does not honour. */
export const termsLeftOut = (question: Question, terms: Terms | undefined): TermName[] =>
  termsInForce(terms).filter((term) => declarations[question][term] !== HONOURED);

/** What an analysis says about them. */
export function explainTermsLeftOut(question: Question, terms: readonly TermName[]): string[] {
  const sentences = terms.map((term) => declarations[question][term]);
  return [...new Set(sentences.filter((sentence) => sentence !== HONOURED))];
}
