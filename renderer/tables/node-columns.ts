import type { Routing } from '../../shared/map-view';
import { siteStatuses, type NodeFields } from '../../shared/model/edits';
import { nodeAmountNames, nodeAmounts, type NodeAmount } from '../../shared/model/fields';
import { isCandidate, labelOf, type Network, type NetworkNode } from '../../shared/model/network';
import { siteStatusOf } from '../../shared/model/values';
import { siteStatusLabels } from '../../shared/scenario/describe';
import { readNumber } from '../ui/read-number';
import { amountColumn, itemRows } from './amount-column';
import { attributeColumns } from './attribute-columns';
import { readChoice, widthFor } from './cells';
import type { CellEdit, Column, GridTable } from './column';

const SITE_CHOICES = siteStatuses.map((status) => siteStatusLabels[status]);

/** A column of yes and no says whether a site may open, which one that is always open does. */
function asSiteChoice(typed: string, node: NetworkNode): string {
  if (/^(no?|false|0)$/i.test(typed)) return siteStatusLabels.forbid;
  if (/^(y(es)?|true|1)$/i.test(typed)) return siteStatusLabels[node.required ? 'require' : 'allow'];
  return typed || siteStatusLabels.allow;
}

const correct = (node: NetworkNode, fields: NodeFields): CellEdit => ({
  correction: { kind: 'update-node', id: node.id, fields },
});

/** The columns that the tables of nodes and of sites share. `base` is the network before the scenario's rules. */
export function nodeColumns(
  { nodes, units }: Network,
  base: Network,
): Record<'name' | 'id' | 'site' | NodeAmount, Column> {
  const rows = itemRows(nodes, base.nodes, units);
  function amount(name: NodeAmount): Column {
    const column = amountColumn(name, nodeAmounts[name], rows);
    // Where no site may open, a site's defaults would only be noise.
    const isMoot = (node: NetworkNode): boolean => name !== 'demand' && !isCandidate(node) && node[name] === undefined;
    return {
      ...column,
      value: (v) => (isMoot(nodes[v]) ? undefined : column.value(v)),
      baseValue: (v) => (isMoot(nodes[v]) ? undefined : column.baseValue?.(v)),
    };
  }
  const amounts = Object.fromEntries(nodeAmountNames.map((name) => [name, amount(name)]));

  return {
    ...(amounts as Record<NodeAmount, Column>),
    name: {
      label: 'Name',
      aliases: ['label'],
      key: 'name',
      width: widthFor(124, nodes.length, (v) => labelOf(nodes[v])),
      value: (v) => labelOf(nodes[v]),
      edit: (label, v) => (label === (nodes[v].label ?? '') ? null : correct(nodes[v], { label })),
    },
    id: { label: 'Id', key: 'id', width: 90, value: (v) => nodes[v].id },
    site: {
      label: 'Site',
      aliases: ['candidate', 'can be a site'],
      width: 100,
      field: 'site',
      choices: SITE_CHOICES,
      value: (v) => siteStatusLabels[siteStatusOf(nodes[v])],
      baseValue: (v) => siteStatusLabels[siteStatusOf(rows.inBase(v) ?? nodes[v])],
      edit: (typed, v) =>
        readChoice(asSiteChoice(typed, nodes[v]), SITE_CHOICES, (choice) => {
          const value = siteStatuses[choice];
          return value === siteStatusOf(nodes[v]) ? null : { figure: { field: 'site', id: nodes[v].id, value } };
        }),
    },
  };
}

const servedByColumn = ({ nodes }: Network, routing: Routing | null): Column => ({
  label: 'Served by',
  width: 110,
  value: (v) => (routing && routing.servedBy[v] >= 0 ? labelOf(nodes[routing.servedBy[v]]) : undefined),
});

function editableAttributes({ nodes }: Network): Column[] {
  return attributeColumns(nodes).map((column): Column => ({
    ...column,
    edit(typed, v, mark) {
      const reading = column.numeric && typed !== '' ? readNumber(typed, { mark }) : { value: typed };
      if ('error' in reading) return reading;
      const isSame = reading.value === column.value(v);
      return isSame ? null : correct(nodes[v], { attributes: { [column.label]: reading.value } });
    },
  }));
}

export function coordinateColumns({ nodes }: Network): Column[] {
  const coordinate = (label: string, aliases: string[], field: 'lon' | 'lat', limit: number): Column => ({
    label,
    aliases,
    width: 92,
    numeric: true,
    degrees: true,
    value: (v) => nodes[v][field],
    edit(typed, v) {
      const reading = readNumber(typed.replace(',', '.'), { min: -limit, max: limit, mark: 'point' });
      if ('error' in reading) return reading;
      return reading.value === nodes[v][field] ? null : correct(nodes[v], { [field]: reading.value });
    },
  });
  return [coordinate('Longitude', ['lon', 'lng', 'long'], 'lon', 180), coordinate('Latitude', ['lat'], 'lat', 90)];
}

/** The columns that planners edit most come first, so that a narrow window shows them. */
export function nodeTable(network: Network, base: Network, routing: Routing | null = null): GridTable {
  const { name, id, demand, cost, supply, handling, site } = nodeColumns(network, base);
  const geographic = network.nodes.some((node) => node.lon !== undefined);
  return {
    kind: 'nodes',
    columns: [
      ...[name, demand, cost, supply, site, handling],
      servedByColumn(network, routing),
      ...editableAttributes(network),
      ...(geographic ? coordinateColumns(network) : []),
      id,
    ],
    items: Array.from(network.nodes.keys()),
    idOf: (v) => network.nodes[v].id,
  };
}
