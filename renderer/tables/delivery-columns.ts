/** The columns that come from the flow, for the tables of sites and of deliveries. */
import { showsDistances } from '../../shared/model/link-figures';
import type { Routing } from '../../shared/map-view';
import { nodeAmounts } from '../../shared/model/fields';
import { labelOf, type Network } from '../../shared/model/network';
import { formatAmount, formatMoney, formatShare } from '../../shared/quantities';
import { totalsBy, type DeliveryTotal } from '../project/delivery-totals';
import { describeDistance } from '../project/plan-figures';
import type { Column } from './column';
import { widthFor } from './cells';

/** Adding up in floating point leaves digits that would show in a copied cell. */
const tidy = (value: number): number => Number(value.toPrecision(12));

function figure(
  look: Pick<Column, 'label' | 'width' | 'help' | 'unit'>,
  read: (v: number) => number | undefined,
  format: (value: number) => string,
): Column {
  const value = (v: number): number | undefined => read(v) && tidy(read(v) as number);
  return { ...look, numeric: true, value, text: (v) => (read(v) === undefined ? '' : format(read(v) as number)) };
}

/** In percent, so that a filter reads "share > 10". */
function shareColumn(look: Pick<Column, 'label' | 'width' | 'help'>, read: (v: number) => number | undefined): Column {
  const percent = (v: number): number | undefined => read(v) && 100 * (read(v) as number);
  const bar: Column['bar'] = (v) => ({ share: read(v) ?? 0, color: 'var(--series-1)' });
  return { ...figure(look, percent, (value) => formatShare(value / 100)), bar };
}

function haulColumns(network: Network, totals: Map<number, DeliveryTotal>): Column[] {
  const distance = figure(
    { label: 'Distance', width: 84, help: 'The mean, weighted by amount.' },
    (v) => totals.get(v)?.distance,
    (value) => describeDistance(value, network),
  );
  const cost = figure(
    { label: 'Delivery cost', width: 108, help: 'Transport and handling.' },
    (v) => totals.get(v)?.cost,
    (value) => formatMoney(value, network.units),
  );
  return [
    ...(showsDistances(network) ? [distance] : []),
    ...(network.terms?.transportRate === undefined ? [] : [cost]),
  ];
}

export function siteFlowColumns(network: Network, routing: Routing | null): { main: Column[]; more: Column[] } {
  const { nodes, units } = network;
  const totals = routing ? totalsBy('site', routing.deliveries) : new Map<number, DeliveryTotal>();
  const throughput = (v: number): number | undefined => routing?.supplied[v];
  const all = routing?.supplied.reduce((sum, amount) => sum + amount, 0) || 1;
  const used = shareColumn({ label: 'Used %', width: 76, help: 'Throughput against the supply limit.' }, (v) =>
    routing && nodes[v].supply ? routing.supplied[v] / nodes[v].supply : undefined,
  );
  return {
    main: [
      figure({ label: 'Throughput', width: 96, unit: nodeAmounts.supply.unit(units) }, throughput, formatAmount),
      ...(nodes.some(({ supply }) => supply !== undefined) ? [used] : []),
    ],
    more: [
      {
        label: 'Customers',
        width: 92,
        numeric: true,
        value: (v) => (routing ? (totals.get(v)?.rows.length ?? 0) : undefined),
      },
      ...haulColumns(network, totals),
      shareColumn({ label: 'Share %', width: 80, help: 'Of all that is delivered.' }, (v) =>
        routing ? routing.supplied[v] / all : undefined,
      ),
    ],
  };
}

/** A row for each customer. One that is split names every site, with what it sends. */
export function customerColumns(network: Network, { deliveries, unmet }: Routing): Column[] {
  const { nodes, units } = network;
  const totals = totalsBy('customer', deliveries);
  const siteOf = (row: number): string => labelOf(nodes[deliveries.site[row]]);
  function servedFrom(v: number): string {
    const rows = totals.get(v)?.rows ?? [];
    if (rows.length === 0) return 'Not served';
    if (rows.length === 1) return siteOf(rows[0]);
    return `Split: ${rows.map((row) => `${siteOf(row)} (${formatAmount(deliveries.amount[row])})`).join(', ')}`;
  }
  const unit = nodeAmounts.demand.unit(units);
  const isSplit = deliveries.customer.length > totals.size;
  const unmetColumn = figure({ label: 'Unmet', width: 80, unit }, (v) => unmet[v] || undefined, formatAmount);
  return [
    {
      label: 'Customer',
      width: widthFor(104, nodes.length, (v) => labelOf(nodes[v])),
      value: (v) => labelOf(nodes[v]),
    },
    { label: 'Served from', width: isSplit ? 250 : 140, value: servedFrom },
    figure({ label: 'Amount', width: 84, unit }, (v) => totals.get(v)?.amount ?? 0, formatAmount),
    ...(unmet.some((amount) => amount > 0) ? [unmetColumn] : []),
    ...haulColumns(network, totals),
  ];
}
