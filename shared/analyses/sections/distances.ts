import { withUnit } from '../../measures';
import { formatDistance, formatShare } from '../../quantities';
import type { Distances } from '../types';
import { chartOf, tableOf } from './layout';
import { lostShare, sentences, type SectionBody, type Wording } from './wording';

const QUOTED_SHARES = [0.5, 0.9];

export function describeDistances(distances: Distances, wording: Wording): SectionBody {
  const { curve, bands, percentiles, mean, longest, beyondReach, unmetDemand } = distances;
  const { network, objective, placement, distance, demand } = wording;
  const within = (limit: number): string => formatDistance(limit, network.units, { round: 'up' });
  const quoted = percentiles
    .filter(({ share }) => QUOTED_SHARES.includes(share))
    .map(
      ({ share, distance: limit }, at) =>
        `${formatShare(share)}${at === 0 ? ' of demand is served' : ''} within ${within(limit)}`,
    );
  const lengths = network.links.filter(({ length }) => length !== undefined).length;
  const fallback = network.links.some(({ unitCost }) => unitCost !== undefined)
    ? 'its unit cost, or else as 1'
    : 'one hop';
  const start = curve.length > 0 && curve[0].distance > 0 ? [{ distance: 0, served: 0, share: 0 }] : [];

  return {
    summary: sentences(
      quoted.length > 0 && `${quoted.join(', and ')}.`,
      curve.length > 0
        ? `The mean distance is ${distance(mean)}, and the longest ${distance(longest)}.`
        : 'Nothing is delivered.',
      !!beyondReach &&
        `Supply, price or capacity brings ${demand(beyondReach)} from beyond the limit of ${distance(network.terms?.reach ?? 0)}.`,
      unmetDemand > 0 && `${demand(unmetDemand)} (${lostShare(unmetDemand, placement)}) is not served.`,
    ).join(' '),
    caveats: sentences(
      lengths < network.links.length && `A link with no length counts as ${fallback}.`,
      placement.unmetDemand > 0 &&
        unmetDemand === 0 &&
        'This placement does not fit: deliveries are routed as if the links were widened just enough.',
    ),
    improvable: false,
    charts: chartOf([...start, ...curve], objective, {
      kind: 'steps',
      title: 'Demand within each distance',
      xLabel: withUnit('Distance travelled', 'distance', objective),
      yLabel: 'Share of demand (%)',
      point: (point) => ({ x: point.distance, y: Math.floor(point.share * 1e4 + 1e-6) / 100 }),
    }),
    tables: tableOf(bands, objective, {
      title: 'Demand by distance',
      columns: [
        { label: 'Within', measure: 'distance', cell: (band) => band.distance },
        { label: 'Demand served', measure: 'amount', cell: ({ served }) => served },
        { label: 'Share', numeric: true, cell: ({ share }) => formatShare(share) },
      ],
    }),
  };
}
