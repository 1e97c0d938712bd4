/** Signs that a network was misread, so that even a proven optimum answers the wrong question. */
import { counted, formatNumber } from './format';
import { demandOf, isCandidate, labelOf, type Network } from './model/network';

const MOST_NAMED = 3;

/** Sentences, for what shows before any site is chosen. */
export function doubtsAboutNetwork({ nodes, links }: Pick<Network, 'nodes' | 'links'>): string[] {
  if (nodes.length === 0) return [];
  if (!nodes.some((node) => demandOf(node) > 0)) return ['No node has any demand, so there is nothing to serve.'];
  if (nodes.length === 1 || links.some(({ capacity }) => capacity !== 0)) return [];
  const cause = links.length === 0 ? 'The network has no links' : 'Every link has a capacity of 0';
  return [`${cause}, so a site can serve only its own place.`];
}

/** A site with no cost counts as 1, and so undercuts every one that has a real price. */
function doubtsAboutCosts({ nodes }: Pick<Network, 'nodes'>, sources: readonly string[]): string[] {
  const open = new Set(sources);
  const unpriced = nodes.filter((node) => open.has(node.id) && node.cost === undefined && !node.required);
  const priced = nodes.filter((node) => isCandidate(node) && node.cost !== undefined && node.cost !== 1);
  if (unpriced.length === 0 || priced.length === 0) return [];

  const named =
    unpriced.length > MOST_NAMED ? `${formatNumber(unpriced.length)} of its sites` : unpriced.map(labelOf).join(', ');
  const subject = unpriced.length === open.size && open.size > 1 ? 'Its sites' : named;
  const lack = unpriced.length === 1 ? 'has no cost and counts as 1' : 'have no cost and count as 1 each';
  return [
    `${subject} ${lack}, while ${counted(priced.length, 'other possible site is', 'other possible sites are')} priced.`,
  ];
}

export const doubtsAboutPlan = (network: Pick<Network, 'nodes' | 'links'>, sources: readonly string[]): string[] => [
  ...doubtsAboutNetwork(network),
  ...doubtsAboutCosts(network, sources),
];
