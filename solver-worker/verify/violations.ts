import { counted, formatAsTyped } from '../../shared/format';
import { labelOf } from '../../shared/model/network';
import type { Model } from '../model/model';

const MOST_NAMED = 3;

/** "Leeds", "Leeds and York", "Leeds, York, Hull and 4 other places". */
export function namePlaces({ network }: Model, nodes: readonly number[]): string {
  const names = nodes.slice(0, MOST_NAMED).map((v) => labelOf(network.nodes[v]));
  if (nodes.length > MOST_NAMED) names.push(counted(nodes.length - MOST_NAMED, 'other place'));
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
}

export const describeDistance = ({ network }: Model, distance: number): string =>
  [formatAsTyped(distance), network.units?.distance].filter(Boolean).join(' ');

/** A sentence for each term that a placement breaks. Under a penalty, demand out of reach is priced and breaks none. */
export function describeViolations(model: Model, siteCount: number, outOfReach: readonly number[]): string[] {
  if (!model.pricing) return [];
  const { minSites, maxSites, reach, penalty } = model.pricing;
  const opens = `It opens ${counted(siteCount, 'site')}`;
  const violations: string[] = [];
  if (siteCount < minSites) violations.push(`${opens}, and must open at least ${formatAsTyped(minSites)} (minSites).`);
  if (siteCount > maxSites) violations.push(`${opens}, and may open at most ${formatAsTyped(maxSites)} (maxSites).`);
  if (outOfReach.length > 0 && penalty === Infinity) {
    const places = namePlaces(model, outOfReach);
    violations.push(`No open site lies within ${describeDistance(model, reach)} of ${places} (reach).`);
  }
  return violations;
}
