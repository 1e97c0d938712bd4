import { counted } from '../../format';
import { listNames } from '../../scenario/describe';
import { describeStanding } from '../../verdict';
import type { Subject } from '../section';
import type { Protection, Safety } from '../types';
import { failedItem, failureSubject } from './failures';
import { chartOf, tableOf } from './layout';
import { failureName, sentences, type SectionBody, type Wording } from './wording';

interface Goal extends Protection {
  label: string;
}

const MOST_NAMED = 3;

function describeProtection(protection: Protection, kind: string, { money, objective }: Wording): string {
  const { complete, extraSites, extraCost, unsurvivable } = protection;
  const failure = `any one ${kind} failure${unsurvivable.length > 0 ? ' that can be survived' : ''}`;
  if (!complete) return `Time ran out before ${failure} was covered.`;
  const price = objective.kind === 'money' ? `, costing ${money(extraCost)}` : '';
  return `Covering ${failure} takes ${extraSites.length > 0 ? counted(extraSites.length, 'extra site') + price : 'no extra site'}.`;
}

function describeUnsurvivable({ unsurvivable }: Protection, { names }: Wording): string | false {
  if (unsurvivable.length > MOST_NAMED) return `No placement survives ${counted(unsurvivable.length, 'failure')}.`;
  const named = listNames(unsurvivable, (failure) => failureName(failure, names));
  return unsurvivable.length > 0 && `No placement survives the failure of ${named}.`;
}

export function describeSafety(safety: Safety, wording: Wording): SectionBody {
  const { names, placement, objective, sites } = wording;
  const goals: Goal[] = [
    { label: 'Any one site', ...safety.siteFailures },
    { label: 'Any one link', ...safety.linkFailures },
    { label: 'Either', ...safety.anyFailure },
  ];
  const subject = (goal: Goal): Subject => ({
    nodes: goal.extraSites,
    links: [],
    detail: `Extra sites: ${sites(goal.extraSites, 12) || 'none'}.`,
    placement: { label: 'With the extra sites', sources: placement.sources.concat(goal.extraSites) },
  });
  const totalOf = ({ totalCost, extraCost }: Goal): number | null =>
    placement.costs ? (totalCost ?? null) : (placement.cost ?? 0) + extraCost;
  const bars = [
    { label: 'As it is', total: placement.cost, about: { nodes: [], links: [], detail: 'The placement as it is.' } },
    ...goals
      .filter(({ complete }) => complete)
      .map((goal) => ({ ...goal, total: totalOf(goal), about: subject(goal) })),
  ].filter(({ total }) => total !== null);
  const ifComplete = (cell: (goal: Goal) => string | number) => (goal: Goal) => (goal.complete ? cell(goal) : '');
  const isMoney = objective.kind === 'money';

  return {
    summary: sentences(
      describeProtection(safety.siteFailures, 'site', wording),
      describeProtection(safety.linkFailures, 'link', wording),
      describeUnsurvivable(safety.anyFailure, wording),
    ).join(' '),
    caveats: sentences(
      !placement.fits &&
        placement.unmetDemand > 0 &&
        'This placement does not fit: the extra sites include those that meet its demand.',
      !safety.complete && 'Partial: time ran out before every failure was covered.',
      goals.some(({ complete, optimal }) => complete && !optimal) &&
        'Unless marked optimal, these are the cheapest extra sites found, and cheaper ones may exist.',
    ),
    improvable: goals.some(({ optimal }) => !optimal),
    charts: chartOf(new Set(bars.map(({ total }) => total)).size > 1 && isMoney ? bars : [], objective, {
      kind: 'bars',
      title: 'The price of safety',
      xLabel: 'Survives',
      yLabel: 'Total cost',
      measure: 'total',
      point: ({ label, total }) => ({ x: label, y: total ?? 0 }),
      subject: ({ about }) => about,
    }),
    tables: [
      ...tableOf(goals, objective, {
        title: 'Extra sites',
        columns: [
          { label: 'Survives', cell: ({ label }) => label },
          { label: 'Extra sites', numeric: true, cell: ifComplete(({ extraSites }) => extraSites.length) },
          isMoney && { label: 'Extra cost', measure: 'money', cell: ifComplete(({ extraCost }) => extraCost) },
          objective.kind !== 'uncovered' && {
            label: 'Proof',
            cell: (goal) => (goal.complete ? describeStanding(goal) : 'Partial'),
          },
          { label: 'Where', cell: ifComplete(({ extraSites }) => sites(extraSites) || 'None') },
          isMoney &&
            objective.label !== 'Cost' && {
              label: 'Total cost',
              measure: 'total',
              cell: ({ totalCost }) => totalCost ?? '',
            },
        ],
        subject,
      }),
      ...tableOf(safety.anyFailure.unsurvivable, objective, {
        title: 'Failures that no placement survives',
        columns: [
          { label: 'Failure', cell: (failure) => failedItem(failure, names) },
          { label: 'Kind', cell: ({ kind }) => (kind === 'site' ? 'Site' : 'Link') },
          { label: 'Lost with every candidate open', measure: 'amount', cell: ({ lost }) => lost },
        ],
        subject: (failure) => failureSubject(failure, wording),
      }),
    ],
  };
}
