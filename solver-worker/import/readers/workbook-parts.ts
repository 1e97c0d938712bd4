import { inflateRawSync } from 'node:zlib';
import { Unzip, UnzipPassThrough, unzipSync, zipSync } from 'fflate';
import { HeadwaterError } from '../../../shared/errors';
import { limits, MEGABYTE, pastLimit } from '../limits';
import { badInput, type SourceFile } from '../reader';

/** Cells need only these. Charts, comments and pictures are where workbook libraries stumble. */
const NEEDED = /^xl\/(workbook\.xml|_rels\/workbook\.xml\.rels|sharedStrings\.xml|styles\.xml|worksheets\/[^/]+\.xml)$/;
const RELATIONS = 'xl/_rels/workbook.xml.rels';
const WHEN_ABSENT = { 'xl/sharedStrings.xml': '<sst/>', 'xl/styles.xml': '<styleSheet/>' };
const [STORED, DEFLATED] = [0, 8];
const STEP_BYTES = 65_536;

function unpack(file: SourceFile): Map<string, Buffer> {
  const tooLarge = pastLimit(file.name, limits.unpackedWorkbookBytes / MEGABYTE, 'MB once unpacked');
  // The sizes that the archive declares refuse most at once; the limit on inflating catches those that lie.
  let declared = 0;
  unzipSync(file.bytes, {
    filter({ name, originalSize }) {
      if (NEEDED.test(name) && (declared += originalSize) > limits.unpackedWorkbookBytes) throw tooLarge;
      return false;
    },
  });

  const parts = new Map<string, Buffer>();
  let room = limits.unpackedWorkbookBytes;
  const unzip = new Unzip((entry) => {
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, final) => {
      if (error) throw error;
      if (!NEEDED.test(entry.name)) return;
      chunks.push(chunk);
      if (!final) return;
      const packed = Buffer.concat(chunks);
      const part = entry.compression === STORED ? packed : inflateRawSync(packed, { maxOutputLength: room + 1 });
      if ((room -= part.length) < 0) throw tooLarge;
      parts.set(entry.name, part);
    };
    entry.start();
  });
  // Deflated entries are passed on as they are, since Node inflates several times faster.
  unzip.register(Object.assign(class extends UnzipPassThrough {}, { compression: DEFLATED }));
  try {
    for (let at = 0; at < file.bytes.length; at += STEP_BYTES) {
      unzip.push(file.bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= file.bytes.length);
    }
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge : error;
  }
  return parts;
}

/** Parts are handled as one character for each byte, so this is the UTF-8 of anything but ASCII. */
const WIDE = /[\x80-\xff]+/g;

const asReferences = (bytes: string): string =>
  Array.from(Buffer.from(bytes, 'latin1').toString(), (character) => `&#${character.codePointAt(0)};`).join('');

/** Rewrites what the library's streaming reader would silently get wrong, in plainer XML of the same meaning. */
function simplify(part: Buffer): Buffer {
  let xml = part.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  if (xml.includes('<!DOCTYPE')) throw new Error('it declares a document type');
  // Some writers prefix every element, as in <x:row>.
  const prefix = /<(\w+):(worksheet|workbook|sst|styleSheet)\b/.exec(xml.slice(0, 2000))?.[1];
  if (prefix) xml = xml.replace(new RegExp(`<(/?)${prefix}:`, 'g'), '<$1');
  const plain = xml
    // It decodes each chunk by itself, which breaks a character that spans two.
    .replace(WIDE, asReferences)
    // It takes every cached result for a number, be it a date, an error or a truth value.
    .replace(/<f\b[^<>]*(?:\/>|>[^<]*<\/f>)(?=\s*<v\b[^<>/]*>[^<]|\s*<is>)/g, '')
    .replace(/(<c [^<>]{0,99}t="str"[^<>]{0,99}>)\s*<f\b[^<>]*(?:\/>|>[^<]*<\/f>)(?=\s*<v\b)/g, '$1')
    // It keeps only the last run of formatted text, and prefers a pronunciation guide to the text.
    .replace(/<rPh\b[^<>]*>\s*<t\b[^<>]*>[^<]*<\/t>\s*<\/rPh>/g, '')
    .replace(/<\/t>\s*<\/r>\s*<r>\s*(?:<rPr>(?:\s*<[^<>]*\/>)*\s*<\/rPr>\s*)?<t\b[^<>/]*>/g, '')
    // It keeps reading into a value until the next one starts, indentation included.
    .replace(/(<\/[vtf]>)\s+/g, '$1')
    .replace(/<(cols|definedNames)>[^]*?(?:<\/\1>|$)/, '')
    .replace(/Target="\/xl\//g, 'Target="');
  return Buffer.from(plain, 'latin1');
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
  const unusual = [...parts.keys()].find((name) => name.includes('/worksheets/') && !/\/sheet\d+\.xml$/.test(name));
  if (unusual)
    throw badInput(file.name, `its part ${unusual} cannot be read. Save the workbook again from a spreadsheet.`);
  if (!parts.has(RELATIONS)) throw new Error('its list of sheets is missing');
  // Given the sheets last, the reader needs no temporary files.
  const ordered = new Map<string, Buffer>([
    ...Object.entries(WHEN_ABSENT).map(([name, xml]) => [name, Buffer.from(xml)] as const),
  ]);
  for (const name of [RELATIONS, 'xl/workbook.xml', ...parts.keys()]) ordered.set(name, parts.get(name) as Buffer);
  return zipSync(Object.fromEntries([...ordered].map(([name, part]) => [name, simplify(part)])), { level: 0 });
}
