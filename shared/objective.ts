/** What a result's `cost` measures. Under the two covering goals it is no money, and must not read as money. */
import { counted, formatNumber } from './format';
import type { Network } from './model/network';
import type { Units } from './model/units';
import { formatAmount, formatMoney, type QuantityStyle } from './quantities';
import { goalIn, type Rule } from './scenario/rule';

export interface Objective {
  /** A `score` is a count to which rules have added prices. */
  kind: 'money' | 'sites' | 'uncovered' | 'score';
  /** For a heading: "Total cost", "Demand not covered". */
  label: string;
  units?: Units;
  /** A cost, a bound, or a difference of two. */
  format(value: number, style?: QuantityStyle): string;
}

/** `network` is the one that `rules` have made. */
export function objectiveOf(
  { terms = {}, units }: Pick<Network, 'terms' | 'units'>,
  rules: readonly Rule[],
): Objective {
  const goal = goalIn(rules)?.goal;
  const { transportRate, unmetPenalty } = terms;

  if (goal !== 'fewest-sites' && goal !== 'most-covered') {
    const label = transportRate === undefined && unmetPenalty === undefined ? 'Cost' : 'Total cost';
    return { kind: 'money', label, units, format: (value, style) => formatMoney(value, units, style) };
  }
  if (goal === 'fewest-sites' && !transportRate && unmetPenalty === undefined) {
    // A bound of 4.2 sites is one of 5.
    const format = (value: number): string => counted(Math.ceil(value - 1e-6) + 0, 'site');
    return { kind: 'sites', label: 'Sites', units, format };
  }
  if (goal === 'most-covered' && !transportRate && unmetPenalty === 1) {
    const format: Objective['format'] = (value, style) => formatAmount(value, units, style);
    return { kind: 'uncovered', label: 'Demand not covered', units, format };
  }
  return { kind: 'score', label: 'Score', units, format: (value) => formatNumber(value) };
}
