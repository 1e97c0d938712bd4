import type { Instance } from './instance';

/** The fewest sites, the required ones among them, that can give the total demand between them. */
function leastSitesForSupply({ problem, candidates, required, output, mustMeetAll }: Instance): number {
  if (!mustMeetAll) return required.length;
  const others = Float64Array.from(
    candidates.filter((site) => !problem.required[site]),
    (site) => output[site],
  ).sort();
  let missing = required.reduce((left, site) => Math.max(0, left - output[site]), problem.totalDemand);
  let count = 0;
  while (missing > 0 && count < others.length) missing -= others[others.length - ++count];
  return required.length + count;
}

/** Customers that have no site within reach in common each need a site of their own. */
function leastSitesForReach({ problem, customers, required, coverage, mustMeetAll }: Instance): number {
  if (!coverage || !mustMeetAll) return 0;
  const taken = problem.required.slice();
  const choices = new Map(customers.map((v) => [v, coverage.sitesOf(v).length]));
  let count = required.length;
  for (const [v] of [...choices].sort((a, b) => a[1] - b[1])) {
    const sites = coverage.sitesOf(v);
    if (sites.some((site) => taken[site])) continue;
    for (const site of sites) taken[site] = 1;
    count++;
  }
  return count;
}

/** Proven without a search: no placement with fewer sites meets the demand. */
export const leastSitesByCounting = (instance: Instance): number =>
  Math.max(leastSitesForSupply(instance), leastSitesForReach(instance));
