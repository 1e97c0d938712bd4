import type { Analyses } from '../../../shared/analyses/types';
import { sum } from '../../../shared/model/decimal';
import { costOf, demandOf, isCandidate, isOneWay, labelOf, type NetworkNode } from '../../../shared/model/network';
import { listNames } from '../../../shared/scenario/describe';
import type { Position, Report } from '../model';
import { tabulate, type Table } from '../table';
import { limitingLinks, type Subject } from '../subject';

const indices = (items: readonly unknown[]): number[] => items.map((_, position) => position);

export function sitesTable({ network: { nodes }, routing, sites, totalDemand }: Subject): Table {
  const served = new Int32Array(nodes.length);
  routing?.servedBy.forEach((site, v) => {
    if (site >= 0 && demandOf(nodes[v]) > 0) served[site]++;
  });
  return tabulate('Sites', sites, [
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
  ]);
}

export function nodesTable({ network: { nodes }, routing, sites, regions }: Subject): Table {
  const open = new Set(sites);
  const starved = new Set(regions.flatMap((region) => region.nodes));
  const supplier = (v: number): NetworkNode | undefined => nodes[routing?.servedBy[v] ?? -1];
  return tabulate('Nodes', indices(nodes), [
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
  ]);
}

export function linksTable(subject: Subject): Table {
  const { network, routing } = subject;
  const { links } = network;
  const limiting = limitingLinks(subject);
  return tabulate('Link flows', indices(links), [
    ['id', 'Id', 'text', (l) => links[l].id],
    ['label', 'Link', 'text', (l) => subject.nameOfLink(links[l])],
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
    ['unitCost', 'Unit cost', 'number', (l) => links[l].unitCost ?? 1],
  ]);
}

export function regionsTable(subject: Subject): Table {
  const demandAt = (id: string): number => demandOf(subject.network.nodes[subject.node(id)]);
  return tabulate('Shortfalls', subject.regions, [
    ['nodes', 'Region', 'text', (region) => listNames(region.nodes, subject.nodeName, 5)],
    ['demand', 'Demand', 'number', (region) => sum(region.nodes.map(demandAt))],
    ['shortfall', 'Shortfall', 'number', (region) => region.shortfall],
    ['links', 'Limited by', 'text', (region) => listNames(region.links, subject.linkName, 4) || 'No link leads in'],
  ]);
}

/** In full, the lists of sites that pages name only the first few of. */
export function otherPlacementsTable({ result, nodeName }: Subject, analyses: Analyses | null): Table {
  const { safety, budget, futures } = analyses ?? {};
  const lists: [name: string, sites: string[] | undefined][] = [
    ['Repaired placement', result?.repaired?.sources],
    ...(result?.alternatives ?? []).map(({ sources }, n): [string, string[]] => [`Alternative ${n + 1}`, sources]),
    ['Extra sites for any one site failure', safety?.siteFailures.extraSites],
    ['Extra sites for any one link failure', safety?.linkFailures.extraSites],
    ['Extra sites for either', safety?.anyFailure.extraSites],
    ['Best found within the budget', budget?.forBudget?.sources],
    ['Best found within the site count', budget?.forSiteCount?.sources],
    ['One plan for several futures', futures?.plan?.sources],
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
