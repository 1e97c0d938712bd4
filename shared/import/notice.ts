/** What stands between the files and a network. Each kind has its own remedy. */
export type FaultKind =
  | 'missing-capacity'
  | 'unreadable'
  | 'ambiguous-decimal'
  | 'ambiguous-unit'
  | 'out-of-range'
  | 'unknown-node'
  | 'repeated-id'
  | 'mapping';

export interface Notice {
  message: string;
  /** How to settle it on the command line. The dialog offers a control instead. */
  flag?: string;
}

export interface ImportFault extends Notice {
  kind: FaultKind;
}

/** A missing or unreadable value: it stops a solve, but what was read can still be counted. */
export const isAboutValue = ({ kind }: ImportFault): boolean =>
  kind === 'missing-capacity' || kind === 'unreadable' || kind === 'ambiguous-decimal' || kind === 'ambiguous-unit';

export const withFlag = ({ message, flag }: Notice): string => (flag ? `${message} ${flag}` : message);

/** Quoted for a shell, where it needs to be. Double quotes also serve on Windows, but do not protect a $. */
export function asArgument(text: string): string {
  if (/^[\w.:=,-]+$/.test(text)) return text;
  return /[$`!\\]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : JSON.stringify(text);
}
