import Papa from 'papaparse';
import { limits, pastLimit } from '../limits';
import { atLine, badInput, type Reader, type SourceFile } from '../reader';
import type { Cell } from '../table';
import { cleanText } from './grid';
import { countKnownHeaders } from './header';
import { SheetTables } from './sheet-tables';

/** Earlier ones win a tie: a file with as many semicolons as commas has decimal commas. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_CHARACTERS = 200_000;

function detectDelimiter(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const scores = [...DELIMITERS, ' '].map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: 40, skipEmptyLines: true });
    const split = data.filter((row) => row.length > 1);
    const known = Math.max(0, ...split.map((row) => countKnownHeaders(row)));
    return { delimiter, known: known >= 2 ? known : 0, share: split.length / Math.max(1, data.length) };
  });
  const spaces = scores.pop();
  const [best] = scores.sort((a, b) => b.known - a.known || b.share - a.share);
  if (best.share > 0 && (best.known > 0 || best.share >= 0.5)) return best.delimiter;
  // Every line has spaces and none has a usual delimiter: an edge list, unless it is one column of names.
  return spaces?.share === 1 ? ' ' : ',';
}

function countLines(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = text.indexOf('\n', from); at >= 0 && at < to; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

function checkLines(file: SourceFile, text: string): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    if (line > limits.rows) throw pastLimit(file.name, limits.rows, 'rows');
    if (end - start > limits.lineCharacters) throw pastLimit(atLine(file, line), limits.lineCharacters, 'characters');
    start = end;
  }
}

function toCell(raw: string): Cell {
  const text = cleanText(raw);
  if (!text?.endsWith('"')) return text;
  // ="007" keeps leading zeros safe from Excel, and a quote after a space is still meant as a quote.
  const wrapped = text.startsWith('="') || raw.startsWith(' "');
  return wrapped ? cleanText(text.slice(text.indexOf('"') + 1, -1)) : text;
}

export const delimitedReader: Reader = {
  format: 'CSV',
  recognises: (file) => !file.head.includes('\0') && !/^<[?!A-Za-z][^<>]*>\s*(<|$)/.test(file.head),
  read(file, options) {
    // Old DOS programs end a file with Ctrl-Z.
    let text = (file.text.endsWith('\x1a') ? file.text.slice(0, -1) : file.text).replace(/\r\r?\n|\r/g, '\n');
    const declared = /^"?sep=(.)"?[,;\t ]*\n/i.exec(text);
    if (declared) text = text.slice(declared[0].length);
    checkLines(file, text);

    const delimiter = options.delimiter ?? declared?.[1] ?? detectDelimiter(text);
    if (delimiter === ' ') text = text.replace(/ +/g, ' ').replace(/^ /gm, '');
    const pointGroups = delimiter === ';' ? 'often' : delimiter === ',' ? 'never' : 'sometimes';
    const grid = new SheetTables({ file: file.name, allText: true, pointGroups }, options);
    let line = declared ? 2 : 1;
    let cursor = 0;
    Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      // The fast mode splits the whole text into lines first, which doubles the memory needed.
      fastMode: false,
      step({ data, errors, meta }) {
        if (errors.length > 0)
          throw badInput(atLine(file, line), 'a quotation mark is never closed, or text follows it.');
        if (cursor < text.length) grid.add({ cells: data.map(toCell), number: line });
        line += countLines(text, cursor, meta.cursor);
        cursor = meta.cursor;
      },
    });
    return { tables: grid.finish() };
  },
};
