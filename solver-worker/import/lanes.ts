/** Lanes from sites to customers, made from their positions: great circles on the globe, or straight lines on a plane. */
import { HeadwaterError } from '../../shared/errors';
import { counted, formatNumber } from '../../shared/format';
import type { LaneOptions, Lanes } from '../../shared/import/options';
import { isOneWay, type Network, type NetworkNode } from '../../shared/model/network';
import { limits } from './limits';
import { KILOMETRES_IN } from './values/stated-units';

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;
/** Lengths keep six decimals. */
const PRECISION = 1e6;

export interface LanePlaces {
  sites: NetworkNode[];
  customers: NetworkNode[];
}

/** Places as points in space, whose straight distance orders pairs as their true distance does. */
interface Geometry {
  isGlobe: boolean;
  /** x, y and z of each place in turn. */
  points(places: readonly NetworkNode[]): Float64Array;
  lengthOf(squaredChord: number): number;
}

export const isOnGlobe = (places: readonly NetworkNode[]): boolean =>
  places.filter(({ lat }) => lat !== undefined).length >= places.filter(({ y }) => y !== undefined).length;

export const hasPosition = (place: NetworkNode, onGlobe: boolean): boolean =>
  (onGlobe ? place.lat : place.y) !== undefined;

function geometryOf(isGlobe: boolean, { distanceUnit = 'km', detour = 1 }: LaneOptions): Geometry {
  const radius = EARTH_RADIUS_KM / (KILOMETRES_IN[distanceUnit] ?? 1);
  const pointOf = ({ lon = 0, lat = 0, x = 0, y = 0 }: NetworkNode): number[] => {
    const ring = Math.cos(lat * RADIANS);
    return isGlobe
      ? [ring * Math.cos(lon * RADIANS), ring * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)]
      : [x, y, 0];
  };
  return {
    isGlobe,
    points: (places) => Float64Array.from(places.flatMap(pointOf)),
    lengthOf(squaredChord) {
      const chord = Math.sqrt(squaredChord);
      const direct = isGlobe ? 2 * radius * Math.asin(Math.min(1, chord / 2)) : chord;
      return Math.round(direct * detour * PRECISION) / PRECISION;
    },
  };
}

function tooMany(count: string, { sites, customers }: LanePlaces): HeadwaterError {
  const most = Math.max(1, Math.min(50, Math.floor(limits.links / customers.length)));
  const between = `${counted(sites.length, 'site')} and ${counted(customers.length, 'customer')}`;
  return new HeadwaterError(
    'bad-input',
    `${between} would have ${count} lanes, and the limit is ${formatNumber(limits.links)}. ` +
      `Give each customer only its nearest N sites: --lanes nearest:N, such as nearest:${most}.`,
  );
}

/** Calls `visit` for each lane, customer by customer. Cost: one distance for each site and customer, and for `nearest` a sort. */
function forEachLane(
  { sites, customers }: LanePlaces,
  lanes: Lanes,
  geometry: Geometry,
  visit: (site: NetworkNode, customer: NetworkNode, length: number) => void,
): void {
  const [from, to] = [geometry.points(sites), geometry.points(customers)];
  const squares = new Float64Array(sites.length);
  const nearest = new Float64Array(lanes.kind === 'nearest' ? Math.min(lanes.count, sites.length) : 0);
  customers.forEach((customer, c) => {
    nearest.fill(Infinity);
    for (let s = 0; s < sites.length; s++) {
      const square =
        (from[3 * s] - to[3 * c]) ** 2 +
        (from[3 * s + 1] - to[3 * c + 1]) ** 2 +
        (from[3 * s + 2] - to[3 * c + 2]) ** 2;
      squares[s] = sites[s] === customer ? Infinity : square;
      // An insertion sort of the few nearest so far.
      let at = nearest.length - 1;
      if (at < 0 || squares[s] >= nearest[at]) continue;
      for (; at > 0 && nearest[at - 1] > square; at--) nearest[at] = nearest[at - 1];
      nearest[at] = square;
    }
    const farthest = nearest.at(-1) ?? Infinity;
    let tiesLeft = nearest.length > 0 ? nearest.length - nearest.indexOf(farthest) : Infinity;
    for (let s = 0; s < sites.length; s++) {
      if (squares[s] === Infinity || squares[s] > farthest || (squares[s] === farthest && tiesLeft-- <= 0)) continue;
      const length = geometry.lengthOf(squares[s]);
      if (lanes.kind !== 'within' || length <= lanes.distance) visit(sites[s], customer, length);
    }
  });
}

function checkCount(places: LanePlaces, lanes: Lanes, geometry: Geometry, room: number): void {
  const { sites, customers } = places;
  const most = customers.length * Math.min(sites.length, lanes.kind === 'nearest' ? lanes.count : Infinity);
  if (most > room && lanes.kind !== 'within') throw tooMany(formatNumber(most), places);
  if (sites.length * customers.length > limits.pairsMeasured) {
    const cause = `${counted(sites.length, 'site')} by ${counted(customers.length, 'customer')} is more than ${formatNumber(limits.pairsMeasured)} distances`;
    throw new HeadwaterError(
      'bad-input',
      `${cause}, which is the limit. Leave out some sites, or group the customers.`,
    );
  }
  let count = 0;
  if (most <= room) return;
  forEachLane(places, lanes, geometry, () => {
    if (++count > room) throw tooMany(`more than ${formatNumber(room)}`, places);
  });
}

/**
 * Adds one-way lanes, in place, between the places that have a position and no link yet. Returns how many.
 * The network takes the unit of their lengths if it has none.
 */
export function addLanes(
  network: Network,
  given: LanePlaces,
  options: LaneOptions,
  capacity: number | null = null,
): number {
  const { lanes = { kind: 'all' } } = options;
  const isGlobe = isOnGlobe([...given.sites, ...given.customers]);
  const placed = (places: NetworkNode[]): NetworkNode[] => places.filter((place) => hasPosition(place, isGlobe));
  const places = { sites: placed(given.sites), customers: placed(given.customers) };
  const ownUnit = network.units?.distance;
  const distanceUnit = options.distanceUnit ?? (ownUnit === 'mi' ? 'mi' : 'km');
  if (isGlobe && ownUnit && ownUnit !== distanceUnit && network.links.some(({ length }) => length !== undefined)) {
    throw new HeadwaterError(
      'bad-input',
      `The links that exist have lengths in ${ownUnit}, so lanes in ${distanceUnit} cannot be added to them.`,
    );
  }
  const geometry = geometryOf(isGlobe, { ...options, distanceUnit });
  const { links } = network;
  checkCount(places, lanes, geometry, limits.links - links.length);

  const before = links.length;
  if (before === 0) network.directed = true;
  const takenIds = new Set(links.map(({ id }) => id));
  const joined = new Set(
    links.flatMap((link) => [
      `${link.source}\n${link.target}`,
      ...(isOneWay(network, link) ? [] : [`${link.target}\n${link.source}`]),
    ]),
  );
  let nextId = before;
  forEachLane(places, lanes, geometry, (site, customer, length) => {
    if (before > 0 && joined.has(`${site.id}\n${customer.id}`)) return;
    while (before > 0 && takenIds.has(String(nextId))) nextId++;
    const lane = { id: String(nextId++), source: site.id, target: customer.id, capacity, length };
    links.push(network.directed ? lane : { ...lane, directed: true });
  });
  if (links.length > before && (isGlobe || options.distanceUnit))
    network.units = { ...network.units, distance: distanceUnit };
  return links.length - before;
}
