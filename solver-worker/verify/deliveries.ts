import type { Deliveries } from '../../shared/map-view';
import type { Service } from '../../shared/result';
import type { Flow, FlowTask } from '../flow/cheapest-flow';
import { withSlack } from '../flow/path-search';
import { splitIntoPaths } from './split-into-paths';

/** Drops the last digits, which hold only the error of summing in floating point. */
export const tidy = (value: number): number => Number(value.toPrecision(13));

export interface DeliveryTerms {
  length: Float64Array;
  reach: number;
  /** The task's units to the planner's. */
  amountOf(units: number): number;
  /** False where the task's prices only shape the routing, and are no money. */
  priced: boolean;
}

/** Who is served from where and how far the goods travel, both from one splitting of the flow into paths. */
export function describeDeliveries(
  task: FlowTask,
  flow: Flow,
  { length, reach, amountOf, priced }: DeliveryTerms,
): { deliveries: Deliveries; service: Service } {
  const rows: { site: number; customer: number; amount: number; haul: number; cost: number }[] = [];
  const latestRow = new Int32Array(task.demand.length).fill(-1);
  const all = { amount: 0, haul: 0, longest: 0, beyondReach: 0 };
  splitIntoPaths(task, flow, length, ({ site, customer, amount, distance, price }) => {
    if (latestRow[site] < 0 || rows[latestRow[site]].customer !== customer) {
      latestRow[site] = rows.push({ site, customer, amount: 0, haul: 0, cost: 0 }) - 1;
    }
    const row = rows[latestRow[site]];
    row.amount += amount;
    row.haul += amount * distance;
    if (priced) row.cost += amount * price;
    all.amount += amount;
    all.haul += amount * distance;
    all.longest = Math.max(all.longest, distance);
    if (distance > withSlack(reach)) all.beyondReach += amount;
  });

  rows.sort((a, b) => a.customer - b.customer || b.amount - a.amount);
  const service: Service = { mean: all.amount > 0 ? tidy(all.haul / all.amount) : 0, longest: tidy(all.longest) };
  if (reach < Infinity) service.beyondReach = amountOf(all.beyondReach);
  const deliveries: Deliveries = {
    site: Int32Array.from(rows, (row) => row.site),
    customer: Int32Array.from(rows, (row) => row.customer),
    amount: Float64Array.from(rows, (row) => amountOf(row.amount)),
    distance: Float64Array.from(rows, (row) => tidy(row.haul / row.amount)),
    cost: Float64Array.from(rows, (row) => tidy(row.cost)),
  };
  return { deliveries, service };
}
