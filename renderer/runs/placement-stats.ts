import { formatNumber, formatPercent } from '../../shared/format';
import { hasLimitedLinks } from '../../shared/model/link-figures';
import type { Network } from '../../shared/model/network';
import { hasTerms } from '../../shared/model/terms';
import type { Objective } from '../../shared/objective';
import { eachPeriod, formatAmount } from '../../shared/quantities';
import type { Stat } from '../ui/stat';

/** Each is undefined while it is being worked out. */
interface Headline {
  cost: number | null | undefined;
  siteCount: number;
  stretch: number | null | undefined;
}

function costStat(cost: Headline['cost'], { kind, label, units, format }: Objective): Stat {
  if (cost === undefined) return { label, value: '…' };
  if (cost === null) return { label, value: 'Not priced' };
  const help = format(cost, { period: true });
  if (kind !== 'uncovered') {
    return { label, value: format(cost, { short: true }), unit: kind === 'money' ? eachPeriod(units) : '', help };
  }
  return { label, value: formatAmount(cost), unit: help.slice(formatAmount(cost).length), help };
}

/** The figures at the top of any placement. Under terms, loads are further down: there are two to tell apart. */
export function placementStats({ cost, siteCount, stretch }: Headline, objective: Objective, network: Network): Stat[] {
  const stats: Stat[] = [{ label: 'Sites', value: formatNumber(siteCount) }];
  if (objective.kind !== 'sites') stats.unshift(costStat(cost, objective));
  if (hasTerms(network.terms) || !hasLimitedLinks(network)) return stats;
  const peakLoad = {
    label: 'Peak load',
    value: stretch === undefined ? '…' : stretch === null ? '–' : formatPercent(stretch),
    bad: (stretch ?? 0) > 1,
    help: 'How full the fullest link must be, however the flow is routed. Up to 100% fits.',
  };
  return [...stats, peakLoad];
}
