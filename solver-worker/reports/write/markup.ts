const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Drops what XML cannot hold at all: control characters other than white space, and half surrogate pairs. */
export const withoutControls = (text: string): string => text.replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '');

/** Text that is safe in HTML and XML, as content or as a quoted attribute. */
export const escaped = (text: string): string => withoutControls(text).replace(/[&<>"']/g, (mark) => entities[mark]);
