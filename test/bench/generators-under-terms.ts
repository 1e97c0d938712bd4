import type { Network } from '../../shared/model/network';
import { seededRandom } from '../../solver-worker/random';
import { backbone, streets, unevenMesh } from './generators';

/** Sites and customers scattered on a square, with a lane for every pair. The sites can give `spare` times the demand. */
export function warehouses(siteCount: number, customerCount: number, spare = 4, seed = 1): Network {
  const random = seededRandom(seed);
  const between = (least: number, most: number) => Math.round(least + random() * (most - least));
  const place = (id: string) => ({ id, x: between(0, 1000), y: between(0, 1000) });
  const customers = Array.from({ length: customerCount }, (_, at) => ({
    ...place(`c${at}`),
    demand: between(5, 35),
    candidate: false,
  }));
  const meanSupply = (spare * customers.reduce((sum, { demand }) => sum + demand, 0)) / siteCount;
  const sites = Array.from({ length: siteCount }, (_, at) => {
    const supply = between(0.3 * meanSupply, 1.7 * meanSupply);
    return { ...place(`s${at}`), supply, cost: Math.round(between(80, 120) * Math.sqrt(supply)) };
  });
  const links = sites.flatMap((site) =>
    customers.map((customer) => ({
      id: `${site.id}-${customer.id}`,
      source: site.id,
      target: customer.id,
      capacity: null,
      length: Math.round(Math.hypot(site.x - customer.x, site.y - customer.y)),
    })),
  );
  const name = `warehouses-${siteCount}x${customerCount}`;
  return { name, directed: true, terms: { transportRate: 0.02 }, nodes: [...sites, ...customers], links };
}

function underTerms(network: Network, suffix: string, terms: Network['terms'], limited = true): Network {
  const random = seededRandom(network.links.length);
  const links = network.links.map((link) => ({
    ...link,
    capacity: limited ? link.capacity : null,
    length: 1 + Math.floor(9 * random()),
  }));
  return { ...network, name: `${network.name}-${suffix}`, links, terms };
}

export const generatedUnderTerms = (): Network[] => [
  warehouses(40, 300),
  warehouses(100, 1000),
  underTerms(backbone(400), 'haulage', { transportRate: 0.05 }),
  underTerms(unevenMesh(900), 'haulage', { transportRate: 0.05 }),
  underTerms(streets(400), 'reach', { reach: 18 }),
  underTerms(unevenMesh(900, 1, false), 'covering', { reach: 15 }, false),
  underTerms(backbone(600), '12-sites', { transportRate: 0.1, minSites: 12, maxSites: 12 }, false),
];
