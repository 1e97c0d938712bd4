import { formatPercent } from '../../format';
import type { Bottleneck, Headroom } from '../types';
import {
  chartOf,
  listOf,
  percentDown,
  sentences,
  tableOf,
  type Names,
  type SectionBody,
  type Wording,
} from './wording';

function describeLimits({ links, linkCount, sites }: Bottleneck, names: Names): string {
  const limits = sentences(
    linkCount > 0 && listOf(links, names.link, linkCount),
    sites.length > 0 && `the supply of ${listOf(sites, names.node)}`,
  );
  return limits.join('; ');
}

export function describeGrowth({ growth, complete }: Headroom): string {
  if (growth === null) return 'No growth in demand would overload this placement.';
  if (growth <= -1) return 'This placement fits at no level of demand, for some demand is cut off from every site.';
  const bound = complete ? '' : growth < 0 ? 'at least ' : 'at most ';
  if (growth < 0) return `Demand would have to fall by ${bound}${formatPercent(-growth)} for this placement to fit.`;
  if (growth === 0) return 'There is no room for demand to grow.';
  const room = growth < 0.001 ? 'less than 0.1%' : `${bound}${percentDown(growth)}`;
  return `Demand can grow by ${room} before this placement stops fitting.`;
}

export function describeHeadroom(headroom: Headroom, { names }: Wording): SectionBody {
  const { bottlenecks, curve, complete } = headroom;
  const firstLimits = bottlenecks.length > 0 && describeLimits(bottlenecks[0], names);
  const starved = ({ nodes, nodeCount }: Bottleneck): string => listOf(nodes, names.node, nodeCount);
  return {
    summary: sentences(describeGrowth(headroom), firstLimits && `First to bind: ${firstLimits}.`).join(' '),
    caveats: sentences(!complete && 'Partial: time ran out, so an earlier bottleneck may be missing.'),
    improvable: !complete,
    charts: chartOf(
      { kind: 'line', title: 'Unmet demand as demand grows', xLabel: 'Demand growth (%)', yLabel: 'Unmet demand' },
      curve,
      ({ growth, unmetDemand }) => ({ x: Math.round(growth * 1e4) / 100, y: unmetDemand }),
    ),
    tables: tableOf(
      'Bottlenecks, in the order in which they bind',
      bottlenecks,
      [
        { label: 'Growth', numeric: true, cell: ({ growth }) => percentDown(growth) },
        { label: 'What binds', cell: (bottleneck) => describeLimits(bottleneck, names) || 'No link leads in' },
        { label: 'Falls short', cell: starved },
      ],
      (bottleneck) => ({
        nodes: bottleneck.nodes,
        links: bottleneck.links,
        detail: `Past a growth of ${percentDown(bottleneck.growth)}, not enough reaches ${starved(bottleneck)}.`,
      }),
    ),
  };
}
