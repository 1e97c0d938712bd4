/** "21 December 2026", in the time zone of whoever makes the report. */
export const formatDate = (iso: string): string => new Date(iso).toLocaleDateString('en-GB', { dateStyle: 'long' });

export const formatMoment = (iso: string): string =>
  new Date(iso).toLocaleString('en-GB', {
    day: 'numeric',
    month: 'long',
    year: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    timeZoneName: 'short',
  });
