import { counted, formatNumber } from '../../format';
import type { SectionTable, Subject } from '../section';
import type { FailureLoss, Failures } from '../types';
import {
  alreadyShort,
  chartOf,
  describeRegion,
  failureName,
  listOf,
  lostShare,
  ruleFor,
  sentences,
  tableOf,
} from './wording';
import type { Names, SectionBody, Wording } from './wording';

export const failedItem = ({ kind, id }: FailureLoss, names: Names): string =>
  kind === 'site' ? names.node(id) : names.link(id);

/** A failed site keeps its demand and its links, so its scenario forbids the site and leaves the node. */
export function failureSubject(failure: FailureLoss, names: Names): Subject {
  const { kind, id, region, lost } = failure;
  const loss = lost > 0 ? `${formatNumber(lost)} of demand is lost` : 'nothing is lost';
  return {
    nodes: region?.nodes ?? (kind === 'site' ? [id] : []),
    links: [...(kind === 'link' ? [id] : []), ...(region?.links ?? [])],
    detail: sentences(
      `If ${failureName(failure, names)} fails, ${loss}.`,
      region && describeRegion(region, names),
    ).join(' '),
    scenario: {
      name: `${failedItem(failure, names)} fails`,
      rules: [ruleFor([id], { kind: kind === 'site' ? 'forbid' : 'remove-link' })],
    },
  };
}

const harmful = (failures: readonly FailureLoss[]): FailureLoss[] => failures.filter(({ lost }) => lost > 0);
const worstFirst = ({ sites, links }: Failures): FailureLoss[] =>
  harmful(sites.concat(links)).sort((a, b) => b.lost - a.lost);

export function describeWorstFailure(failures: Failures, { names, placement }: Wording): string {
  const [worst] = worstFirst(failures);
  if (!worst) {
    const more = placement.fits ? '' : ' more';
    return `No single failure of a site or a link${failures.complete ? '' : ' that was tried'} loses any${more} demand.`;
  }
  return `The worst single failure${failures.complete ? '' : ' found'} is ${failureName(worst, names)}, which loses ${formatNumber(worst.lost)} of demand (${lostShare(worst.lost, placement)}).`;
}

export function describeFailures(failures: Failures, wording: Wording): SectionBody {
  const { names, placement } = wording;
  const { sites, links, complete } = failures;
  const worst = worstFirst(failures);
  const subject = (failure: FailureLoss): Subject => failureSubject(failure, names);
  const share = (all: FailureLoss[], noun: string): string =>
    `${formatNumber(harmful(all).length)} of ${counted(all.length, noun)}${complete ? '' : ' tried'}`;
  const table = (label: 'Site' | 'Link', all: FailureLoss[]): SectionTable[] =>
    tableOf(
      `${label} failures`,
      all,
      [
        { label, cell: (failure) => failedItem(failure, names) },
        { label: 'Demand lost', numeric: true, cell: ({ lost }) => lost },
        { label: 'Share', numeric: true, cell: ({ lost }) => lostShare(lost, placement) },
        {
          label: 'Falls short',
          cell: ({ region }) => (region ? listOf(region.nodes, names.node, region.nodeCount) : ''),
        },
      ],
      subject,
      { kind: label === 'Site' ? 'nodes' : 'links', id: ({ id }) => id },
    );
  return {
    summary: sentences(
      describeWorstFailure(failures, wording),
      worst.length > 0 && `Failures that lose demand: ${share(sites, 'site')}, and ${share(links, 'link')}.`,
    ).join(' '),
    caveats: sentences(alreadyShort(placement), !complete && 'Partial: time ran out before every failure was tried.'),
    improvable: !complete,
    charts: chartOf(
      { kind: 'bars', title: 'The worst single failures', xLabel: 'Site or link', yLabel: 'Demand lost' },
      worst,
      (failure) => ({ x: failedItem(failure, names), y: failure.lost }),
      subject,
    ),
    tables: [...table('Site', sites), ...table('Link', links)],
  };
}
