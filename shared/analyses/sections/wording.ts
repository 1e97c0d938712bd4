import { counted, formatNumber, formatPercent } from '../../format';
import { labelOf, type Network } from '../../model/network';
import { linkName, listNames } from '../../scenario/describe';
import type { Change, Rule } from '../../scenario/rule';
import type { Section, SectionChart, SectionTable, Subject } from '../section';
import type { AnalysedPlacement, FailureLoss, Region } from '../types';

export type SectionBody = Omit<Section, 'question' | 'title'>;

/** Turns ids into what a planner calls them. An id that the network lacks stands for itself. */
export interface Names {
  node(id: string): string;
  link(id: string): string;
}

export interface Wording {
  names: Names;
  placement: AnalysedPlacement;
}

export function namesOf(network: Network): Names {
  const labels = new Map(network.nodes.map((node) => [node.id, labelOf(node)]));
  const node = (id: string): string => labels.get(id) ?? id;
  const plain = new Map(network.links.map((link) => [link.id, linkName(network, link, node)]));
  const uses = new Map<string, number>();
  for (const name of plain.values()) uses.set(name, (uses.get(name) ?? 0) + 1);
  return {
    node,
    link(id) {
      const name = plain.get(id) ?? id;
      // Parallel links have only their ids to tell them apart.
      return (uses.get(name) ?? 0) > 1 ? `${name} (${id})` : name;
    },
  };
}

/** Names the first few of a list that may have been cut short, and counts the rest. */
export function listOf(ids: readonly string[], name: (id: string) => string, count: number = ids.length): string {
  if (count === ids.length) return listNames(ids, name);
  const shown = ids.slice(0, 3).map(name);
  return `${shown.join(', ')} and ${formatNumber(count - shown.length)} more`;
}

export const failureName = ({ kind, id }: FailureLoss, names: Names): string =>
  kind === 'site' ? `the site at ${names.node(id)}` : `the link ${names.link(id)}`;

/** Rounded down to a tenth of a percent, so that headroom or coverage never reads better than it is. */
export const percentDown = (fraction: number): string => `${formatNumber(Math.floor(fraction * 1000 + 1e-9) / 10)}%`;

export const servedShare = (served: number, total: number): string => percentDown(total > 0 ? served / total : 1);

export const lostShare = (lost: number, { totalDemand }: AnalysedPlacement): string =>
  formatPercent(totalDemand > 0 ? lost / totalDemand : 0);

export function describeRegion(region: Region, names: Names): string {
  const one = region.nodeCount === 1;
  const needs = `${listOf(region.nodes, names.node, region.nodeCount)} ${one ? 'needs' : 'need'} ${formatNumber(region.demand)}`;
  const entering =
    region.linkCount === 0
      ? 'no link leads in'
      : `only ${formatNumber(region.capacityIn)} can enter over ${counted(region.linkCount, 'link')}`;
  const inside = region.supplyInside > 0 ? `, and the sites inside give ${formatNumber(region.supplyInside)}` : '';
  return `${needs}, but ${entering}${inside}.`;
}

export const ruleFor = (ids: string[], change: Change): Rule => ({
  select: { kind: 'ids', ids },
  change,
  enabled: true,
});

export function tableOf<Item>(
  title: string,
  items: readonly Item[],
  columns: { label: string; numeric?: boolean; cell(item: Item): string | number }[],
  subject?: (item: Item) => Subject,
  key?: { kind: 'nodes' | 'links'; id(item: NoInfer<Item>): string },
): SectionTable[] {
  if (items.length === 0) return [];
  return [
    {
      title,
      columns: columns.map(({ label, numeric }) => ({ label, numeric })),
      rows: items.map((item) => columns.map((column) => column.cell(item))),
      subject: subject && ((row) => subject(items[row])),
      keys: key && { kind: key.kind, ids: items.map(key.id) },
    },
  ];
}

export const bySite = { kind: 'nodes', id: ({ site }: { site: string }): string => site } as const;

const MOST_BARS = 10;

export function chartOf<Item>(
  frame: Omit<SectionChart, 'points' | 'subject'>,
  items: readonly Item[],
  point: (item: Item) => SectionChart['points'][number],
  subject?: (item: Item) => Subject,
): SectionChart[] {
  if (items.length === 0) return [];
  const shown = frame.kind === 'bars' ? items.slice(0, MOST_BARS) : items;
  return [{ ...frame, points: shown.map(point), subject: subject && ((index) => subject(shown[index])) }];
}

/** The sentences whose condition held. */
export const sentences = (...parts: (string | false | null | undefined)[]): string[] =>
  parts.filter((part): part is string => Boolean(part));

export const alreadyShort = ({ fits, unmetDemand }: AnalysedPlacement): string | false =>
  !fits && `This placement does not fit: losses are counted on top of the ${formatNumber(unmetDemand)} unmet already.`;
