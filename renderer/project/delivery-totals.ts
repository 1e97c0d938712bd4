import type { Deliveries } from '../../shared/map-view';

/** The deliveries of one site, or to one customer, added up. */
export interface DeliveryTotal {
  /** Of the deliveries, in their order. */
  rows: number[];
  amount: number;
  /** The mean by amount. */
  distance: number;
  cost: number;
}

/** By node index. A node with no delivery has no entry. */
export function totalsBy(end: 'site' | 'customer', deliveries: Deliveries): Map<number, DeliveryTotal> {
  const totals = new Map<number, DeliveryTotal>();
  deliveries[end].forEach((v, row) => {
    const total = totals.get(v) ?? { rows: [], amount: 0, distance: 0, cost: 0 };
    const amount = deliveries.amount[row];
    total.rows.push(row);
    total.amount += amount;
    total.distance += (deliveries.distance[row] - total.distance) * (amount / total.amount || 0);
    total.cost += deliveries.cost[row];
    totals.set(v, total);
  });
  return totals;
}
