/** Why no placement can fit, where that shows without a search, and what would do. */
import { counted, formatAsTyped } from '../../shared/format';
import type { Infeasible } from '../../shared/result';
import { nodesOutOfReach } from '../flow/path-search';
import { buildModel } from '../model/build';
import type { Model } from '../model/model';
import type { Pricing } from '../model/pricing';
import { flagged, type Problem } from '../model/problem';
import { nodeIds } from '../model/sites';
import { placementFits } from './max-flow';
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

/** A reach within which all candidates together fit, the least to four digits; null if none does. */
function reachThatWouldDo({ network }: Model, { length, reach }: Pricing): number | null {
  const unlimited = buildModel({ ...network, terms: {} }).lenient;
  const candidates = flagged(unlimited.candidate);
  const fitsWithin = (limit: number): boolean => {
    const capacity = unlimited.capacity.map((most, link) => (length[link] > limit ? 0 : most));
    const problem: Problem = { ...unlimited, capacity };
    const allReached = nodesOutOfReach(problem, { length, reach: limit }, candidates).length === 0;
    return allReached && placementFits(problem, candidates);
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
