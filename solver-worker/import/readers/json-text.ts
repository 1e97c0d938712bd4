import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { limits, pastLimit } from '../limits';
import { badInput, quoted, type SourceFile } from '../reader';

export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\[]{}'].map((mark) =>
  mark.charCodeAt(0),
);

function placeOf(file: SourceFile, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let at = file.text.indexOf('\n'); at >= 0 && at < offset; at = file.text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return `${file.name}, line ${line}, column ${offset - lineStart + 1}`;
}

/** The position of the quote that closes the string opening at `start`, or the text's end. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) break;
    if (code === BACKSLASH) at++;
  }
  return at;
}

/** Refuses what JSON.parse would spend all memory on. */
function checkShape(file: SourceFile): void {
  const { text } = file;
  const mostObjects = limits.nodes + limits.links + limits.rows;
  let depth = 0;
  let objects = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at);
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > limits.nesting) throw pastLimit(placeOf(file, at), limits.nesting, 'levels of nesting');
      if (++objects > mostObjects) throw pastLimit(file.name, mostObjects, 'objects and lists');
    }
  }
}

/** Text, or one of the words that Python writes for numbers which JSON lacks. */
const PYTHON_NUMBER = /("[^"\\]*(?:\\.[^"\\]*)*")|-?Infinity|NaN/g;

const EXPECTED: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'a name in double quotes',
  ColonExpected: 'a colon',
  CommaExpected: 'a comma',
  CloseBraceExpected: 'a comma or }',
  CloseBracketExpected: 'a comma or ]',
  EndOfFileExpected: 'nothing more',
  InvalidCommentToken: 'no comment',
  UnexpectedEndOfString: 'text that closes its quotes on the same line',
  InvalidCharacter: 'text without a tab or line break in it',
  InvalidEscapeCharacter: 'text with valid escapes',
  InvalidUnicode: 'text with valid escapes',
  InvalidSymbol: 'a value, or a name in double quotes',
};

/** The messages of JSON.parse do not always say where, so the text is walked again. */
function refuse(file: SourceFile): never {
  // Digits of the same length leave every position where it was.
  const text = file.text.replace(PYTHON_NUMBER, (word, string?: string) => string ?? '1'.repeat(word.length));
  const onError = (code: ParseErrorCode, at: number): never => {
    const found =
      at < text.length ? `found ${quoted(file.text.slice(at, at + 12).split(/[\r\n]/)[0])}` : 'the file ends';
    const expected = EXPECTED[printParseErrorCode(code)] ?? 'a value';
    throw badInput(placeOf(file, at), `not valid JSON: expected ${expected}, but ${found}.`);
  };
  visit(text, { onError }, { disallowComments: true });
  throw badInput(file.name, 'not valid JSON.');
}

function parse(file: SourceFile): unknown {
  const withWordsQuoted = (): string =>
    file.text.replace(PYTHON_NUMBER, (word, string?: string) => string ?? `"${word}"`);
  for (const text of [(): string => file.text, withWordsQuoted]) {
    try {
      return JSON.parse(text());
    } catch {
      continue;
    }
  }
  return refuse(file);
}

const parsed = new WeakMap<SourceFile, unknown>();

/** A title such as "[Draft] lanes" starts like JSON too. */
export const looksLikeJson = (file: SourceFile): boolean => /^(\{|\[\s*([[\]{"\d]|$))/.test(file.head);

/** Parsed once, however many formats look at it. */
export function jsonOf(file: SourceFile): unknown {
  if (!parsed.has(file)) {
    checkShape(file);
    parsed.set(file, parse(file));
  }
  return parsed.get(file);
}
