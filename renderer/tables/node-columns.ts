import type { Routing } from '../../shared/map-view';
import type { NetworkEdit } from '../../shared/model/edits';
import {
  costOf,
  demandOf,
  indexById,
  isCandidate,
  labelOf,
  type AttributeValue,
  type Network,
  type NetworkNode,
} from '../../shared/model/network';
import { readNumber } from '../ui/read-number';
import { attributeColumns } from './attribute-columns';
import { readAmount, readChoice, readLimit } from './cells';
import { CORRECTS_NETWORK, MAKES_RULE, type CellEdit, type Column } from './column';

type NodeFields = Extract<NetworkEdit, { kind: 'update-node' }>['fields'];

const SITE_CHOICES = ['May open', 'Always open', 'Not allowed'];
const SITE_CHANGES = ['allow', 'require', 'forbid'] as const;

const correct = (node: NetworkNode, fields: NodeFields): CellEdit => ({
  correction: { kind: 'update-node', id: node.id, fields },
});

/** The columns that the tables of nodes and of sites share. `base` is the network before the scenario's rules. */
export function nodeColumns(
  { nodes }: Network,
  base: Network,
): Record<'name' | 'id' | 'demand' | 'cost' | 'supply' | 'site', Column> {
  let baseIndex: Map<string, number> | undefined;
  const baseNode = (v: number): NetworkNode =>
    base.nodes[v]?.id === nodes[v].id
      ? base.nodes[v]
      : base.nodes[(baseIndex ??= indexById(base.nodes)).get(nodes[v].id)!];
  const ruled = (
    label: string,
    width: number,
    read: (node: NetworkNode) => AttributeValue,
    edit: Column['edit'],
  ): Column => ({
    label,
    width,
    numeric: true,
    help: MAKES_RULE,
    value: (v) => read(nodes[v]),
    baseValue: (v) => read(baseNode(v)),
    edit,
  });
  const set =
    (field: 'demand' | 'cost' | 'supply') =>
    (value: number | null): CellEdit => ({ change: { kind: 'set', field, value } });

  return {
    name: {
      label: 'Name',
      width: 130,
      help: CORRECTS_NETWORK,
      value: (v) => labelOf(nodes[v]),
      edit: (label, v) => correct(nodes[v], { label }),
    },
    id: { label: 'Id', width: 90, value: (v) => nodes[v].id },
    demand: ruled('Demand', 88, demandOf, (typed) => readAmount(typed, set('demand'))),
    cost: ruled('Site cost', 88, costOf, (typed) => readAmount(typed, set('cost'))),
    supply: ruled(
      'Supply limit',
      104,
      (node) => node.supply ?? Infinity,
      (typed) => readLimit(typed, set('supply')),
    ),
    site: {
      ...ruled(
        'Site',
        104,
        (node) => SITE_CHOICES[node.required ? 1 : isCandidate(node) ? 0 : 2],
        (typed) => readChoice(typed, SITE_CHOICES, (choice) => ({ change: { kind: SITE_CHANGES[choice] } })),
      ),
      numeric: false,
      choices: SITE_CHOICES,
    },
  };
}

export const servedByColumn = ({ nodes }: Network, routing: Routing | null): Column => ({
  label: 'Served by',
  width: 110,
  value: (v) => (routing && routing.servedBy[v] >= 0 ? labelOf(nodes[routing.servedBy[v]]) : undefined),
});

/** Imported attributes and, on a geographic network, coordinates. */
export function importedColumns({ nodes }: Network): Column[] {
  const attributes = attributeColumns(nodes).map((column): Column => ({
    ...column,
    help: CORRECTS_NETWORK,
    edit(typed, v) {
      const reading = column.numeric ? readNumber(typed, {}) : { value: typed };
      return 'error' in reading ? reading : correct(nodes[v], { attributes: { [column.label]: reading.value } });
    },
  }));
  const coordinate = (label: string, field: 'lon' | 'lat', limit: number): Column => ({
    label,
    width: 92,
    numeric: true,
    help: CORRECTS_NETWORK,
    value: (v) => nodes[v][field],
    edit(typed, v) {
      const reading = readNumber(typed, { min: -limit, max: limit });
      return 'error' in reading ? reading : correct(nodes[v], { [field]: reading.value });
    },
  });
  const geographic = nodes.some((node) => node.lon !== undefined);
  return geographic
    ? [...attributes, coordinate('Longitude', 'lon', 180), coordinate('Latitude', 'lat', 90)]
    : attributes;
}
