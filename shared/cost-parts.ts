import type { CostParts } from './result';

/** In the order in which they are shown. */
export const costPartLabels: Record<keyof CostParts, string> = {
  sites: 'Sites',
  transport: 'Transport',
  handling: 'Handling',
  unmet: 'Unmet demand',
};

/** The parts that any of these totals has. */
export const costPartsIn = (totals: readonly (CostParts | null | undefined)[]): (keyof CostParts)[] =>
  (Object.keys(costPartLabels) as (keyof CostParts)[]).filter((part) => totals.some((costs) => costs?.[part]));
