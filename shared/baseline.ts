/** A plan beside today's sites, both priced under one scenario. */
import { counted } from './format';
import { withoutTermKeys } from './model/terms';
import type { Objective } from './objective';
import { formatAmount, formatShare } from './quantities';
import type { PlacementCheck } from './result';
import { ruleForAll, type Rule } from './scenario/rule';

/** Today's sites are a fact. They are priced on a scenario's figures, whichever sites it forbids or keeps open. */
export const rulesForToday = (rules: readonly Rule[]): Rule[] => [...rules, ruleForAll({ kind: 'allow' })];

export interface Saving {
  /** `unfit`: today's sites cannot meet the scenario's demand, so their cost is nothing to save against. */
  kind: 'better' | 'same' | 'worse' | 'unfit';
  /** "Saves £412,000 a year (8.1%)". */
  headline: string;
  /** What today's sites come to, or why they do not fit. */
  detail: string;
}

/** Totals are right to one part in 10^9. */
const SAME_COST = 1e-9;

export const isSameCost = (one: number, other: number): boolean =>
  Math.abs(one - other) <= SAME_COST * Math.max(one, other);

function whyUnfit({ violations = [], unmetDemand }: PlacementCheck, { units }: Objective): string {
  if (violations.length > 0) return withoutTermKeys(violations.join(' '));
  return `They leave ${formatAmount(unmetDemand, units, { period: true })} of the demand unmet.`;
}

function headlineOf(saved: number, today: number, { kind, format }: Objective): string {
  const size = format(Math.abs(saved), { short: true, period: true });
  const share = today > 0 ? ` (${formatShare(Math.abs(saved) / today)})` : '';
  if (kind === 'sites') return `Needs ${size} ${saved > 0 ? 'fewer' : 'more'}`;
  if (kind === 'uncovered') return `Covers ${size} ${saved > 0 ? 'more' : 'less'}`;
  if (kind === 'score') return `Scores ${size} ${saved > 0 ? 'better' : 'worse'}${share}`;
  return saved > 0 ? `Saves ${size}${share}` : `Costs ${size} more${share}`;
}

/** `cost` is that of a plan that fits. `today.ignored` lists those of today's sites that the scenario takes out. */
export function describeSaving(
  cost: number,
  today: PlacementCheck & { ignored?: string[] },
  objective: Objective,
): Saving {
  const barred = today.ignored?.length ?? 0;
  const caveat = barred > 0 ? ` That is without ${counted(barred, 'site')} that cannot open in this scenario.` : '';
  // Being more or fewer than the scenario allows is no bar: "the best 4" is measured against today's 5.
  const onlyTheirNumber = !!today.violations?.length && today.regions.length === 0;
  if (today.cost === null || !(today.fits || onlyTheirNumber)) {
    return { kind: 'unfit', headline: 'Today’s sites do not fit', detail: whyUnfit(today, objective) + caveat };
  }

  const figure = objective.format(today.cost, { short: true, period: true });
  const detail = {
    money: `Today’s sites cost ${figure}.`,
    sites: `Today there ${today.cost === 1 ? 'is' : 'are'} ${figure}.`,
    uncovered: `Today’s sites leave ${figure} uncovered.`,
    score: `Today’s sites score ${figure}.`,
  }[objective.kind];

  const saved = today.cost - cost;
  if (isSameCost(cost, today.cost)) return { kind: 'same', headline: 'No better than today', detail: detail + caveat };
  return {
    kind: saved > 0 ? 'better' : 'worse',
    headline: headlineOf(saved, today.cost, objective),
    detail: detail + caveat,
  };
}
