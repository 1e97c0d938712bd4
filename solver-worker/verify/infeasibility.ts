/** Why no placement can fit, where that shows without a search, and what would do. */
import { counted, formatAsTyped } from '../../shared/format';
import type { Infeasible } from '../../shared/result';
import { nodesOutOfReach } from '../flow/path-search';
import { buildModel } from '../model/build';
import type { Model } from '../model/model';
import type { Pricing } from '../model/pricing';
import { flagged, type Problem } from '../model/problem';
import { nodeIds } from '../model/sites';
import { fitsExactly } from './close-calls';
import { closeShortfall, shortfallOf } from './verify';
import { describeDistance, namePlaces } from './violations';

/** Enough to find a distance to four digits. */
const BISECTIONS = 16;
const NO_SHORTFALL = { infeasible: true as const, unmetDemand: 0, regions: [] };

/** `leastSites` is proven, and above the most that the terms allow. */
export function tooFewSites({ pricing }: Model, leastSites: number): Infeasible {
  const allowed = formatAsTyped(pricing?.maxSites ?? 0);
  const reason = `It needs at least ${counted(leastSites, 'site')}, and at most ${allowed} may open (maxSites).`;
  return { ...NO_SHORTFALL, term: 'maxSites', leastSites, reason };
}

/** The model with the links that are longer than `limit` shut, without building it again. */
function withLinksWithin(model: Model, length: Float64Array, limit: number): Model {
  const shut = (capacity: Float64Array): Float64Array =>
    capacity.map((most, link) => (length[link] > limit ? 0 : most));
  const within = (whole: Problem): Problem => ({ ...whole, capacity: shut(whole.capacity) });
  const problem = within(model.problem);
  return {
    ...model,
    problem,
    lenient: model.lenient === model.problem ? problem : within(model.lenient),
    statedCapacity: shut(model.statedCapacity),
    inFavour: { ...model.inFavour, statedCapacity: shut(model.inFavour.statedCapacity) },
  };
}

/** A reach within which all candidates together fit, the least to four digits; null if none does. */
function reachThatWouldDo({ network }: Model, { length, reach }: Pricing): number | null {
  const unlimited = buildModel({ ...network, terms: {} });
  const candidates = flagged(unlimited.problem.candidate);
  const fitsWithin = (limit: number): boolean => {
    const model = withLinksWithin(unlimited, length, limit);
    const allReached = nodesOutOfReach(model.lenient, { length, reach: limit }, candidates).length === 0;
    return allReached && fitsExactly(model, candidates);
  };
  if (!fitsWithin(Infinity)) return null;
  let tooShort = reach;
  let enough = length.reduce((least, far) => (far > 0 ? Math.min(least, Math.max(far, 2 * reach)) : least), Infinity);
  while (!fitsWithin(enough)) [tooShort, enough] = [enough, 2 * enough];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (tooShort + enough) / 2;
    if (fitsWithin(middle)) enough = middle;
    else tooShort = middle;
  }
  const near = Number(enough.toPrecision(4));
  return fitsWithin(near) ? near : Number((near + 10 ** (Math.floor(Math.log10(near)) - 3)).toPrecision(4));
}

function findShortfall(model: Model): Infeasible | null {
  const { lenient, pricing } = model;
  const candidates = flagged(lenient.candidate);
  const outOfReach = pricing ? nodesOutOfReach(lenient, pricing, candidates) : [];
  const evident = shortfallOf(model, lenient, candidates, outOfReach);
  const close = evident.regions.length === 0 ? closeShortfall(model, candidates) : null;
  const shortfall: Infeasible = { infeasible: true, ...(close ?? evident) };
  if (shortfall.regions.length === 0) return null;
  if (!pricing || pricing.reach === Infinity) return shortfall;

  const leastReach = reachThatWouldDo(model, pricing);
  const limit = describeDistance(model, pricing.reach);
  if (outOfReach.length > 0) shortfall.outOfReach = nodeIds(model, outOfReach);
  const cause =
    outOfReach.length > 0
      ? `No site may open within ${limit} of ${namePlaces(model, outOfReach)} (reach).`
      : `The links no longer than ${limit} cannot carry all the demand (reach).`;
  if (leastReach === null) return { ...shortfall, reason: 'Demand would go unmet even with no distance limit.' };
  const remedy = `With every site open, a limit of ${describeDistance(model, leastReach)} would do.`;
  return { ...shortfall, term: 'reach', leastReach, reason: `${cause} ${remedy}` };
}

/** Null when all candidates together can meet the demand, and the limits on their number can be kept. */
export function findInfeasibility(model: Model): Infeasible | null {
  const { lenient, pricing } = model;
  if (!pricing) return findShortfall(model);
  const mostSites = flagged(lenient.candidate).length;
  if (mostSites < pricing.minSites) {
    const wanted = formatAsTyped(pricing.minSites);
    const reason = `Only ${counted(mostSites, 'site')} may open, and at least ${wanted} must (minSites).`;
    return { ...NO_SHORTFALL, term: 'minSites', mostSites, reason };
  }
  if (pricing.penalty === Infinity) return findShortfall(model);
  const required = flagged(lenient.required).length;
  return required > pricing.maxSites ? tooFewSites(model, required) : null;
}
