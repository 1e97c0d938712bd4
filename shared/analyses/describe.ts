import type { Network } from '../model/network';
import { QUESTION_GROUPS, QUESTION_TITLES } from './questions';
import type { Section } from './section';
import { describeBudget } from './sections/budget';
import { describeDistances } from './sections/distances';
import { describeFailures, describeWorstFailure } from './sections/failures';
import { describeFutures } from './sections/futures';
import { describeGrowth, describeHeadroom } from './sections/headroom';
import { describeReasons } from './sections/reasons';
import { describeSafety } from './sections/safety';
import { describeSiteCounts } from './sections/site-counts';
import { describeSwaps } from './sections/swaps';
import { describeSweep } from './sections/sweep';
import { describeUpgrades } from './sections/upgrades';
import { sentences, wordingOf, type SectionBody, type Setting, type Wording } from './sections/wording';
import { explainTermsLeftOut } from './terms';
import type { Analyses, Answers, Question } from './types';

const describers: { [Name in Question]: (answer: Answers[Name], wording: Wording) => SectionBody } = {
  reasons: (answer, wording) => (wording.placement.costs ? describeSwaps : describeReasons)(answer, wording),
  siteCounts: describeSiteCounts,
  distances: describeDistances,
  headroom: describeHeadroom,
  failures: describeFailures,
  safety: describeSafety,
  budget: describeBudget,
  upgrades: describeUpgrades,
  sweep: describeSweep,
  futures: describeFutures,
};

function describeAnswer<Name extends Question>(question: Name, answers: Partial<Answers>, wording: Wording): Section[] {
  const answer: Answers[Name] | undefined = answers[question];
  if (!answer) return [];
  const body = describers[question](answer, wording);
  const caveats = [...body.caveats, ...explainTermsLeftOut(question, answer.ignoredTerms ?? [])];
  return [{ question, title: QUESTION_TITLES[question], ...body, caveats }];
}

/** A section for each question that was asked. */
export function describeAnalyses(analyses: Analyses, network: Network, setting: Setting = {}): Section[] {
  const wording = wordingOf(analyses.placement, network, setting);
  const inOrder = QUESTION_GROUPS.flatMap(({ questions }) => questions);
  return inOrder.flatMap((question) => describeAnswer(question, analyses, wording));
}

/** The worst single failure and the room for growth, from whichever of the two was asked. */
export function describeMainRisk(
  { failures, headroom, placement }: Analyses,
  network: Network,
  setting: Setting = {},
): string {
  const wording = wordingOf(placement, network, setting);
  return sentences(
    failures && describeWorstFailure(failures, wording),
    headroom && describeGrowth(headroom, wording),
  ).join(' ');
}
