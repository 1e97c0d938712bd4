import { HeadwaterError } from '../../shared/errors';
import type { Notice } from '../../shared/import/notice';
import type { ImportOptions } from '../../shared/import/options';
import type { RawTable } from './table';
import type { Terms } from '../../shared/model/terms';
import type { Units } from '../../shared/model/units';
import type { Draft } from './decisions';

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
  /** Decoded, without a byte-order mark; empty for an archive. */
  text: string;
  /** The start of `text`, from its first visible character: enough to recognise a format by. */
  head: string;
}

/** All that a reader makes of one file. */
export interface Reading {
  tables: RawTable[];
  name?: string;
  description?: string;
  /** Absent when the file does not say. */
  directed?: boolean;
  terms?: Terms;
  units?: Units;
  /** The file is a whole network, so a second such file beside it is a mistake. */
  whole?: boolean;
  layers?: { names: string[]; chosen: string };
  warnings?: Notice[];
  questions?: Draft[];
}

/** A file format. It turns a file into tables; mapping, checking and building are the same for all. */
export interface Reader {
  format: string;
  recognises(file: SourceFile): boolean;
  read(file: SourceFile, options: ImportOptions): Reading | Promise<Reading>;
}

export const badInput = (where: string, cause: string): HeadwaterError =>
  new HeadwaterError('bad-input', `${where}: ${cause}`);

export const atLine = (file: SourceFile, line: number): string => `${file.name}, line ${line}`;

/** Users' text inside a message: quoted, on one line, and short. */
export function quoted(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

export function listed(names: readonly string[], most: number = 12): string {
  const shown = names.slice(0, most).map(quoted).join(', ');
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** Visits each line that is not blank, trimmed, without ever holding them all. */
export function forEachLine(text: string, visit: (line: string, lineNumber: number) => void): void {
  const lineBreak = text.includes('\n') ? '\n' : '\r';
  for (let start = 0, lineNumber = 1; start < text.length; lineNumber++) {
    const found = text.indexOf(lineBreak, start);
    const end = found < 0 ? text.length : found;
    const line = text.slice(start, end).trim();
    if (line !== '') visit(line, lineNumber);
    start = end + 1;
  }
}
