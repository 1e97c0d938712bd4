/** What the forecast and the numbers of sites have in common: a series of solved networks. */
import { costPartLabels, costPartsIn } from '../../cost-parts';
import { describeStanding } from '../../verdict';
import type { SolvedStep } from '../steps';
import type { Step } from '../types';
import type { ColumnOf } from './layout';
import { sentences, type Wording } from './wording';

export const isSolved = <Each extends Step>(step: Each): step is Each & SolvedStep => step.status === 'solved';

export const ifSolved =
  (cell: (step: SolvedStep) => string | number | undefined) =>
  (step: Step): string | number =>
    (isSolved(step) ? cell(step) : undefined) ?? '';

export function describeProof(step: Step, { amount }: Wording): string {
  if (step.status === 'unsolved') return step.reason;
  if (step.status === 'infeasible') {
    return step.unmetDemand > 0 ? `Nothing fits: ${amount(step.unmetDemand)} unmet` : 'Nothing fits';
  }
  const standing = describeStanding(step);
  return step.rushed ? `${standing}; cut short` : standing;
}

export function stepCaveats(steps: readonly Step[]): string[] {
  const solved = steps.filter(isSolved);
  return sentences(
    steps.some(({ status }) => status === 'unsolved') && 'Partial: some steps were not solved.',
    solved.some(({ rushed }) => rushed) && 'Partial: time ran out early on some steps, whose cost may be far too high.',
    solved.some(({ optimal }) => !optimal) &&
      'Unless marked optimal, each step shows the cheapest placement found, and a cheaper one may exist.',
  );
}

export const isImprovable = (steps: readonly Step[]): boolean =>
  steps.some((step) => step.status === 'unsolved' || (isSolved(step) && !step.optimal));

/** A column for each part of the total, where it has several. */
export function partColumns(steps: readonly Step[]): ColumnOf<Step>[] {
  const parts = costPartsIn(steps.filter(isSolved).map(({ costs }) => costs));
  return (parts.length > 1 ? parts : []).map((part) => ({
    label: part === 'sites' ? 'Site costs' : part === 'unmet' ? 'Penalties' : costPartLabels[part],
    measure: 'money',
    cell: ifSolved(({ costs }) => costs?.[part]),
  }));
}
