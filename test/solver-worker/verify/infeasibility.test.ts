import { expect, it } from 'vitest';
import type { Network } from '../../../shared/model/network';
import type { Terms } from '../../../shared/model/terms';
import { buildModel } from '../../../solver-worker/model/build';
import { findInfeasibility } from '../../../solver-worker/verify/infeasibility';

interface Shop {
  demand?: number;
  capacity?: number | null;
  length?: number;
}

/** One depot, with a lane to each of the shops a, b, c and so on. */
function star(shops: Shop[], terms?: Terms): Network {
  const name = (at: number) => String.fromCharCode(97 + at);
  return {
    name: 'Star',
    directed: true,
    terms,
    nodes: [{ id: 'depot' }, ...shops.map(({ demand = 1 }, at) => ({ id: name(at), demand, candidate: false }))],
    links: shops.map(({ capacity = null, length }, at) => ({
      id: `${at}`,
      source: 'depot',
      target: name(at),
      capacity,
      length,
    })),
  };
}

const why = (network: Network) => findInfeasibility(buildModel(network));

it('names the places out of reach, and the least reach that would do', () => {
  const found = why(
    star(
      [1, 50, 730.2, 60].map((length) => ({ length })),
      { reach: 10 },
    ),
  );
  expect(found).toMatchObject({ term: 'reach', outOfReach: ['b', 'c', 'd'], leastReach: 730.2, unmetDemand: 3 });
  expect(found.reason).toBe(
    'No site may open within 10 of b, c and d (reach). With every site open, a limit of 730.2 would do.',
  );
});

it('does not blame the reach when no reach would do', () => {
  const found = why(star([{ length: 50, demand: 5, capacity: 2 }], { reach: 10 }));
  expect(found.reason).toBe('Demand would go unmet even with no distance limit.');
  expect(found).not.toHaveProperty('leastReach');
});

it('finds a shortfall under terms, unless unmet demand has a price', () => {
  const shops = [{ demand: 5, capacity: 2 }];
  expect(why(star(shops, { transportRate: 1 }))).toEqual(why(star(shops)));
  expect(why(star(shops))).toMatchObject({ unmetDemand: 3 });
  expect(why(star(shops, { transportRate: 1, unmetPenalty: 9 }))).toBeNull();
});

it('says when more sites are required than may open', () => {
  const nodes = ['a', 'b'].map((id) => ({ id, required: true }));
  const found = why({ ...star([], { maxSites: 1, unmetPenalty: 9 }), nodes });
  expect(found).toMatchObject({ term: 'maxSites', leastSites: 2 });
  expect(found.reason).toBe('It needs at least 2 sites, and at most 1 may open (maxSites).');
});

it('lists the greatest of several close shortfalls first', () => {
  const shops = [33.3333333333334, 33.3333333333336].map((demand) => ({ demand, capacity: 33.3333333333333 }));
  const { regions } = why(star([...shops, { demand: 1e5 }]));
  expect(regions).toMatchObject([
    { nodes: ['b'], shortfall: 3e-13 },
    { nodes: ['a'], shortfall: 1e-13 },
  ]);
});

it('settles a close call without the links that are out of reach', () => {
  const network = star(
    [
      { demand: 33.3333333333334, capacity: 33.3333333333333, length: 1 },
      { demand: 1e5, length: 1 },
    ],
    { reach: 10 },
  );
  network.links.push({ id: 'far', source: 'depot', target: 'a', capacity: 100, length: 50 });
  expect(why(network)).toMatchObject({ unmetDemand: 1e-13 });
});

it('offers no reach that is short by a last digit', () => {
  const close = { demand: 33.3333333333334, capacity: 33.3333333333333, length: 1 };
  const network = star([close, { demand: 1e5, length: 1 }], { reach: 10 });
  expect(why(network).reason).toBe('Demand would go unmet even with no distance limit.');
  network.links.push({ id: 'far', source: 'depot', target: 'a', capacity: 1e-13, length: 50 });
  expect(why(network).leastReach).toBe(50);
});

it('blames the links, and no place, when only a long link could carry the rest', () => {
  const network = star([{ demand: 5, capacity: 2, length: 1 }], { reach: 10 });
  network.links.push({ id: 'far', source: 'depot', target: 'a', capacity: 3, length: 50.001 });
  const found = why(network);
  expect(found.reason).toBe(
    'The links no longer than 10 cannot carry all the demand (reach). With every site open, a limit of 50.01 would do.',
  );
  expect(found).not.toHaveProperty('outOfReach');
});

it('measures the least reach along whole paths, even from a reach of 0', () => {
  const network = star([{ length: 0 }, { length: 30 }, { length: 40 }], { reach: 0 });
  network.links[2].source = 'b';
  expect(why(network).leastReach).toBe(70);
});

it('names three places, and counts the others', () => {
  const far = Array.from({ length: 5 }, () => ({ length: 20 }));
  expect(why(star(far, { reach: 10 })).reason).toContain('within 10 of a, b, c and 2 other places (reach)');
});

it('says when too few sites may open, and lets a limit be met exactly', () => {
  expect(why(star([{}], { minSites: 2 }))).toEqual({
    infeasible: true,
    unmetDemand: 0,
    regions: [],
    term: 'minSites',
    mostSites: 1,
    reason: 'Only 1 site may open, and at least 2 must (minSites).',
  });
  const nodes = [{ id: 'depot', required: true }];
  expect(why({ ...star([], { minSites: 1, maxSites: 1, unmetPenalty: 9 }), nodes })).toBeNull();
});
