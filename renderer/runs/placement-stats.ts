import { formatNumber, formatPercent } from '../../shared/format';
import { formatCost } from '../../shared/verdict';

/** The three figures of any placement. `stretch` is undefined while it is being worked out. */
export function placementStats(
  cost: number | null | undefined,
  siteCount: number,
  stretch: number | null | undefined,
): { label: string; value: string; bad?: boolean; help?: string }[] {
  return [
    { label: 'Cost', value: cost === undefined ? '…' : formatCost(cost) },
    { label: 'Sites', value: formatNumber(siteCount) },
    {
      label: 'Peak load',
      value: stretch === undefined ? '…' : stretch === null ? '–' : formatPercent(stretch),
      bad: (stretch ?? 0) > 1,
      help: 'How full the fullest link must be, however the flow is routed. Up to 100% fits.',
    },
  ];
}
