import { counted } from '../../shared/format';
import { sum } from '../../shared/model/decimal';
import { demandOf, type Network } from '../../shared/model/network';
import { formatAmount } from '../../shared/quantities';

/** What leaves with these nodes: "Its demand of 5 pallets goes too, and 2 links." */
export function describeLoss(before: Network, nodeIds: readonly string[]): string {
  const gone = new Set(nodeIds);
  const demand = sum(before.nodes.filter(({ id }) => gone.has(id)).map(demandOf));
  const links = before.links.filter(({ source, target }) => gone.has(source) || gone.has(target)).length;
  const amount = formatAmount(demand, before.units, { period: true });
  const whose = gone.size === 1 ? 'Its' : 'Their';
  return `${whose} demand of ${amount} goes too${links > 0 ? `, and ${counted(links, 'link')}` : ''}.`;
}
