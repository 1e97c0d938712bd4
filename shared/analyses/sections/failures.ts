import { counted, formatNumber } from '../../format';
import type { ItemNames } from '../../item-names';
import type { SectionTable, Subject } from '../section';
import type { FailureLoss, Failures } from '../types';
import { chartOf, tableOf } from './layout';
import { alreadyShort, explainLoss, failureName, lostShare, nodesHit, placesHit, ruleFor, sentences } from './wording';
import type { SectionBody, Wording } from './wording';

export const failedItem = ({ kind, id }: FailureLoss, names: ItemNames): string =>
  kind === 'site' ? names.node(id) : names.link(id);

/** A failed site keeps its demand and its links, so its scenario forbids the site and leaves the node. */
export function failureSubject(failure: FailureLoss, wording: Wording): Subject {
  const { kind, id, region, lost, extraCost } = failure;
  const { names, demand, total, objective } = wording;
  const loss = lost > 0 ? `${demand(lost)} is lost` : 'no demand is lost';
  const hit = nodesHit(failure);
  return {
    nodes: kind === 'site' && !hit.includes(id) ? [id, ...hit] : hit,
    links: [...(kind === 'link' ? [id] : []), ...(region?.links ?? [])],
    detail: sentences(
      `If ${failureName(failure, names)} fails, ${loss}.`,
      ...explainLoss(failure, wording),
      objective.kind === 'money' &&
        !!extraCost &&
        `The total cost ${extraCost > 0 ? 'rises' : 'falls'} by ${total(Math.abs(extraCost))}.`,
    ).join(' '),
    scenario: {
      name: `${failedItem(failure, names)} fails`,
      rules: [ruleFor([id], { kind: kind === 'site' ? 'forbid' : 'remove-link' })],
    },
  };
}

const losing = (failures: readonly FailureLoss[]): FailureLoss[] => failures.filter(({ lost }) => lost > 0);
const extraOf = ({ extraCost = 0 }: FailureLoss): number => extraCost;

const mostLostFirst = ({ sites, links }: Failures): FailureLoss[] =>
  losing(sites.concat(links)).sort((a, b) => b.lost - a.lost);

/** Where the total is not money, it only repeats the demand lost. */
function dearestFirst({ sites, links }: Failures, { objective }: Wording): FailureLoss[] {
  const dear = objective.kind === 'money' ? sites.concat(links).filter((failure) => extraOf(failure) > 0) : [];
  return dear.sort((a, b) => extraOf(b) - extraOf(a));
}

export function describeWorstFailure(failures: Failures, wording: Wording): string {
  const { names, placement, demand, total } = wording;
  const [worst] = mostLostFirst(failures);
  const [dearest] = dearestFirst(failures, wording);
  const found = failures.complete ? '' : ' found';
  const adds = dearest && `adds ${total(extraOf(dearest))}`;
  const loses = worst && `loses ${demand(worst.lost)} (${lostShare(worst.lost, placement)})`;
  const tried = failures.complete ? '' : ' that was tried';
  return sentences(
    worst
      ? `The worst single failure${found} is ${failureName(worst, names)}, which ${loses}${worst === dearest ? ` and ${adds}` : ''}.`
      : `No single failure of a site or a link${tried} loses any${placement.unmetDemand > 0 ? ' more' : ''} demand.`,
    dearest && dearest !== worst && `The dearest failure${found} is ${failureName(dearest, names)}, which ${adds}.`,
  ).join(' ');
}

export function describeFailures(failures: Failures, wording: Wording): SectionBody {
  const { names, placement, objective, network } = wording;
  const { sites, links, complete } = failures;
  const worst = mostLostFirst(failures);
  const isPriced = objective.kind === 'money' && sites.concat(links).some(extraOf);
  const subject = (failure: FailureLoss): Subject => failureSubject(failure, wording);
  const share = (all: FailureLoss[], noun: string): string =>
    `${formatNumber(losing(all).length)} of ${counted(all.length, noun)}${complete ? '' : ' tried'}`;
  const table = (label: 'Site' | 'Link', all: FailureLoss[]): SectionTable[] => {
    const losesNothing = isPriced && losing(all).length === 0;
    return tableOf(all, objective, {
      title: `${label} failures`,
      columns: [
        { label, cell: (failure) => failedItem(failure, names) },
        { label: 'Demand lost', measure: 'amount', cell: ({ lost }) => lost },
        !losesNothing && { label: 'Share', numeric: true, cell: ({ lost }) => lostShare(lost, placement) },
        isPriced && {
          label: all.some((failure) => extraOf(failure) < 0) ? 'Change in cost' : 'Extra cost',
          measure: 'money',
          signed: true,
          cell: extraOf,
        },
        { label: 'Who may go short', optional: isPriced, cell: (failure) => placesHit(failure, wording) },
      ],
      subject,
      key: { kind: label === 'Site' ? 'nodes' : 'links', id: ({ id }) => id },
    });
  };
  const frame = { kind: 'bars', xLabel: 'Site or link', subject } as const;
  return {
    summary: sentences(
      describeWorstFailure(failures, wording),
      worst.length > 0 && `Failures that lose demand: ${share(sites, 'site')}, and ${share(links, 'link')}.`,
    ).join(' '),
    caveats: sentences(
      isPriced && 'The extra cost is for a failure that lasts throughout, with the failed site still paid for.',
      isPriced &&
        worst.length > 0 &&
        network.terms?.unmetPenalty === undefined &&
        'Lost demand has no price here, and is not hauled, so the cost can fall. Set a penalty for unmet demand to price it.',
      alreadyShort(wording),
      !complete && 'Partial: time ran out before every failure was tried.',
    ),
    improvable: !complete,
    charts: [
      ...chartOf(worst, objective, {
        ...frame,
        title: 'The worst single failures',
        yLabel: 'Demand lost',
        measure: 'amount',
        point: (failure) => ({ x: failedItem(failure, names), y: failure.lost }),
      }),
      ...chartOf(dearestFirst(failures, wording), objective, {
        ...frame,
        title: 'The dearest single failures',
        yLabel: 'Extra cost',
        measure: 'money',
        point: (failure) => ({ x: failedItem(failure, names), y: extraOf(failure) }),
      }),
    ],
    tables: [...table('Site', sites), ...table('Link', links)],
  };
}
