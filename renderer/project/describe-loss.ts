import { counted, formatNumber } from '../../shared/format';
import { sum } from '../../shared/model/decimal';
import { amountFields } from '../../shared/model/fields';
import { demandOf, type Network } from '../../shared/model/network';

/** What leaves with these nodes: "Its demand of 5 pallets goes too, and 2 links." */
export function describeLoss(before: Network, nodeIds: readonly string[]): string {
  const gone = new Set(nodeIds);
  const demand = sum(before.nodes.filter(({ id }) => gone.has(id)).map(demandOf));
  const links = before.links.filter(({ source, target }) => gone.has(source) || gone.has(target)).length;
  const amount = [formatNumber(demand), amountFields.demand.unit(before.units)].filter(Boolean).join(' ');
  const whose = gone.size === 1 ? 'Its' : 'Their';
  return `${whose} demand of ${amount} goes too${links > 0 ? `, and ${counted(links, 'link')}` : ''}.`;
}
