import { Unzip, UnzipInflate, unzipSync, zipSync } from 'fflate';
import { HeadwaterError } from '../../shared/errors';
import { limits, MEGABYTE, pastLimit } from '../../shared/import/limits';
import { badInput, type SourceFile } from '../../shared/import/reader';

/** Cells need only these. Charts, comments and pictures are where workbook libraries stumble. */
const NEEDED = /^xl\/(workbook\.xml|_rels\/workbook\.xml\.rels|sharedStrings\.xml|styles\.xml|worksheets\/[^/]+\.xml)$/;
/** Deflate expands at most about a thousandfold, so one step adds at most 64 MB. */
const STEP_BYTES = 65_536;

function unpack(file: SourceFile): Map<string, Buffer> {
  let total = 0;
  const count = (bytes: number): void => {
    if ((total += bytes) <= limits.unpackedWorkbookBytes) return;
    throw pastLimit(file.name, limits.unpackedWorkbookBytes / MEGABYTE, 'MB once unpacked');
  };
  // The sizes that the archive declares refuse most at once; counting while unpacking catches those that lie.
  unzipSync(file.bytes, { filter: ({ name, originalSize }) => Boolean(NEEDED.test(name) && count(originalSize)) });
  total = 0;

  const parts = new Map<string, Buffer>();
  const unzip = new Unzip((entry) => {
    if (!NEEDED.test(entry.name)) return;
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, final) => {
      if (error) throw error;
      count(chunk.length);
      chunks.push(chunk);
      if (final) parts.set(entry.name, Buffer.concat(chunks));
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < file.bytes.length; at += STEP_BYTES) {
    unzip.push(file.bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= file.bytes.length);
  }
  return parts;
}

function simplify(name: string, part: Buffer): Buffer {
  const head = part.toString('utf8', 0, 2000);
  if (head.includes('<!DOCTYPE')) throw new Error('it declares a document type');
  // Some writers prefix every element, as in <x:row>, which the library does not expect.
  const prefix = /<(\w+):(worksheet|workbook|sst|styleSheet)\b/.exec(head)?.[1];
  if (!prefix && name !== 'xl/workbook.xml') return part;
  const text = prefix ? part.toString().replace(new RegExp(`<(/?)${prefix}:`, 'g'), '<$1') : part.toString();
  // The library would walk every cell of a named range, even one that spans the whole sheet.
  return Buffer.from(text.replace(/<definedNames>[^]*<\/definedNames>/, ''));
}

export const damagedWorkbook = (file: SourceFile, error: unknown): HeadwaterError =>
  error instanceof HeadwaterError
    ? error
    : badInput(file.name, `the workbook is damaged (${error instanceof Error ? error.message : String(error)}).`);

/** The workbook again, with only its cells, uncompressed, and known to be within the limit. */
export function plainWorkbook(file: SourceFile): Uint8Array {
  const parts = unpack(file);
  if (!parts.has('xl/workbook.xml')) {
    throw badInput(file.name, 'this archive is not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.');
  }
  return zipSync(Object.fromEntries([...parts].map(([name, part]) => [name, simplify(name, part)])), { level: 0 });
}
