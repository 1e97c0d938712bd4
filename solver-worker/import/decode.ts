import type { Notice } from '../../shared/import/notice';
import { badInput, quoted } from './reader';

export interface Decoded {
  text: string;
  warning?: Notice;
}

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SAMPLE_BYTES = 65_536;

export const startsWith = (bytes: Uint8Array, signature: number[]): boolean =>
  signature.every((byte, at) => bytes[at] === byte);

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Mostly Latin text in UTF-16 has a zero in every second byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 400);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < sample.length / 4 || Math.min(...zeros) > sample.length / 20) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Then a code page would garble the sound text for the sake of a stray byte. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const start = bytes.findIndex((byte) => byte > 0x7f);
  const marks =
    asBuffer(bytes)
      .toString('utf8', start, start + SAMPLE_BYTES)
      .match(/\P{ASCII}/gu) ?? [];
  return marks.filter((mark) => mark !== '\ufffd').length >= marks.length * 0.6;
}

async function decodeAs(name: string, bytes: Uint8Array, encoding: string): Promise<string> {
  if (/^utf-?8$/i.test(encoding)) {
    const text = asUtf8(bytes);
    if (text !== undefined) return text;
    const lenient = asBuffer(bytes).toString('utf8');
    const line = lenient.slice(0, lenient.indexOf('\ufffd')).split('\n').length;
    throw badInput(`${name}, line ${line}`, 'this is not valid UTF-8. Save the file again as UTF-8.');
  }
  const { default: iconv } = await import('iconv-lite');
  if (iconv.encodingExists(encoding)) return iconv.decode(asBuffer(bytes), encoding);
  throw badInput(name, `unknown encoding ${quoted(encoding)}. Examples are utf-8, windows-1252 and shift_jis.`);
}

/**
 * Accents scattered among Latin letters say too little to tell code pages apart, and are nearly always Western
 * European. Whole words in another script are what the detector is good at.
 */
async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 1000);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const { default: chardet } = await import('chardet');
  const matches = chardet.analyse(sample);
  const hasOtherScript = /[\x80-\xff]{4}/.test(asBuffer(sample).toString('latin1'));
  const best = hasOtherScript ? matches.find(({ name }) => !/^(UTF|ASCII|ISO-2022)/.test(name)) : undefined;
  return best && best.name !== 'ISO-8859-1' ? best.name : 'windows-1252';
}

/** What the file marks comes first, then the planner's choice, then UTF-8. A guess is always mentioned. */
export async function decode(name: string, bytes: Uint8Array, chosen: string | undefined): Promise<Decoded> {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0] ?? unmarkedUtf16(bytes);
  if (marked) return { text: await decodeAs(name, bytes, marked) };
  // Text in a code page is hardly ever valid UTF-8 by chance, so one choice can serve files of both kinds.
  const text = asUtf8(bytes);
  if (text !== undefined) return { text };
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(asBuffer(bytes).toString('latin1', 0, 200))?.[1];
  const stated = chosen ?? (declared && !/^utf/i.test(declared) ? declared : undefined);
  if (stated) return { text: await decodeAs(name, bytes, stated) };

  if (isMostlyUtf8(bytes)) return { text: await decodeAs(name, bytes, 'utf-8') };
  const encoding = await guessCodePage(bytes);
  const guessed = await decodeAs(name, bytes, encoding);
  const at = guessed.search(/\P{ASCII}/u);
  const example = guessed.slice(Math.max(0, at - 20), at + 20).match(/[\p{L} ]*\P{ASCII}[\p{L} ]*/u)?.[0] ?? '';
  const message = `${name} is not UTF-8, and was read as ${encoding}, which gives ${quoted(example.trim())}.`;
  return { text: guessed, warning: { message, flag: 'If that is wrong, name the code page with --encoding.' } };
}
