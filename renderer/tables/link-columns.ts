import { formatPercent } from '../../shared/format';
import type { Routing } from '../../shared/map-view';
import { loadClassOf } from '../../shared/map/load-classes';
import { linkAmounts, type LinkAmount } from '../../shared/model/fields';
import { isOneWay, type Network } from '../../shared/model/network';
import { formatFlow } from '../project/amounts';
import { namesIn } from '../../shared/item-names';
import { amountColumn, itemRows } from './amount-column';
import { attributeColumns } from './attribute-columns';
import { readChoice, widthFor } from './cells';
import type { Column, GridTable } from './column';

const DIRECTIONS = ['Two-way', 'One-way'];

/** `loadColors` has one colour for each class of load. */
function routedColumns(
  network: Network,
  routing: Routing | null,
  loadColors: readonly string[],
): Record<'flow' | 'load' | 'status' | 'towards', Column> {
  const { links } = network;
  const limiting = new Set(routing?.regions.flatMap((region) => region.links));
  const bottlenecks = new Set(routing?.bottlenecks);
  const loadOf = (link: number): number | undefined =>
    links[link].capacity === null ? undefined : routing?.linkLoad[link];
  function statusOf(link: number): string | undefined {
    if ((loadOf(link) ?? 0) > 1) return 'Overloaded';
    return limiting.has(links[link].id) ? 'Limiting' : bottlenecks.has(links[link].id) ? 'Bottleneck' : undefined;
  }
  function towards(link: number): string | undefined {
    const flow = routing?.linkFlow[link];
    return flow ? namesIn(network).node(flow > 0 ? links[link].target : links[link].source) : undefined;
  }
  return {
    flow: {
      label: 'Flow',
      unit: linkAmounts.capacity.unit(network.units),
      width: 78,
      numeric: true,
      value: (link) => (routing ? Math.abs(routing.linkFlow[link]) : undefined),
      text: (link) => (routing ? formatFlow(Math.abs(routing.linkFlow[link])) : ''),
    },
    load: {
      label: 'Load %',
      width: 68,
      numeric: true,
      value: (link) => (loadOf(link) === undefined ? undefined : Number((100 * loadOf(link)!).toPrecision(12))),
      text: (link) => (loadOf(link) === undefined ? '' : formatPercent(loadOf(link)!)),
      bar: (link) => ({ share: loadOf(link) ?? 0, color: loadColors[loadClassOf(1, loadOf(link) ?? 0)] }),
    },
    status: { label: 'Status', width: 94, value: statusOf },
    towards: { label: 'Towards', width: 104, value: towards },
  };
}

/** `base` is the network before the scenario's rules. The main columns come first, so that a narrow window shows them. */
export function linkTable(
  network: Network,
  base: Network,
  routing: Routing | null = null,
  loadColors: readonly string[] = [],
): GridTable {
  const { links } = network;
  const names = namesIn(network);
  const rows = itemRows(links, base.links, network.units);
  const amount = (name: LinkAmount): Column => amountColumn(name, linkAmounts[name], rows);
  const { flow, load, status, towards } = routedColumns(network, routing, loadColors);
  const end = (label: string, key: 'source' | 'target', alias: string): Column => ({
    label,
    key,
    aliases: [key, alias],
    width: widthFor(94, links.length, (link) => names.node(links[link][key])),
    value: (link) => names.node(links[link][key]),
  });
  const direction: Column = {
    label: 'Direction',
    width: 94,
    choices: DIRECTIONS,
    value: (link) => DIRECTIONS[+isOneWay(network, links[link])],
    edit: (typed, link) =>
      readChoice(typed, DIRECTIONS, (choice) => {
        const directed = choice === 1;
        if (directed === isOneWay(network, links[link])) return null;
        if (!rows.inBase(link)) return { error: 'A rule added this link: edit that rule.' };
        return { correction: { kind: 'update-link', id: links[link].id, fields: { directed } } };
      }),
  };

  return {
    kind: 'links',
    columns: [
      end('From', 'source', 'origin'),
      end('To', 'target', 'destination'),
      ...[amount('capacity'), amount('length'), flow, load, amount('unitCost'), status, towards, direction],
      { label: 'Id', key: 'id', width: 90, value: (link) => links[link].id },
      ...attributeColumns(links),
    ],
    items: Array.from(links.keys()),
    idOf: (link) => links[link].id,
    endsOf(link) {
      const { source, target } = links[link];
      const twoWay = !isOneWay(network, links[link]);
      return { source: [source, names.node(source)], target: [target, names.node(target)], twoWay };
    },
  };
}
