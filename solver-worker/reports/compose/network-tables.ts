import { showsDistances } from '../../../shared/model/link-figures';
import type { Analyses } from '../../../shared/analyses/types';
import { isSolved } from '../../../shared/analyses/sections/steps';
import { counted } from '../../../shared/format';
import { sum } from '../../../shared/model/decimal';
import {
  costOf,
  demandOf,
  handlingOf,
  isCandidate,
  isOneWay,
  labelOf,
  tariffOf,
  type NetworkNode,
} from '../../../shared/model/network';
import type { Position, Report } from '../model';
import { measured, tabulate, type ColumnOf, type ReportTable } from '../table';
import { limitingLinks, type Subject } from '../subject';
import { meanDistanceOf, tidy, totalsBy } from './deliveries';
import { describeLimits } from './shortfalls';

const indices = (items: readonly unknown[]): number[] => items.map((_, position) => position);

/** What terms add to the table of sites. */
function throughputColumns({ network, routing }: Subject): ColumnOf<number>[] {
  const { nodes, terms } = network;
  const totals = totalsBy(routing?.deliveries, 'site');
  const isPriced = terms?.transportRate !== undefined;
  const supplied = (v: number): number => routing?.supplied[v] ?? 0;
  const handling = (v: number): number => tidy(supplied(v) * handlingOf(nodes[v]));
  const transport = (v: number): number => Math.max(0, tidy(tidy(totals.get(v)?.cost ?? 0) - handling(v)));
  return [
    ['load', 'Share of limit', 'load', (v) => (nodes[v].supply ? supplied(v) / nodes[v].supply : null)],
    ['customers', 'Customers', 'number', (v) => totals.get(v)?.rows ?? 0],
    ['transportCost', 'Transport', 'number', (v) => (isPriced ? transport(v) : null)],
    ['handlingCost', 'Handling', 'number', (v) => (isPriced ? handling(v) : null)],
    [
      'meanDistance',
      'Mean distance',
      'number',
      (v) => (showsDistances(network) ? meanDistanceOf(totals.get(v)) : null),
    ],
    [
      'longestDistance',
      'Longest distance',
      'number',
      (v) => (showsDistances(network) ? totals.get(v)?.furthest : null),
    ],
  ];
}

export function sitesTable(subject: Subject): ReportTable {
  const { network, routing, sites, totalDemand, underTerms, scenario } = subject;
  const { nodes } = network;
  const today = scenario.today && new Set(scenario.today.sources);
  const openToday: ColumnOf<number>[] = today
    ? [['openToday', 'Open today', 'text', (v) => today.has(nodes[v].id)]]
    : [];
  const served = new Int32Array(nodes.length);
  routing?.servedBy.forEach((site, v) => {
    if (site >= 0 && demandOf(nodes[v]) > 0) served[site]++;
  });
  const table = tabulate('Sites', sites, [
    ['id', 'Id', 'text', (v) => nodes[v].id],
    ['label', 'Site', 'text', (v) => labelOf(nodes[v])],
    ['cost', 'Cost', 'number', (v) => costOf(nodes[v])],
    ['required', 'Required', 'text', (v) => nodes[v].required === true],
    ['supplied', 'Supplies', 'flow', (v) => routing?.supplied[v]],
    ['supply', 'Supply limit', 'number', (v) => nodes[v].supply],
    ['share', 'Share of demand', 'share', (v) => (routing?.supplied[v] ?? 0) / (totalDemand || 1)],
    ['nodesServed', 'Nodes served', 'number', (v) => served[v]],
    ['lon', 'Longitude', 'number', (v) => nodes[v].lon],
    ['lat', 'Latitude', 'number', (v) => nodes[v].lat],
    ...(underTerms ? throughputColumns(subject) : []),
    ...openToday,
  ]);
  return measured(table, subject.objective, {
    cost: 'money',
    supplied: 'amount',
    supply: 'amount',
    transportCost: 'money',
    handlingCost: 'money',
    meanDistance: 'distance',
    longestDistance: 'distance',
  });
}

export function nodesTable({ network, routing, sites, regions, underTerms, objective }: Subject): ReportTable {
  const { nodes } = network;
  const received = totalsBy(routing?.deliveries, 'customer');
  const service: ColumnOf<number>[] = [
    ['unmet', 'Unmet', 'flow', (v) => routing?.unmet[v]],
    ['distance', 'Distance', 'number', (v) => (showsDistances(network) ? meanDistanceOf(received.get(v)) : null)],
    ['split', 'Split between sites', 'text', (v) => (received.get(v)?.rows ?? 0) > 1],
  ];
  const open = new Set(sites);
  const starved = new Set(regions.flatMap((region) => region.nodes));
  const supplier = (v: number): NetworkNode | undefined => nodes[routing?.servedBy[v] ?? -1];
  const table = tabulate('Nodes', indices(nodes), [
    ['id', 'Id', 'text', (v) => nodes[v].id],
    ['label', 'Node', 'text', (v) => labelOf(nodes[v])],
    ['demand', 'Demand', 'number', (v) => demandOf(nodes[v])],
    ['cost', 'Site cost', 'number', (v) => costOf(nodes[v])],
    ['candidate', 'Candidate', 'text', (v) => isCandidate(nodes[v])],
    ['site', 'Open site', 'text', (v) => open.has(v)],
    ['supplied', 'Supplies', 'flow', (v) => (open.has(v) ? routing?.supplied[v] : null)],
    ['servedBy', 'Served by (id)', 'text', (v) => supplier(v)?.id],
    ['servedByLabel', 'Served by', 'text', (v) => supplier(v)?.label ?? supplier(v)?.id],
    ['starved', 'In a region that falls short', 'text', (v) => starved.has(nodes[v].id)],
    ['lon', 'Longitude', 'number', (v) => nodes[v].lon],
    ['lat', 'Latitude', 'number', (v) => nodes[v].lat],
    ...(underTerms ? service : []),
  ]);
  return measured(table, objective, {
    demand: 'amount',
    cost: 'money',
    supplied: 'amount',
    unmet: 'amount',
    distance: 'distance',
  });
}

export function linksTable(subject: Subject): ReportTable {
  const { network, routing } = subject;
  const { links } = network;
  const limiting = limitingLinks(subject);
  const rate = network.terms?.transportRate;
  const costOn = (l: number): number | null =>
    routing && rate !== undefined ? tidy(Math.abs(routing.linkFlow[l]) * rate * tariffOf(links[l])) : null;
  const haulage: ColumnOf<number>[] = [
    ['length', 'Length', 'number', (l) => links[l].length],
    ['transportCost', 'Transport', 'number', costOn],
  ];
  const table = tabulate('Link flows', indices(links), [
    ['id', 'Id', 'text', (l) => links[l].id],
    ['label', 'Link', 'text', (l) => subject.linkName(links[l].id)],
    ['source', 'Source', 'text', (l) => links[l].source],
    ['target', 'Target', 'text', (l) => links[l].target],
    ['directed', 'One-way', 'text', (l) => isOneWay(network, links[l])],
    ['capacity', 'Capacity', 'number', (l) => links[l].capacity ?? 'unlimited'],
    ['flow', 'Flow', 'flow', (l) => routing && Math.abs(routing.linkFlow[l])],
    [
      'towards',
      'Flows to',
      'text',
      (l) => (routing?.linkFlow[l] ? links[l][routing.linkFlow[l] > 0 ? 'target' : 'source'] : null),
    ],
    ['load', 'Load', 'load', (l) => routing?.linkLoad[l]],
    ['bottleneck', 'Bottleneck', 'text', (l) => limiting.has(links[l].id)],
    ['unitCost', 'Unit cost', 'number', (l) => (subject.underTerms ? tariffOf(links[l]) : (links[l].unitCost ?? 1))],
    ...(subject.underTerms ? haulage : []),
  ]);
  return measured(table, subject.objective, {
    capacity: 'amount',
    flow: 'amount',
    length: 'distance',
    transportCost: 'money',
  });
}

export function regionsTable(subject: Subject): ReportTable {
  const demandAt = (id: string): number => demandOf(subject.network.nodes[subject.node(id)]);
  const table = tabulate('Shortfalls', subject.regions, [
    ['nodes', 'Region', 'text', (region) => subject.placeNames(region.nodes)],
    ['demand', 'Demand', 'number', (region) => sum(region.nodes.map(demandAt))],
    ['shortfall', 'Shortfall', 'number', (region) => region.shortfall],
    ['links', 'Limited by', 'text', (region) => describeLimits(subject, region)],
  ]);
  return measured(table, subject.objective, { demand: 'amount', shortfall: 'amount' });
}

type Named = [name: string, sites: string[] | undefined];

/** Every other list of sites that the report speaks of, one site to a row. */
export function otherPlacementsTable({ result, nodeName, scenario }: Subject, analyses: Analyses | null): ReportTable {
  const { safety, budget, futures, siteCounts, sweep } = analyses ?? {};
  const lists: Named[] = [
    ['Today’s sites', scenario.today?.sources],
    ['Repaired placement', result?.repaired?.sources],
    ...(result?.alternatives ?? []).map(({ sources }, n): Named => [`Alternative ${n + 1}`, sources]),
    ['Extra sites for any one site failure', safety?.siteFailures.extraSites],
    ['Extra sites for any one link failure', safety?.linkFailures.extraSites],
    ['Extra sites for either', safety?.anyFailure.extraSites],
    ['Best found within the budget', budget?.forBudget?.sources],
    ['Best found within the site count', budget?.forSiteCount?.sources],
    ['One plan for all scenarios', futures?.plan?.sources],
    ...(siteCounts?.steps.filter(isSolved) ?? []).map(({ siteCount, sources }): Named => [
      `With ${counted(siteCount, 'site')}`,
      sources,
    ]),
    ...(sweep?.steps.filter(isSolved) ?? []).map(({ factor, sources }): Named => [
      `With ${sweep?.field} × ${factor}`,
      sources,
    ]),
  ];
  const entries = lists.flatMap(([list, sites = []]) => sites.map((id) => ({ list, id })));
  return tabulate('Other placements', entries, [
    ['placement', 'Placement', 'text', ({ list }) => list],
    ['id', 'Id', 'text', ({ id }) => id],
    ['label', 'Site', 'text', ({ id }) => nodeName(id)],
  ]);
}

export function geometryOf(subject: Subject): Report['geometry'] {
  const { nodes, links } = subject.network;
  const positions = nodes.map(({ lon, lat }): Position | null =>
    lon === undefined || lat === undefined ? null : [lon, lat],
  );
  return {
    nodes: positions,
    links: links.map((link) => {
      const [from, to] = [positions[subject.node(link.source)], positions[subject.node(link.target)]];
      return from && to && [from, to];
    }),
  };
}
