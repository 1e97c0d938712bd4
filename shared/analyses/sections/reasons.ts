import { counted, formatNumber } from '../../format';
import type { Subject } from '../section';
import type { Reasons, SiteReason } from '../types';
import { bySite, chartOf, tableOf } from './layout';
import { alreadyShort, explainLoss, lostShare, ofThoseTried, placesHit, sentences, siteName } from './wording';
import type { SectionBody, Wording } from './wording';

function describeReplacements(reason: SiteReason, { names, sites, money }: Wording): string {
  const { lost, standIns, standInGroup, standInsComplete } = reason;
  if (lost === 0) return 'None needed';
  if (standIns.length > 0) return standIns.map(({ site, cost }) => `${names.node(site)} (${money(cost)})`).join(', ');
  if (standInGroup) return `${sites(standInGroup.sources)} together (${money(standInGroup.cost)})`;
  return standInsComplete ? 'None' : 'None found in time';
}

export function partialReasons({ sites }: Reasons, { placement }: Wording): string[] {
  return sentences(
    sites.length < placement.sources.length &&
      `Partial: time ran out after ${formatNumber(sites.length)} of ${counted(placement.sources.length, 'site')}.`,
    sites.some((site) => !site.standInsComplete) &&
      'Partial: time ran out before every replacement was tried, so better ones may exist.',
  );
}

/** With no terms, where a site is open only because demand would go unmet without it. */
export function describeReasons(reasons: Reasons, wording: Wording): SectionBody {
  const { sites, complete } = reasons;
  const { names, placement, objective, demand } = wording;
  const needed = sites.filter(({ lost }) => lost > 0);
  const spare = sites.length - needed.length;
  const [first] = needed;

  function subject(reason: SiteReason): Subject {
    const { site, region } = reason;
    if (!region) return { nodes: [site], links: [], detail: `Nothing is lost without ${names.node(site)} alone.` };
    const detail = [
      `Without ${names.node(site)}, ${demand(reason.lost)} goes unmet.`,
      ...explainLoss(reason, wording),
      `Replacements, with their cost: ${describeReplacements(reason, wording)}.`,
    ];
    return { nodes: region.nodes, links: region.links, detail: detail.join(' ') };
  }

  return {
    summary: sentences(
      placement.sources.length === 0 && 'No site is open.',
      first &&
        needed.length === placement.sources.length &&
        `${sites.length === 1 ? 'The one site is' : 'Every site is'} needed.`,
      spare > 0 && `${counted(spare, 'site')} could close, taken one at a time, with no demand lost.`,
      first &&
        `${names.node(first.site)} matters most${ofThoseTried(sites.length, wording)}: without it, ${demand(first.lost)} (${lostShare(first.lost, placement)}) goes unmet.`,
    ).join(' '),
    caveats: sentences(alreadyShort(wording), ...partialReasons(reasons, wording)),
    improvable: !complete,
    charts: chartOf(needed, objective, {
      kind: 'bars',
      title: 'The sites that matter most',
      xLabel: 'Site',
      yLabel: 'Demand lost without it',
      measure: 'amount',
      point: ({ site, lost }) => ({ x: names.node(site), y: lost }),
      subject,
    }),
    tables: tableOf(sites, objective, {
      title: 'Sites',
      columns: [
        { label: 'Site', cell: (reason) => siteName(reason, names) },
        { label: 'Cost', measure: 'money', cell: ({ cost }) => cost },
        { label: 'Demand lost', measure: 'amount', cell: ({ lost }) => lost },
        { label: 'Who may go short', cell: (reason) => placesHit(reason, wording) || 'Nobody' },
        { label: 'They need', measure: 'amount', cell: ({ region }) => region?.demand ?? '' },
        { label: 'Links can bring', measure: 'amount', cell: ({ region }) => region?.capacityIn ?? '' },
        {
          label: 'Sites there supply',
          measure: 'amount',
          optional: true,
          cell: ({ region }) => region?.supplyInside ?? '',
        },
        { label: 'Could replace it (cost)', cell: (reason) => describeReplacements(reason, wording) },
      ],
      subject,
      key: bySite,
    }),
  };
}
