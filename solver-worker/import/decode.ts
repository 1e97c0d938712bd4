import type { Notice } from '../../shared/import/notice';
import { badInput, quoted } from './reader';
import type { Draft } from './decisions';

export interface Decoded {
  text: string;
  warning?: Notice;
  question?: Draft;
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

const LATIN_PAGES: [string, string][] = [
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1254', 'Turkish'],
  ['windows-1257', 'Baltic'],
];

interface LikelyReading {
  encoding: string;
  language?: string;
  /** The words that are not ASCII. */
  words: string[];
}

/** A sign or a stray capital within a word is the mark of the wrong code page. */
const oddities = ({ words }: LikelyReading): number =>
  words.filter((word) =>
    /[^\p{L}\p{ASCII}’°²³–]\p{L}{2}|\p{L}{2}[^\p{L}\p{ASCII}’°²³–€£]|\p{Ll}(?!\p{ASCII})\p{Lu}|[ðþýÐÞÝ]/u.test(word),
  ).length;

/**
 * The code pages that read the file differently, likeliest first. Whole words in another script are what the detector
 * is good at. Accents scattered among Latin letters say too little for it, and are most often Western European.
 */
async function likelyReadings(name: string, bytes: Uint8Array): Promise<LikelyReading[]> {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 1000);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const readWith = async (encoding: string, language?: string): Promise<LikelyReading> => {
    const words = (await decodeAs(name, sample, encoding)).split(/[\s,;|"]+/);
    return { encoding, language, words: [...new Set(words.filter((word) => /\P{ASCII}/u.test(word)))] };
  };
  const latin = await Promise.all(LATIN_PAGES.map(([encoding, language]) => readWith(encoding, language)));
  const readings = latin.sort((a, b) => oddities(a) - oddities(b));
  if (/[\x80-\xff]{4}/.test(asBuffer(sample).toString('latin1'))) {
    const { default: chardet } = await import('chardet');
    const best = chardet.analyse(sample).find((match) => !/^(UTF|ASCII|ISO-2022)/.test(match.name));
    if (best && best.name !== 'ISO-8859-1') readings.unshift(await readWith(best.name));
  }
  const texts = readings.map(({ words }) => words.join());
  return readings.filter((_, at) => texts.indexOf(texts[at]) === at);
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
  const readings = await likelyReadings(name, bytes);
  const [{ encoding }] = readings;
  const guessed = await decodeAs(name, bytes, encoding);
  const example = ({ words }: LikelyReading): string => quoted(words.slice(0, 3).join(', '));
  const evidence = `${name} is not UTF-8, and was read as ${encoding}, which gives ${example(readings[0])}.`;
  if (readings.length === 1) {
    return {
      text: guessed,
      warning: { message: evidence, flag: 'If that is wrong, name the code page with --encoding NAME.' },
    };
  }
  const answers = readings.map((reading, at) => ({
    label: `${example(reading)}, ${reading.language ?? reading.encoding}`,
    choice: { encoding: reading.encoding },
    taken: at === 0,
  }));
  return { text: guessed, question: { topic: 'encoding', text: 'How are the names spelt?', evidence, answers } };
}
