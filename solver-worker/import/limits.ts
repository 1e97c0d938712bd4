import { HeadwaterError } from '../../shared/errors';
import { formatNumber } from '../../shared/format';

export const MEGABYTE = 2 ** 20;

export const limits = {
  /** Of all files together. One file's text must also fit in a single JavaScript string. */
  bytes: 500 * MEGABYTE,
  unpackedWorkbookBytes: 500 * MEGABYTE,
  nodes: 2_000_000,
  links: 5_000_000,
  /** Sites times customers, when lanes are made from positions. */
  pairsMeasured: 2_000_000_000,
  rows: 10_000_000,
  columns: 16_384,
  /** Rows times columns, which bounds the work on a table that is mostly blank. */
  cells: 200_000_000,
  lineCharacters: 10_000_000,
  nesting: 100,
};

export const pastLimit = (where: string, limit: number, what: string): HeadwaterError =>
  new HeadwaterError('bad-input', `${where}: more than ${formatNumber(limit)} ${what}, which is the limit.`);
