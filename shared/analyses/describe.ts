import type { Network } from '../model/network';
import { QUESTION_TITLES, QUESTIONS } from './questions';
import type { Section } from './section';
import { describeBudget } from './sections/budget';
import { describeFailures, describeWorstFailure } from './sections/failures';
import { describeFutures } from './sections/futures';
import { describeGrowth, describeHeadroom } from './sections/headroom';
import { describeReasons } from './sections/reasons';
import { describeSafety } from './sections/safety';
import { describeSweep } from './sections/sweep';
import { describeUpgrades } from './sections/upgrades';
import { namesOf, sentences, type SectionBody, type Wording } from './sections/wording';
import type { Analyses, Answers, Question } from './types';

const describers: { [Name in Question]: (answer: Answers[Name], wording: Wording) => SectionBody } = {
  reasons: describeReasons,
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
  return answer ? [{ question, title: QUESTION_TITLES[question], ...describers[question](answer, wording) }] : [];
}

/** A section for each question that was asked. */
export function describeAnalyses(analyses: Analyses, network: Network): Section[] {
  const wording = { names: namesOf(network), placement: analyses.placement };
  return QUESTIONS.flatMap((question) => describeAnswer(question, analyses, wording));
}

/** The worst single failure and the room for growth, from whichever of the two was asked. */
export function describeMainRisk({ failures, headroom, placement }: Analyses, network: Network): string {
  return sentences(
    failures && describeWorstFailure(failures, { names: namesOf(network), placement }),
    headroom && describeGrowth(headroom),
  ).join(' ');
}
