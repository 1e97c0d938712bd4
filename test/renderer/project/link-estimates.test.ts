import { expect, it } from 'vitest';
import { estimateLink, gapCount } from '../../../renderer/project/link-estimates';
import type { Network, NetworkLink } from '../../../shared/model/network';

/** A degree of the equator is 111.2 km. */
const equator = (first: Partial<NetworkLink>, distance?: string): Network => ({
  name: 'Equator',
  directed: false,
  units: { distance },
  nodes: [...[10, 11, 13].map((lon) => ({ id: `${lon}`, lon, lat: 0 })), { id: 'nowhere' }],
  links: [
    { id: 'a', source: '10', target: '11', capacity: 1, ...first },
    { id: 'b', source: '11', target: '13', capacity: 1 },
  ],
});
const offered = (network: Network, target = '13') => estimateLink(network, '11', target);

it("offers the great-circle distance in the network's unit, or else in km", () => {
  expect(offered(equator({}))).toEqual({ length: { value: 222, likeOthers: false, newUnit: 'km' } });
  expect(offered(equator({}, 'miles')).length).toEqual({ value: 138, likeOthers: false });
});

it('follows the other links, in whatever unit they are', () => {
  expect(offered(equator({ length: 2.5 }, 'ms')).length).toMatchObject({ value: 5, likeOthers: true });
  expect(offered(equator({ unitCost: 7 })).unitCost.value).toBe(14);
});

it('offers nothing where there is nothing to go by', () => {
  expect(offered(equator({}, 'ms'))).toEqual({});
  expect(offered(equator({ length: 100, unitCost: 3 }), 'nowhere')).toEqual({});
});

it('counts a gap only beside links that have a figure of their own', () => {
  const gaps = (first: Partial<NetworkLink>) => [
    gapCount(equator(first), 'length'),
    gapCount(equator(first), 'unitCost'),
  ];
  expect([{}, { unitCost: 1 }, { length: 9, unitCost: 9 }, { unitCost: 7 }].map(gaps)).toEqual([
    [0, 0],
    [0, 0],
    [1, 0],
    [0, 1],
  ]);
});
