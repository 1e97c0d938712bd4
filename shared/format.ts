const grouped = new Intl.NumberFormat('en', { maximumFractionDigits: 3 });
const tiny = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** A demand, capacity or cost as people read it. A small amount never shows as 0. */
export const formatNumber = (value: number): string => (Math.abs(value) < 1 ? tiny : grouped).format(value);

/** "1 site", "3 sites". */
export const counted = (count: number, one: string, many: string = `${one}s`): string =>
  `${grouped.format(count)} ${count === 1 ? one : many}`;

/** Rounded up to a tenth of a percent, so that a load or a gap never reads better than it is. */
export const formatPercent = (fraction: number): string =>
  `${grouped.format(Math.ceil(fraction * 1000 - 1e-9) / 10 + 0)}%`;

export function formatSeconds(seconds: number): string {
  if (seconds < 0.001) return 'under 1 ms';
  return seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;
}

const typed = new Intl.NumberFormat('en', { maximumSignificantDigits: 15 });

/** An input as it was typed, however many decimals that is. */
export const formatAsTyped = (value: number): string => typed.format(value);
