import { expect, it } from 'vitest';
import { sitesThatHelp } from '../../../renderer/project/sites-that-help';
import type { Network } from '../../../shared/model/network';

const network: Network = {
  name: 'Lanes',
  directed: true,
  nodes: [
    { id: 'shop', candidate: false },
    { id: 'near' },
    { id: 'via' },
    { id: 'far' },
    { id: 'behind' },
    { id: 'dry', supply: 0 },
  ],
  links: [
    { id: '0', source: 'near', target: 'shop', capacity: null, length: 0.1 },
    { id: '1', source: 'via', target: 'near', capacity: null, length: 0.2 },
    { id: '2', source: 'far', target: 'via', capacity: null, length: 0.1 },
    { id: '3', source: 'shop', target: 'behind', capacity: null, length: 0.1 },
  ],
};

it('names only the closed places of a region where a site may open and can supply', () => {
  expect(sitesThatHelp(network, { nodes: ['shop', 'near', 'via', 'dry'] }, { open: ['near'] })).toEqual(['via']);
  expect(sitesThatHelp(network, { nodes: ['shop'] }, { open: [] })).toEqual([]);
});

it('names those within the distance limit of a place that has none', () => {
  const limited = { ...network, terms: { reach: 0.3 } };
  expect(sitesThatHelp(limited, { nodes: ['shop'] }, { open: ['far'], outOfReach: ['shop'] })).toEqual(['near', 'via']);
});
