import { inflateRawSync } from 'node:zlib';
import { Unzip, UnzipPassThrough, unzipSync, zipSync } from 'fflate';
import { HeadwaterError } from '../../../shared/errors';
import { limits, MEGABYTE, pastLimit } from '../limits';
import { badInput, type SourceFile } from '../reader';
import { attribute, hiddenInOds, hiddenInSheet, type HiddenParts } from './workbook-hidden';
import { liftNumbers, type LiftedNumbers } from './workbook-numbers';

/** Cells need only these. Charts, comments and pictures are where workbook libraries stumble. */
const NEEDED =
  /^xl\/(workbook\.xml|_rels\/workbook\.xml\.rels|sharedStrings\.xml|styles\.xml|worksheets\/[^/]+\.xml)$|^((content|styles)\.xml|META-INF\/manifest\.xml)$/;
const RELATIONS = 'xl/_rels/workbook.xml.rels';
const [STORED, DEFLATED] = [0, 8];
const STEP_BYTES = 65_536;
const FORMULA_WITHOUT_VALUE = /<c\b([^<>]{0,99})>\s*<f\b[^<>]*?(?:\/>|>([^<]*)<\/f>)\s*(<v\s*\/>|<v><\/v>)?\s*<\/c>/g;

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

/** Rewrites what the library would silently get wrong, in plainer XML of the same meaning. */
function simplify(part: Buffer): string {
  // One character for each byte, which leaves UTF-8 as it is.
  let xml = part.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  if (xml.includes('<!DOCTYPE')) throw new Error('it declares a document type');
  // Some writers prefix every element, as in <x:row>.
  const prefix = /<(\w+):(worksheet|workbook|sst|styleSheet)\b/.exec(xml.slice(0, 2000))?.[1];
  if (prefix) xml = xml.replace(new RegExp(`<(/?)${prefix}:`, 'g'), '<$1').replace(`xmlns:${prefix}=`, 'xmlns=');
  // A formula that was never calculated would be a 0. As text, it is reported wherever a number is needed.
  if (/<f\b/.test(xml)) xml = xml.replace(FORMULA_WITHOUT_VALUE, asFormulaText);
  return (
    xml
      // The library insists on the name space, which some writers leave out.
      .replace(
        /<workbook\b(?![^<>]*\sxmlns=)/,
        '<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"',
      )
      // A date in ISO form would become a count of days.
      .replace(/ t="d"(?=[^<>]*>\s*<v>)/g, ' t="str"')
      // The sheet's stated extent is often wrong, and its cells say it better.
      .replace(/<dimension\b[^<>]*>/, '')
  );
}

function asFormulaText(cell: string, attributes: string, formula: string = 'formula', emptyValue?: string): string {
  if (emptyValue && attributes.includes('t="str"')) return cell;
  return `<c${attributes.replace(/ t="\w*"/, '')} t="str"><v>=${formula}</v></c>`;
}

export const damagedWorkbook = (file: SourceFile, error: unknown): HeadwaterError =>
  error instanceof HeadwaterError
    ? error
    : badInput(file.name, `the workbook is damaged (${error instanceof Error ? error.message : String(error)}).`);

const CONTENT_TYPES: [RegExp, string][] = [
  [/^xl\/workbook/, 'sheet.main'],
  [/sharedStrings/, 'sharedStrings'],
  [/styles/, 'styles'],
  [/worksheets/, 'worksheet'],
];

/** The library finds the parts by this list, so it must name just those that are kept. */
function listOfParts(names: string[]): string {
  const entries = names.flatMap((name) => {
    const type = CONTENT_TYPES.find(([pattern]) => pattern.test(name))?.[1];
    const contentType = `application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml`;
    return type ? `<Override PartName="/${name}" ContentType="${contentType}"/>` : [];
  });
  return `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${entries.join('')}</Types>`;
}

/** The name of each sheet's part, in the workbook's order. */
function sheetParts(workbook: string, relations: string, parts: ReadonlyMap<string, string>): string[] {
  const targets = new Map(
    Array.from(relations.matchAll(/<Relationship\b[^<>]*>/g), ([tag]) => [
      attribute(tag, 'Id'),
      attribute(tag, 'Target'),
    ]),
  );
  return Array.from(workbook.matchAll(/<sheet\s[^<>]*>/g), ([tag]) => {
    const target = targets.get(attribute(tag, '\\w+:id')) ?? '';
    const name = `xl/${target.replace(/^\/?xl\//, '')}`;
    // The library would take a sheet that is missing or cut short for an empty one.
    const isWhole = /<\/worksheet>\s*$/.test(parts.get(name)?.slice(-200) ?? '');
    if (!isWhole && !/chartsheets|dialogsheets|macrosheets/.test(target))
      throw new Error('one of its sheets is incomplete');
    return name;
  });
}

export interface PlainWorkbook {
  /** With only its cells, uncompressed, and known to be within the limit. */
  bytes: Uint8Array;
  /** For each sheet in order, where the library does not say. */
  hidden?: HiddenParts[];
  /** For each sheet in order, the cells that `bytes` lacks. */
  numbers?: LiftedNumbers[];
  /** It asks to be calculated when it is opened, so the values of its formulas may be stand-ins. */
  wantsCalculating?: boolean;
}

const packed = (parts: Map<string, string>): Uint8Array =>
  zipSync(Object.fromEntries([...parts].map(([name, xml]) => [name, Buffer.from(xml, 'latin1')])), { level: 0 });

export function plainWorkbook(file: SourceFile): PlainWorkbook {
  const parts = new Map([...unpack(file)].map(([name, part]) => [name, simplify(part)]));
  const content = parts.get('content.xml');
  if (content?.includes('<office:spreadsheet')) return { bytes: packed(parts), hidden: hiddenInOds(file, content) };

  const workbook = parts.get('xl/workbook.xml');
  if (workbook === undefined) {
    throw badInput(
      file.name,
      'this archive is not an .xlsx workbook or an .ods one. Unpack it, or save it as .xlsx or CSV.',
    );
  }
  const relations = parts.get(RELATIONS);
  if (relations === undefined) throw new Error('its list of sheets is missing');
  const sheets = sheetParts(workbook, relations, parts);
  const lifted = new Map(Array.from(new Set(sheets), (name) => [name, liftNumbers(parts.get(name) ?? '')]));
  for (const [name, { xml }] of lifted) if (parts.has(name)) parts.set(name, xml);
  const hidden = sheets.map((name) => hiddenInSheet(parts.get(name) ?? ''));
  const numbers = sheets.map((name) => lifted.get(name)?.numbers ?? []);
  for (const name of ['content.xml', 'styles.xml', 'META-INF/manifest.xml']) parts.delete(name);
  parts.set('[Content_Types].xml', listOfParts([...parts.keys()]));
  return { bytes: packed(parts), hidden, numbers, wantsCalculating: /\bfullCalcOnLoad="(1|true)"/.test(workbook) };
}
