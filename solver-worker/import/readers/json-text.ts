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

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|true|false|null|-?Infinity|NaN/y;

function isValidString(literal: string): boolean {
  try {
    return typeof JSON.parse(literal) === 'string';
  } catch {
    return false;
  }
}

/**
 * Walks text that JSON.parse refused, since its own messages do not always say where. Throws at the first fault.
 * If the only faults are the Infinity and NaN that Python writes, returns the text with those quoted.
 */
function mend(file: SourceFile): string {
  const { text } = file;
  const closers: string[] = [];
  const pieces: string[] = [];
  let copied = 0;
  let at = 0;
  const skipSpace = (): string => {
    SPACE.lastIndex = at;
    SPACE.test(text);
    at = SPACE.lastIndex;
    return text[at];
  };
  const fail = (expected: string): never => {
    const found = at < text.length ? `found ${quoted(text.slice(at, at + 12).split(/[\r\n]/)[0])}` : 'the file ends';
    throw badInput(placeOf(file, Math.min(at, text.length)), `not valid JSON: expected ${expected}, but ${found}.`);
  };
  const readString = (expected: string): void => {
    if (skipSpace() !== '"') fail(expected);
    const end = endOfString(text, at) + 1;
    if (!isValidString(text.slice(at, end))) fail('text that closes its quotes on the same line, with valid escapes');
    at = end;
  };

  for (;;) {
    if (closers.at(-1) === '}') {
      readString('a name in double quotes');
      if (skipSpace() !== ':') fail('a colon');
      at++;
    }
    const first = skipSpace();
    if (first === '{' || first === '[') {
      closers.push(first === '{' ? '}' : ']');
      at++;
      if (skipSpace() !== closers.at(-1)) continue;
    } else if (first === '"') {
      readString('a value');
    } else {
      SCALAR.lastIndex = at;
      const scalar = SCALAR.exec(text)?.[0] ?? fail('a value');
      if (scalar === 'NaN' || scalar.endsWith('Infinity')) {
        pieces.push(text.slice(copied, at), `"${scalar}"`);
        copied = at + scalar.length;
      }
      at += scalar.length;
    }
    while (closers.length > 0 && skipSpace() === closers.at(-1)) {
      closers.pop();
      at++;
    }
    if (closers.length === 0) break;
    if (skipSpace() !== ',') fail(`a comma or ${closers.at(-1)}`);
    at++;
  }
  if (skipSpace() !== undefined) fail('nothing more');
  return pieces.join('') + text.slice(copied);
}

const parsed = new WeakMap<SourceFile, unknown>();

/** A title such as "[Draft] lanes" starts like JSON too. */
export const looksLikeJson = (file: SourceFile): boolean => /^(\{|\[\s*([[\]{"\d]|$))/.test(file.head);

/** Parsed once, however many formats look at it. */
export function jsonOf(file: SourceFile): unknown {
  if (!parsed.has(file)) {
    checkShape(file);
    try {
      parsed.set(file, JSON.parse(file.text));
    } catch {
      parsed.set(file, JSON.parse(mend(file)));
    }
  }
  return parsed.get(file);
}
