import { formatPercent } from '../../shared/format';
import type { Routing } from '../../shared/map-view';
import { loadClassOf } from '../../shared/map/load-classes';
import type { NetworkEdit } from '../../shared/model/edits';
import { indexById, isOneWay, type Network, type NetworkLink } from '../../shared/model/network';
import { formatFlow } from '../project/amounts';
import { namesIn } from '../project/item-names';
import { readAmount, readChoice, readLimit } from './cells';
import { CORRECTS_NETWORK, MAKES_RULE, type CellEdit, type Column } from './column';

type LinkFields = Extract<NetworkEdit, { kind: 'update-link' }>['fields'];

const DIRECTIONS = ['Two-way', 'One-way'];

/** `base` is the network before the scenario's rules, and `loadColors` has one colour for each class of load. */
export function linkColumns(
  network: Network,
  base: Network,
  routing: Routing | null,
  loadColors: readonly string[],
): Column[] {
  const { links } = network;
  const names = namesIn(network);
  let baseIndex: Map<string, number> | undefined;
  const baseLink = (link: number): NetworkLink | undefined =>
    base.links[link]?.id === links[link].id
      ? base.links[link]
      : base.links[(baseIndex ??= indexById(base.links)).get(links[link].id) ?? -1];
  const correct = (link: number, fields: LinkFields): CellEdit =>
    baseLink(link)
      ? { correction: { kind: 'update-link', id: links[link].id, fields } }
      : { error: 'A rule added this link: edit that rule.' };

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
    return flow ? names.node(flow > 0 ? links[link].target : links[link].source) : undefined;
  }

  return [
    { label: 'From', width: 104, value: (link) => names.node(links[link].source) },
    { label: 'To', width: 104, value: (link) => names.node(links[link].target) },
    {
      label: 'Capacity',
      width: 90,
      numeric: true,
      help: MAKES_RULE,
      value: (link) => links[link].capacity ?? Infinity,
      baseValue: (link) => baseLink(link) && (baseLink(link)!.capacity ?? Infinity),
      edit: (typed) => readLimit(typed, (value) => ({ change: { kind: 'set', field: 'capacity', value } })),
    },
    {
      label: 'Carries',
      width: 86,
      numeric: true,
      value: (link) => (routing ? Math.abs(routing.linkFlow[link]) : undefined),
      text: (link) => (routing ? formatFlow(Math.abs(routing.linkFlow[link])) : ''),
    },
    {
      label: 'Load %',
      width: 92,
      numeric: true,
      value: (link) => (loadOf(link) === undefined ? undefined : Number((100 * loadOf(link)!).toPrecision(12))),
      text: (link) => (loadOf(link) === undefined ? '' : formatPercent(loadOf(link)!)),
      bar: (link) => ({ share: loadOf(link) ?? 0, color: loadColors[loadClassOf(1, loadOf(link) ?? 0)] }),
    },
    { label: 'Status', width: 94, value: statusOf },
    { label: 'Towards', width: 104, value: towards },
    {
      label: 'Direction',
      width: 94,
      help: CORRECTS_NETWORK,
      choices: DIRECTIONS,
      value: (link) => DIRECTIONS[+isOneWay(network, links[link])],
      edit: (typed, link) => readChoice(typed, DIRECTIONS, (choice) => correct(link, { directed: choice === 1 })),
    },
    {
      label: 'Unit cost',
      width: 90,
      numeric: true,
      help: CORRECTS_NETWORK,
      value: (link) => links[link].unitCost ?? 1,
      edit: (typed, link) => readAmount(typed, (unitCost) => correct(link, { unitCost })),
    },
    { label: 'Id', width: 90, value: (link) => links[link].id },
  ];
}
