import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { HeadwaterError } from '../../shared/errors';
import type { FileReading } from './build/build-network';
import { limits, MEGABYTE, pastLimit } from './limits';
import { roleInName } from './mapping/headers';
import type { ImportOptions } from '../../shared/import/options';
import { atLine, badInput, type SourceFile } from './reader';
import { rootName } from './readers/xml';
import { decode, startsWith, type Decoded } from './decode';
import { readers } from './formats';
import { isWorkbook } from './readers/workbook';

/** A path, with the name to show for it if that differs, or bytes already in memory. */
export type FileSource =
  string | { name: string; path: string; uploaded?: boolean } | { name: string; bytes: Uint8Array };

type NamedSource = Exclude<FileSource, string>;

const HEAD_CHARACTERS = 65_536;

const OTHER_FILES: [number[], string][] = [
  [[0x1f, 0x8b], 'this file is compressed. Unpack it first.'],
  [
    [...Buffer.from('SQLite format 3')],
    'this is a project or another database. Open it by itself instead of importing it.',
  ],
];
const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file.',
  EACCES: 'you are not allowed to read it.',
};

const named = (source: FileSource): NamedSource =>
  typeof source === 'string' ? { name: basename(source), path: source } : source;

async function onDisk<Value>(
  source: { name: string; path: string },
  work: (path: string) => Promise<Value>,
): Promise<Value> {
  try {
    return await work(source.path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw badInput(
      code === 'ENOENT' && basename(source.path) === source.name ? source.path : source.name,
      FILE_ERRORS[code] ?? message,
    );
  }
}

async function checkSizes(sources: readonly NamedSource[]): Promise<void> {
  let total = 0;
  const seen = new Set<string>();
  for (const source of sources) {
    if ('path' in source) {
      const facts = await onDisk(source, (path) => stat(path));
      if (facts.isDirectory()) throw badInput(source.name, 'this is a folder. Give the files in it.');
      if (facts.isCharacterDevice()) throw badInput(source.name, 'this is a device, not a file.');
      if (seen.has(resolve(source.path))) throw badInput(source.name, 'this file is given twice.');
      seen.add(resolve(source.path));
      total += facts.size;
    } else {
      total += source.bytes.length;
    }
    if (total > limits.bytes) throw pastLimit(source.name, limits.bytes / MEGABYTE, 'MB in one import');
  }
}

async function readOne(source: NamedSource, name: string, options: ImportOptions): Promise<FileReading> {
  const bytes = 'bytes' in source ? source.bytes : await onDisk(source, (path) => readFile(path));
  const other = OTHER_FILES.find(([signature]) => startsWith(bytes, signature));
  if (other) throw badInput(name, other[1]);
  const { text, warning, question }: Decoded = isWorkbook(bytes)
    ? { text: '' }
    : await decode(name, bytes, options.encoding);
  const file: SourceFile = { name, bytes, text, head: text.trimStart().slice(0, HEAD_CHARACTERS) };
  if (file.head === '' && !isWorkbook(bytes)) throw badInput(name, 'the file is empty.');

  const reader = readers.find((each) => each.recognises(file));
  if (!reader) {
    const root = rootName(file);
    const zeroAt = file.head.indexOf('\0');
    if (zeroAt > 0 && !/[^\P{Cc}\s]/u.test(file.head.slice(0, zeroAt))) {
      throw badInput(
        atLine(file, text.slice(0, text.indexOf('\0')).split('\n').length),
        'it holds a zero byte, which text never does.',
      );
    }
    const formats = readers.map(({ format }) => format).join(', ');
    throw badInput(
      name,
      `${root ? `XML that starts with <${root}>` : 'this file'} is in none of the formats that can be read: ${formats}.`,
    );
  }
  const reading = await reader.read(file, options);
  for (const table of reading.whole ? reading.tables : []) {
    Object.assign(table, { ofGraph: true, allOneWay: reading.directed === true });
  }
  return {
    ...reading,
    questions: [...(question ? [question] : []), ...(reading.questions ?? [])],
    file: name,
    format: reader.format,
    warnings: [...(warning ? [warning] : []), ...(reading.warnings ?? [])],
  };
}

/** Tables go by their files' names, so two files of one name are numbered. */
export async function readFiles(
  files: readonly FileSource[],
  options: ImportOptions,
  onFile: (name: string) => void,
): Promise<FileReading[]> {
  const sources = files.map(named);
  if (sources.length === 0) throw new HeadwaterError('bad-input', 'There are no files to import.');
  await checkSizes(sources);
  const readings: FileReading[] = [];
  for (const [position, source] of sources.entries()) {
    const earlier = sources.slice(0, position).filter(({ name }) => name === source.name).length;
    onFile(source.name);
    readings.push(await readOne(source, earlier > 0 ? `${source.name} (${earlier + 1})` : source.name, options));
  }
  return readings;
}

/** What the files' names share, such as "SiouxFalls"; for "nodes.csv" and "links.csv", their folder's name. */
export function nameOfFiles(files: readonly FileSource[]): string {
  const sources = files.map(named);
  const stems = sources.map(({ name }) => name.replace(/\.[^.]*$/, ''));
  const [first, ...others] = stems.map((stem) => stem.split(/(?=[-_. ])/));
  const differsAt = first.findIndex((word, at) => others.some((other) => other[at] !== word));
  const common = first.slice(0, differsAt < 0 ? undefined : differsAt).join('');
  const isGeneric = others.length > 0 && /^\p{L}+$/u.test(common) && roleInName(common) !== undefined;
  if (common !== '' && !isGeneric) return common.slice(0, 200);
  const [source] = sources;
  return ('path' in source && !source.uploaded && basename(dirname(resolve(source.path)))) || 'Network';
}
