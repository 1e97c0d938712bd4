import { counted, formatNumber } from '../../shared/format';
import { sum } from '../../shared/model/decimal';
import { demandOf, isCandidate, type Network } from '../../shared/model/network';
import { formatAmount } from '../../shared/quantities';

export const totalDemandOf = (network: Network): number => sum(network.nodes.map(demandOf));

/** A network in a few sentences. `sides` is given where the files list sites and customers apart. */
export function summarise(
  network: Network,
  sides?: { siteNoun?: string; customerCount: number },
  lacksSomeDemand: boolean = false,
): string[] {
  const { nodes, links, units } = network;
  if (nodes.length === 0) return ['No places yet.'];
  const sites = nodes.filter(isCandidate);
  const required = sites.filter((site) => site.required).length;
  const alwaysOpen = required > 0 ? `, ${formatNumber(required)} of them always open` : '';
  const total = totalDemandOf(network);
  const amount = formatAmount(total, units, { period: true });
  const needs = nodes.filter((node) => demandOf(node) > 0).length;

  if (sides) {
    const needing = total > 0 ? `needing ${amount}` : 'with no demand yet';
    const noun = sides.siteNoun ?? 'site';
    return [
      `${counted(sites.length, noun, `${noun.replace(/y$/, 'ie')}s`)} that may open${alwaysOpen}.`,
      `${counted(sides.customerCount, 'customer')} ${lacksSomeDemand ? 'whose demand cannot all be read yet' : needing}.`,
      links.length > 0 ? `${counted(links.length, 'lane')}.` : 'No lanes yet.',
    ];
  }
  const demand =
    total > 0
      ? `${counted(needs, 'place needs', 'places need')} ${amount}${needs > 1 ? ' in all' : ''}.`
      : 'No demand yet.';
  const where =
    sites.length === nodes.length
      ? 'any of them'
      : sites.length === 0
        ? 'none of them'
        : `${formatNumber(sites.length)} of them`;
  return [
    `${counted(nodes.length, 'place')}, and a site may open at ${where}${required > 0 ? ` (${formatNumber(required)} always open)` : ''}.`,
    lacksSomeDemand ? 'The demand cannot all be read yet.' : demand,
    links.length > 0 ? `${counted(links.length, 'link')}.` : 'No links yet.',
  ];
}
