import type { Question } from './types';

export const QUESTION_TITLES: Record<Question, string> = {
  reasons: 'Why this site?',
  headroom: 'How long will it last?',
  failures: 'What if something fails?',
  safety: 'Can we make it safe?',
  budget: 'What will the budget buy?',
  upgrades: 'Build a site or widen a link?',
  sweep: 'What if the forecast is wrong?',
  futures: 'One plan for several futures?',
};

/** Those that one network and one placement answer. The other two solve further networks. */
export const PLACEMENT_QUESTIONS = ['reasons', 'headroom', 'failures', 'safety', 'budget', 'upgrades'] as const;
export type PlacementQuestion = (typeof PLACEMENT_QUESTIONS)[number];

export const QUESTIONS = [...PLACEMENT_QUESTIONS, 'sweep', 'futures'] as const satisfies readonly Question[];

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
