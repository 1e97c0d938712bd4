/** Lengths and unit costs for links that have none, from their ends' positions and from the links that do. */
import { geoDistance } from 'd3-geo';
import { counted } from '../../shared/format';
import { givenPositions } from '../../shared/map/positions';
import type { NetworkEdit } from '../../shared/model/edits';
import { indexById, type Network, type NetworkLink } from '../../shared/model/network';

export type EstimatedField = 'length' | 'unitCost';
type Ends = Pick<NetworkLink, 'source' | 'target' | 'length'>;

const EARTH_RADIUS_KM = 6371.0088;
const UNITS_IN_A_KM: [RegExp, number][] = [
  [/^(km|kilomet(re|er)s?)$/i, 1],
  [/^(mi|miles?)$/i, 1 / 1.609344],
  [/^(m|met(re|er)s?)$/i, 1000],
];

export interface Estimator {
  /** What an estimate is a multiple of. */
  basis: 'straight line' | 'length';
  /** Undefined for a link that lacks the basis. A straight line on the globe is in the network's unit, or else km. */
  measure(link: Ends): number | undefined;
  /** The median over the links that have both, which takes in winding roads and any unit. Otherwise 1. */
  factor: number;
  /** The factor comes from other links. */
  likeOthers: boolean;
  /** The unit that these estimates bring to a network that has none. */
  newUnit?: string;
}

/** A unit cost that only repeats the length says nothing of its own, nor does the 1 of an older drawn link. */
const hasOwnCost = ({ unitCost, length }: NetworkLink): boolean => unitCost !== undefined && unitCost !== (length ?? 1);

const isGiven: Record<EstimatedField, (link: NetworkLink) => boolean> = {
  length: (link) => link.length !== undefined,
  unitCost: hasOwnCost,
};

export const linksWithout = (network: Network, field: EstimatedField): NetworkLink[] =>
  network.links.filter((link) => link[field] === undefined);

/** How many links lack what others have. They would count as 1, or as the other field, beside real figures. */
export const gapCount = (network: Network, field: EstimatedField): number =>
  network.links.some(isGiven[field]) ? linksWithout(network, field).length : 0;

function straightLines(network: Network): { measure: Estimator['measure']; geographic: boolean; inItsUnit: boolean } {
  const { geographic, x, y } = givenPositions(network);
  const index = indexById(network.nodes);
  const scale = geographic ? UNITS_IN_A_KM.find(([name]) => name.test(network.units?.distance ?? 'km'))?.[1] : 1;
  function measure({ source, target }: Ends): number | undefined {
    const [v, w] = [index.get(source) ?? -1, index.get(target) ?? -1];
    const distance = geographic
      ? geoDistance([x[v], y[v]], [x[w], y[w]]) * EARTH_RADIUS_KM * (scale ?? 1)
      : Math.hypot(x[v] - x[w], y[v] - y[w]);
    return Number.isNaN(x[v] + x[w]) ? undefined : distance;
  }
  return { measure, geographic, inItsUnit: scale !== undefined };
}

/** Three figures, or a whole number: an estimate should not look exact. */
export const roundEstimate = (value: number): number =>
  value >= 100 ? Math.round(value) : Number(value.toPrecision(3));

function medianFactor(network: Network, field: EstimatedField, measure: Estimator['measure']): number | undefined {
  const ratios = Float64Array.from(
    network.links.filter(isGiven[field]),
    (link) => link[field]! / (measure(link) ?? NaN),
  )
    .filter(Number.isFinite)
    .sort();
  const middle = (ratios.length - 1) / 2;
  return ratios.length > 0 ? roundEstimate((ratios[Math.floor(middle)] + ratios[Math.ceil(middle)]) / 2) : undefined;
}

/** Null where there is nothing to go by, as for lengths in ms when no link has one yet. */
export function estimatorFor(network: Network, field: EstimatedField): Estimator | null {
  const lengthOf: Estimator['measure'] = ({ length }) => length;
  const byLength = field === 'unitCost' && gapCount(network, 'length') === 0 && medianFactor(network, field, lengthOf);
  if (byLength) return { basis: 'length', measure: lengthOf, factor: byLength, likeOthers: true };

  const { measure, geographic, inItsUnit } = straightLines(network);
  const factor = medianFactor(network, field, measure);
  if (factor !== undefined) return { basis: 'straight line', measure, factor, likeOthers: true };
  if (field === 'unitCost' || !inItsUnit || network.links.some(isGiven.length)) return null;
  const newUnit = geographic && !network.units?.distance ? 'km' : undefined;
  return { basis: 'straight line', measure, factor: 1, likeOthers: false, newUnit };
}

export const namingUnit = (network: Network, distance: string | undefined): NetworkEdit[] =>
  distance ? [{ kind: 'set-units', units: { ...network.units, distance } }] : [];

export interface Estimate extends Pick<Estimator, 'likeOthers' | 'newUnit'> {
  value: number;
}

/** What to offer for a link between two nodes. */
export function estimateLink(
  network: Network,
  source: string,
  target: string,
): Partial<Record<EstimatedField, Estimate>> {
  function estimate(field: EstimatedField, length?: number): Estimate | undefined {
    const estimator = estimatorFor(network, field);
    const measured = estimator?.measure({ source, target, length });
    if (!estimator || measured === undefined) return undefined;
    return {
      value: roundEstimate(measured * estimator.factor),
      likeOthers: estimator.likeOthers,
      newUnit: estimator.newUnit,
    };
  }
  const length = estimate('length');
  return { length, unitCost: estimate('unitCost', length?.value) };
}

/** What the links table offers to fill in, if anything. */
export function offerToFill(network: Network): { field: EstimatedField; label: string } | null {
  const [lengths, costs] = [gapCount(network, 'length'), gapCount(network, 'unitCost')];
  if (lengths > 0) return { field: 'length', label: `Fill in ${counted(lengths, 'missing length')}…` };
  if (costs > 0) return { field: 'unitCost', label: `Fill in ${counted(costs, 'missing unit cost')}…` };
  const hasNone = !network.links.some(isGiven.length);
  const measure = hasNone ? estimatorFor(network, 'length')?.measure : undefined;
  const canMeasure = measure && network.links.some((link) => measure(link) !== undefined);
  return canMeasure ? { field: 'length', label: 'Lengths from positions…' } : null;
}
