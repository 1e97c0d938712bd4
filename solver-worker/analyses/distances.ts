import { nice, ticks } from 'd3-array';
import type { DistancePoint, Distances } from '../../shared/analyses/types';
import { tidy } from '../verify/deliveries';
import { evaluate } from '../verify/evaluate';
import type { Study } from './study';

const MOST_POINTS = 200;
const BANDS = 7;
const PERCENTILES = [0.5, 0.8, 0.9, 0.95];

/** The share of demand within each distance, from the same deliveries as the map and the site-to-customer table. */
export function analyseDistances({ model, sites }: Study): Distances {
  const { deliveries, service, unmetDemand } = evaluate(model, sites);
  const totalDemand = model.amount(model.problem.totalDemand);
  const pointAt = (distance: number, served: number): DistancePoint => ({
    distance,
    served: tidy(served),
    share: totalDemand > 0 ? Math.min(1, tidy(served / totalDemand)) : 1,
  });

  const nearestFirst = Array.from(deliveries.distance.keys());
  nearestFirst.sort((a, b) => deliveries.distance[a] - deliveries.distance[b]);
  const points: DistancePoint[] = [];
  let served = 0;
  for (const row of nearestFirst) {
    served += deliveries.amount[row];
    if (points.at(-1)?.distance === deliveries.distance[row]) points.pop();
    points.push(pointAt(deliveries.distance[row], served));
  }

  const furthest = points.at(-1)?.distance ?? 0;
  const allWhole = points.every(({ distance }) => Number.isInteger(distance));
  const round = ticks(...nice(0, furthest, BANDS), BANDS).filter((tick) => !allWhole || Number.isInteger(tick));
  const bands = round.map((tick) => pointAt(tick, points.findLast(({ distance }) => distance <= tick)?.served ?? 0));
  const stride = Math.ceil(points.length / MOST_POINTS);
  return {
    complete: true,
    totalDemand,
    unmetDemand,
    ...service,
    curve: points.filter((_, at) => (points.length - 1 - at) % stride === 0),
    bands: bands.filter((band) => band.served > 0),
    percentiles: PERCENTILES.flatMap((share) => {
      const point = points.find((one) => one.share >= share);
      return point ? { share, distance: point.distance } : [];
    }),
  };
}
