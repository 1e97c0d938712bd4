import { counted, formatNumber } from '../../format';
import { listNames } from '../../scenario/describe';
import { describeGap } from '../../verdict';
import type { Subject } from '../section';
import type { Protection, Safety } from '../types';
import { failedItem, failureSubject } from './failures';
import { chartOf, failureName, sentences, tableOf, type SectionBody, type Wording } from './wording';

interface Goal extends Protection {
  label: string;
}

function describeProtection({ complete, extraSites, extraCost, unsurvivable }: Protection, kind: string): string {
  const failure = `any one ${kind} failure${unsurvivable.length > 0 ? ' that can be survived' : ''}`;
  if (!complete) return `Time ran out before ${failure} was covered.`;
  const price = `${counted(extraSites.length, 'extra site')}, costing ${formatNumber(extraCost)}`;
  return `Covering ${failure} takes ${extraSites.length > 0 ? price : 'no extra site'}.`;
}

export function describeSafety(safety: Safety, { names, placement }: Wording): SectionBody {
  const goals: Goal[] = [
    { label: 'Any one site', ...safety.siteFailures },
    { label: 'Any one link', ...safety.linkFailures },
    { label: 'Either', ...safety.anyFailure },
  ];
  const { unsurvivable } = safety.anyFailure;
  const extras = ({ complete, extraSites }: Goal): string =>
    complete ? listNames(extraSites, names.node) || 'None' : '';
  const subject = (goal: Goal): Subject => ({
    nodes: goal.extraSites,
    links: [],
    detail: `Extra sites: ${listNames(goal.extraSites, names.node, 12) || 'none'}.`,
    placement: { label: 'With the extra sites', sources: placement.sources.concat(goal.extraSites) },
  });
  return {
    summary: sentences(
      describeProtection(safety.siteFailures, 'site'),
      describeProtection(safety.linkFailures, 'link'),
      unsurvivable.length > 0 &&
        `No placement survives the failure of ${listNames(unsurvivable, (failure) => failureName(failure, names), 2)}.`,
    ).join(' '),
    caveats: sentences(
      !placement.fits && 'This placement does not fit: the extra sites include those that make it fit.',
      !safety.complete && 'Partial: time ran out before every failure was covered.',
      goals.some(({ complete, optimal }) => complete && !optimal) &&
        'Unless marked optimal, these are the cheapest extra sites found, and cheaper ones may exist.',
    ),
    improvable: goals.some(({ optimal }) => !optimal),
    charts: chartOf(
      { kind: 'bars', title: 'The price of safety', xLabel: 'Survives', yLabel: 'Total cost' },
      goals.filter(({ complete }) => complete),
      ({ label, extraCost }) => ({ x: label, y: placement.cost + extraCost }),
      subject,
    ).map((chart) => ({
      ...chart,
      points: [{ x: 'As it is', y: placement.cost }, ...chart.points],
      subject: (point) =>
        (point > 0 && chart.subject?.(point - 1)) || { nodes: [], links: [], detail: 'The placement as it is.' },
    })),
    tables: [
      ...tableOf(
        'Extra sites',
        goals,
        [
          { label: 'Survives', cell: ({ label }) => label },
          {
            label: 'Extra sites',
            numeric: true,
            cell: ({ complete, extraSites }) => (complete ? extraSites.length : ''),
          },
          { label: 'Extra cost', numeric: true, cell: ({ complete, extraCost }) => (complete ? extraCost : '') },
          {
            label: 'Proof',
            cell: ({ complete, extraCost, lowerBound }) => (complete ? describeGap(extraCost, lowerBound) : 'Partial'),
          },
          { label: 'Where', cell: extras },
        ],
        subject,
      ),
      ...tableOf(
        'Failures that no placement survives',
        unsurvivable,
        [
          { label: 'Failure', cell: (failure) => failedItem(failure, names) },
          { label: 'Kind', cell: ({ kind }) => (kind === 'site' ? 'Site' : 'Link') },
          { label: 'Lost with every candidate open', numeric: true, cell: ({ lost }) => lost },
        ],
        (failure) => failureSubject(failure, names),
      ),
    ],
  };
}
