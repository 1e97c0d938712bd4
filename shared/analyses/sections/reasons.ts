import { counted, formatNumber } from '../../format';
import { listNames } from '../../scenario/describe';
import type { Subject } from '../section';
import type { Reasons, SiteReason } from '../types';
import { alreadyShort, bySite, chartOf, describeRegion, listOf, lostShare, sentences, tableOf } from './wording';
import type { Names, SectionBody, Wording } from './wording';

function describeStandIns({ lost, standIns, standInGroup, standInsComplete }: SiteReason, names: Names): string {
  if (lost === 0) return 'None needed';
  if (standIns.length > 0) {
    return standIns.map(({ site, cost }) => `${names.node(site)} (${formatNumber(cost)})`).join(', ');
  }
  if (standInGroup) {
    return `${listNames(standInGroup.sources, names.node)} together (${formatNumber(standInGroup.cost)})`;
  }
  return standInsComplete ? 'None' : 'None found in time';
}

export function describeReasons({ sites, complete }: Reasons, { names, placement }: Wording): SectionBody {
  const needed = sites.filter(({ lost }) => lost > 0);
  const spare = sites.length - needed.length;
  const [first] = needed;

  function subject(reason: SiteReason): Subject {
    const { site, region } = reason;
    if (!region) return { nodes: [site], links: [], detail: `Nothing is lost without ${names.node(site)} alone.` };
    const standIns = `Stand-ins, with their cost: ${describeStandIns(reason, names)}.`;
    return {
      nodes: region.nodes,
      links: region.links,
      detail: `Without ${names.node(site)}: ${describeRegion(region, names)} ${standIns}`,
    };
  }

  return {
    summary: sentences(
      placement.sources.length === 0 && 'No site is open.',
      first &&
        needed.length === placement.sources.length &&
        `${sites.length === 1 ? 'The one site is' : 'Every site is'} needed.`,
      spare > 0 && `${counted(spare, 'site')} could close, taken one at a time, with no demand lost.`,
      first &&
        `${names.node(first.site)} matters most: without it, ${formatNumber(first.lost)} of demand (${lostShare(first.lost, placement)}) goes unmet.`,
    ).join(' '),
    caveats: sentences(
      alreadyShort(placement),
      sites.length < placement.sources.length &&
        `Partial: time ran out after ${formatNumber(sites.length)} of ${counted(placement.sources.length, 'site')}.`,
      sites.some((site) => !site.standInsComplete) && 'Partial: time ran out before every stand-in was tried.',
    ),
    improvable: !complete,
    charts: chartOf(
      { kind: 'bars', title: 'The sites that matter most', xLabel: 'Site', yLabel: 'Demand lost without it' },
      needed,
      ({ site, lost }) => ({ x: names.node(site), y: lost }),
      subject,
    ),
    tables: tableOf(
      'Sites',
      sites,
      [
        { label: 'Site', cell: ({ site, required }) => `${names.node(site)}${required ? ' (required)' : ''}` },
        { label: 'Cost', numeric: true, cell: ({ cost }) => cost },
        { label: 'Lost', numeric: true, cell: ({ lost }) => lost },
        {
          label: 'Region that starves',
          cell: ({ region }) => (region ? listOf(region.nodes, names.node, region.nodeCount) : 'None'),
        },
        { label: 'Needs', numeric: true, cell: ({ region }) => region?.demand ?? '' },
        { label: 'Can enter', numeric: true, cell: ({ region }) => region?.capacityIn ?? '' },
        ...(sites.some(({ region }) => region?.supplyInside)
          ? [{ label: 'Supply inside', numeric: true, cell: ({ region }: SiteReason) => region?.supplyInside ?? '' }]
          : []),
        { label: 'Stand-ins (cost)', cell: (reason) => describeStandIns(reason, names) },
      ],
      subject,
      bySite,
    ),
  };
}
