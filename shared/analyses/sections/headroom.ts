import { formatPercent } from '../../format';
import type { Bottleneck, Headroom } from '../types';
import { chartOf, tableOf } from './layout';
import { percentDown, sentences, type SectionBody, type Wording } from './wording';

function describeLimits({ links, linkCount, sites }: Bottleneck, wording: Wording): string {
  return sentences(
    linkCount > 0 && wording.list(links, wording.names.link, { noun: 'link', count: linkCount }),
    sites.length > 0 && `the supply of ${wording.sites(sites)}`,
  ).join('; ');
}

export function describeGrowth({ growth, complete }: Headroom, { placement, network }: Wording): string {
  if (growth === null) return 'No growth in demand would overload this placement.';
  if (growth <= -1) return 'This placement fits at no level of demand, for some demand is cut off from every site.';
  const bound = complete ? '' : growth < 0 ? 'at least ' : 'at most ';
  if (growth < 0) return `Demand would have to fall by ${bound}${formatPercent(-growth)} for this placement to fit.`;
  if (growth === 0) return 'There is no room for demand to grow.';
  const room = growth < 0.001 ? 'less than 0.1%' : `${bound}${percentDown(growth)}`;
  if (network.terms?.unmetPenalty === undefined)
    return `Demand can grow by ${room} before this placement stops fitting.`;
  return `${placement.unmetDemand > 0 ? 'The demand that is served' : 'Demand'} can grow by ${room} before sites or links run out.`;
}

export function describeHeadroom(headroom: Headroom, wording: Wording): SectionBody {
  const { bottlenecks, curve, complete } = headroom;
  const { objective, network } = wording;
  const firstLimits = bottlenecks.length > 0 && describeLimits(bottlenecks[0], wording);
  const short = ({ nodes, nodeCount }: Bottleneck): string => wording.places(nodes, nodeCount);
  const cutOff = network.terms?.reach === undefined ? 'No link leads in' : 'No open site is within reach';
  return {
    summary: sentences(describeGrowth(headroom, wording), firstLimits && `First to run out: ${firstLimits}.`).join(' '),
    caveats: sentences(!complete && 'Partial: time ran out, so an earlier bottleneck may be missing.'),
    improvable: !complete,
    charts: chartOf(curve, objective, {
      kind: 'line',
      title: 'Unmet demand as demand grows',
      xLabel: 'Demand growth (%)',
      yLabel: 'Unmet demand',
      measure: 'amount',
      point: ({ growth, unmetDemand }) => ({ x: Math.round(growth * 1e4) / 100, y: unmetDemand }),
    }),
    tables: tableOf(bottlenecks, objective, {
      title: 'Bottlenecks, in the order in which they are reached',
      columns: [
        { label: 'Growth', numeric: true, cell: ({ growth }) => percentDown(growth) },
        { label: 'What runs out', cell: (bottleneck) => describeLimits(bottleneck, wording) || cutOff },
        { label: 'Who may go short', cell: short },
      ],
      subject: (bottleneck) => ({
        nodes: bottleneck.nodes,
        links: bottleneck.links,
        detail: `Past a growth of ${percentDown(bottleneck.growth)}, not enough reaches ${short(bottleneck)}.`,
      }),
    }),
  };
}
