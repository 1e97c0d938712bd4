/** Who is served from where. Every figure is summed from the evaluator's deliveries, so tables and totals agree. */
import { counted } from '../../../shared/format';
import type { Deliveries } from '../../../shared/map-view';
import { showsDistances } from '../../../shared/model/link-figures';
import { demandOf, labelOf } from '../../../shared/model/network';
import type { Block, Chapter } from '../model';
import type { Subject } from '../subject';
import { measured, pickColumns, tabulate, type ColumnOf, type ReportTable } from '../table';

/** A longer table would swamp the report, and half of one would mislead. */
const MOST_ROWS_ON_PAGES = 1000;
const MOST_SPLITS_ON_PAGES = 60;

const byName = new Intl.Collator('en', { numeric: true });

export interface DeliveryTotals {
  rows: number;
  amount: number;
  /** Amount times distance. */
  haul: number;
  furthest: number;
  cost: number;
}

export function totalsBy(deliveries: Deliveries | undefined, end: 'site' | 'customer'): Map<number, DeliveryTotals> {
  const totals = new Map<number, DeliveryTotals>();
  deliveries?.[end].forEach((v, row) => {
    const own = totals.get(v) ?? { rows: 0, amount: 0, haul: 0, furthest: 0, cost: 0 };
    own.rows++;
    own.amount += deliveries.amount[row];
    own.haul += deliveries.amount[row] * deliveries.distance[row];
    own.furthest = Math.max(own.furthest, deliveries.distance[row]);
    own.cost += deliveries.cost[row];
    totals.set(v, own);
  });
  return totals;
}

export const tidy = (value: number): number => Number(value.toPrecision(12));

export const meanDistanceOf = (totals?: DeliveryTotals): number | undefined =>
  totals && tidy(totals.haul / totals.amount);

/** Demand that is not served has no site. */
interface Row {
  customer: number;
  site?: number;
  amount: number;
  distance?: number;
  cost?: number;
}

function rowsOf({ routing, network }: Subject): Row[] {
  if (!routing) return [];
  const { site, customer, amount, distance, cost } = routing.deliveries;
  const penalty = network.terms?.unmetPenalty;
  const rows = Array.from(site, (from, row): Row => ({
    customer: customer[row],
    site: from,
    amount: amount[row],
    distance: distance[row],
    cost: cost[row],
  }));
  routing.unmet.forEach((unmet, v) => {
    if (unmet > 0) rows.push({ customer: v, amount: unmet, cost: penalty && tidy(penalty * unmet) });
  });
  return rows.sort((a, b) => a.customer - b.customer || +(a.site === undefined) - +(b.site === undefined));
}

export function deliveriesTable(subject: Subject): ReportTable {
  const { network, routing, objective } = subject;
  const { nodes, terms } = network;
  const byCustomer = totalsBy(routing?.deliveries, 'customer');
  const isPriced = objective.kind === 'money' && (terms?.transportRate ?? terms?.unmetPenalty) !== undefined;
  const columns: ColumnOf<Row>[] = [
    ['customer', 'Customer id', 'text', ({ customer }) => nodes[customer].id],
    ['customerLabel', 'Customer', 'text', ({ customer }) => labelOf(nodes[customer])],
    ['site', 'Site id', 'text', ({ site }) => (site === undefined ? null : nodes[site].id)],
    ['siteLabel', 'Served from', 'text', ({ site }) => (site === undefined ? 'Not served' : labelOf(nodes[site]))],
    ['amount', 'Amount', 'number', ({ amount }) => tidy(amount)],
    ['share', 'Share of its demand', 'share', ({ customer, amount }) => amount / demandOf(nodes[customer])],
    ['distance', 'Distance', 'number', ({ distance }) => (showsDistances(network) ? distance : null)],
    ['cost', 'Cost', 'number', ({ cost }) => (isPriced ? cost : null)],
    ['split', 'Split between sites', 'text', ({ customer }) => (byCustomer.get(customer)?.rows ?? 0) > 1],
  ];
  const table = tabulate('Deliveries', rowsOf(subject), columns);
  return measured(table, objective, { amount: 'amount', distance: 'distance', cost: 'money' });
}

export function splitCustomers({ routing, network }: Subject): string[] {
  const byCustomer = totalsBy(routing?.deliveries, 'customer');
  return [...byCustomer].flatMap(([v, { rows }]) => (rows > 1 ? network.nodes[v].id : []));
}

export function deliveriesChapter(subject: Subject, deliveries: ReportTable): Chapter | null {
  if (deliveries.rows.length === 0) return null;
  const { terms } = subject.network;
  const split = splitCustomers(subject);
  const isWhole = deliveries.rows.length <= MOST_ROWS_ON_PAGES;
  const splitAt = deliveries.columns.findIndex(({ key }) => key === 'split');
  const splitRows = deliveries.rows.filter((row) => row[splitAt]);
  const listsSplits = !isWhole && splitRows.length <= MOST_SPLITS_ON_PAGES;
  const where = isWhole || listsSplits ? 'below' : undefined;
  const names = subject.list(split, subject.nodeName, { noun: 'customer', where });

  const sentences = [
    split.length > 0 ? `Split between sites: ${names}.` : 'No customer is split between sites.',
    terms?.transportRate !== undefined && 'A row’s cost is its transport and handling.',
    subject.objective.kind === 'money' &&
      terms?.unmetPenalty !== undefined &&
      !!subject.routing?.unmetDemand &&
      'Demand that is not served costs its penalty.',
    !isWhole && `The workbook and the deliveries CSV have all ${counted(deliveries.rows.length, 'row')}.`,
  ];
  const blocks: Block[] = [{ kind: 'text', text: sentences.filter(Boolean).join(' ') }];
  const nameAt = deliveries.columns.findIndex(({ key }) => key === 'customerLabel');
  const shown = isWhole ? deliveries.rows : listsSplits ? splitRows : [];
  const rows = shown.toSorted((a, b) => byName.compare(String(a[nameAt]), String(b[nameAt])));
  const keys = ['customerLabel', 'siteLabel', 'amount', ...(split.length > 0 ? ['share'] : []), 'distance', 'cost'];
  if (rows.length > 0) blocks.push({ kind: 'table', table: pickColumns({ ...deliveries, title: '', rows }, keys) });
  return { title: 'Who is served from where', blocks };
}
