import type { Network } from '../../shared/model/network';

const lane = (source: string, target: string, length: number) => ({
  id: `${source}-${target}`,
  source,
  target,
  length,
  capacity: null,
});

/**
 * Small enough to solve on paper. At a rate of 0.02, East alone is too small, West alone costs 100 + 0.02 × (50 × 10 +
 * 60 × 200) = 350, and both cost 160 + 0.02 × (50 × 10 + 40 × 20 + 20 × 200) = 266, with York split between them.
 */
export const depots: Network = {
  name: 'Depots',
  directed: true,
  units: { amount: 'pallets', money: '£', distance: 'km', period: 'week' },
  nodes: [
    { id: 'west', label: 'West', cost: 100 },
    { id: 'east', label: 'East', cost: 60, supply: 40 },
    { id: 'bath', label: 'Bath', demand: 50, candidate: false },
    { id: 'york', label: 'York', demand: 60, candidate: false },
  ],
  links: [lane('west', 'bath', 10), lane('west', 'york', 200), lane('east', 'bath', 250), lane('east', 'york', 20)],
};
