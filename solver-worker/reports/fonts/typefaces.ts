import fs from 'node:fs';
import type { Font } from 'fontkit';
import { loadFonts, type Fonts } from '../assets';
import { installedFonts } from './installed';
import { FOREIGN_WORD, RIGHT_TO_LEFT_LETTER, RIGHT_TO_LEFT_NAME } from './scripts';

type Fontkit = typeof import('fontkit');

export interface Face {
  /** Unique in a report. */
  key: string;
  font: Font;
  bytes: Buffer;
  /** Which font of a collection it is. */
  member?: string;
}

/** Text in one font and one direction. */
export interface Run {
  text: string;
  face: Face;
}

/** After a search of the computer's fonts has failed, none is made for characters in the same block of this many. */
const BLOCK = 128;
const NO_GLYPH_NEEDED = /\p{Cf}/u;
/** One glyph stands for each of their characters, so there is no shaping that could fail. */
const UNSHAPED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]+$/u;

const codesOf = (word: string): number[] =>
  Array.from(word).flatMap((character) =>
    NO_GLYPH_NEEDED.test(character) ? [] : (character.codePointAt(0) as number),
  );

/** It has outlines of a kind that a PDF can hold, and its licence does not forbid embedding them. */
function isEmbeddable(font: Font): boolean {
  const { tables } = (font as Font & { directory: { tables: Record<string, unknown> } }).directory;
  return Boolean(tables.glyf ?? tables['CFF ']) && !font['OS/2']?.fsType.noEmbedding;
}

/** Some fonts have every letter of a word, and tables that the shaper cannot read. */
function canSet({ font }: Face, word: string): boolean {
  try {
    if (!codesOf(word).every((code) => font.hasGlyphForCodePoint(code))) return false;
    return UNSHAPED.test(word) || font.layout(word).glyphs.every(({ id }) => id !== 0);
  } catch {
    return false;
  }
}

/** The bundled font in one weight, and those of the computer's that have been needed beside it. */
class FallbackChain {
  private readonly faces: Face[];
  private readonly chosen = new Map<string, Face | null>();
  private readonly hopeless = new Set<string>();
  private files?: string[];

  constructor(
    private readonly fontkit: Fontkit,
    readonly bundled: Face,
    private readonly bold: boolean,
  ) {
    this.faces = [bundled];
  }

  /** Null if no font has all of the word. */
  faceFor(word: string): Face | null {
    let face = this.chosen.get(word);
    if (face === undefined) {
      face = this.faces.find((known) => canSet(known, word)) ?? this.search(word);
      this.chosen.set(word, face);
    }
    return face;
  }

  private search(word: string): Face | null {
    const lacking = codesOf(word).filter((code) => !this.faces.some(({ font }) => font.hasGlyphForCodePoint(code)));
    const block = String(Math.floor((lacking[0] ?? codesOf(word)[0]) / BLOCK));
    if (this.hopeless.has(block)) return null;
    for (const file of (this.files ??= installedFonts(this.bold))) {
      const face = this.open(file).find((each) => canSet(each, word));
      if (!face) continue;
      this.faces.push(face);
      return face;
    }
    this.hopeless.add(block);
    return null;
  }

  /** A file that is damaged or cannot be read is passed over. */
  private open(file: string): Face[] {
    try {
      const bytes = fs.readFileSync(file);
      const opened = this.fontkit.create(bytes);
      const isCollection = 'fonts' in opened;
      return (isCollection ? opened.fonts : [opened]).filter(isEmbeddable).map((font) => ({
        key: `${file} ${font.postscriptName}`,
        font,
        bytes,
        member: (isCollection && font.postscriptName) || undefined,
      }));
    } catch {
      return [];
    }
  }
}

/** Finds a font for every word of a PDF or PNG, and puts the words of a line in the order in which they are seen. */
export class Typefaces {
  private readonly regular: FallbackChain;
  private readonly bold: FallbackChain;

  constructor(
    fontkit: Fontkit,
    readonly bundled: Fonts,
  ) {
    const chain = (key: keyof Fonts): FallbackChain => {
      const face = { key, font: fontkit.create(bundled[key]) as Font, bytes: bundled[key] };
      return new FallbackChain(fontkit, face, key === 'bold');
    };
    this.regular = chain('regular');
    this.bold = chain('bold');
  }

  /** The bundled font sets it alone, from left to right. */
  isPlain(text: string): boolean {
    return !FOREIGN_WORD.test(text);
  }

  canPrint(text: string): boolean {
    return text.split(FOREIGN_WORD).every((part, at) => at % 2 === 0 || this.regular.faceFor(part) !== null);
  }

  /** One line, from left to right. The shaper turns each right-to-left word round by itself. */
  runsOf(line: string, bold: boolean = false): Run[] {
    const chain = bold ? this.bold : this.regular;
    const inOrder = line
      .split(RIGHT_TO_LEFT_NAME)
      .flatMap((part, at) => (at % 2 === 0 ? part : part.split(/([ -])/).reverse()));
    return inOrder
      .flatMap((part) => part.split(FOREIGN_WORD))
      .filter(Boolean)
      .map((part) => ({
        text: withDigitsInOrder(part),
        face: (!this.isPlain(part) && chain.faceFor(part)) || chain.bundled,
      }));
  }
}

/** Numbers read from left to right in every script, so the shaper's turning round is undone in advance. */
function withDigitsInOrder(word: string): string {
  return RIGHT_TO_LEFT_LETTER.test(word) ? word.replace(/\p{Nd}+/gu, (digits) => [...digits].reverse().join('')) : word;
}

export const widthOfRun = ({ text, face: { font } }: Run, size: number): number =>
  (font.layout(text).advanceWidth * size) / font.unitsPerEm;

export async function loadTypefaces(): Promise<Typefaces> {
  return new Typefaces(await import('fontkit'), await loadFonts());
}
