import { showsDistances } from '../model/link-figures';
import type { Network } from '../model/network';
import { hasTerms } from '../model/terms';
import type { Question } from './types';

/** As a heading. */
export const QUESTION_TITLES: Record<Question, string> = {
  reasons: 'Why this site?',
  siteCounts: 'How many sites?',
  distances: 'How far is demand from its site?',
  failures: 'What if a site or a link fails?',
  safety: 'Which backup sites would cover a failure?',
  headroom: 'How much growth can these sites take?',
  sweep: 'Which sites, if the forecast is wrong?',
  futures: 'Which sites suit every scenario?',
  budget: 'What will the budget buy?',
  upgrades: 'Build a site or widen a link?',
};

/** On a button, under its group. */
export const QUESTION_LABELS: Record<Question, string> = {
  reasons: 'Each site',
  siteCounts: 'Number of sites',
  distances: 'Distances',
  failures: 'Losses',
  safety: 'Backup sites',
  headroom: 'Room to grow',
  sweep: 'Re-plan by forecast',
  futures: 'One plan for all scenarios',
  budget: 'Smaller budget',
  upgrades: 'Wider links instead',
};

/** What a planner asks, and the analyses that answer it, in the order in which they are shown. */
export const QUESTION_GROUPS: readonly { label: string; questions: readonly Question[] }[] = [
  { label: 'Why this plan?', questions: ['reasons', 'siteCounts', 'distances'] },
  { label: 'What if it fails?', questions: ['failures', 'safety'] },
  { label: 'Will it last?', questions: ['headroom', 'sweep', 'futures'] },
  { label: 'Can we spend less?', questions: ['budget', 'upgrades'] },
];

/** Those that one network and one placement answer. The others solve further networks. */
export const PLACEMENT_QUESTIONS = [
  'reasons',
  'headroom',
  'failures',
  'safety',
  'budget',
  'upgrades',
  'distances',
] as const;
export type PlacementQuestion = (typeof PLACEMENT_QUESTIONS)[number];

export const QUESTIONS = [...PLACEMENT_QUESTIONS, 'sweep', 'futures', 'siteCounts'] as const satisfies Question[];

/** Whether a question is worth asking of this network when nobody has named it. */
export function appliesTo(question: Question, network: Network): boolean {
  const { terms, links } = network;
  if (question === 'siteCounts') return terms?.transportRate !== undefined || terms?.unmetPenalty !== undefined;
  if (question === 'distances') return showsDistances(network);
  if (question === 'budget') return terms?.transportRate === undefined;
  if (question === 'upgrades') return !hasTerms(terms) || links.some((link) => link.capacity !== null);
  return true;
}

export const DEFAULT_SEARCH_SECONDS = 3;
export const MOST_SEARCH_SECONDS = 3600;
/** The parts of an analysis that have a definite end are cut short only after this many times the search time. */
export const EXACT_TIME_FACTOR = 6;

export interface AnalysisOptions {
  /** The time that each open-ended search may take. */
  seconds?: number;
  seed?: number;
  budget?: number;
  siteCount?: number;
}
