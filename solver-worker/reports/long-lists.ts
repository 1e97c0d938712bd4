import { counted } from '../../shared/format';
import { inFull, type Lister } from '../../shared/lists';
import type { Block, Chapter, Fact, Report } from './model';

const MOST_IN_PLACE = { names: 25, characters: 420 };
/** Well within the lines that a paragraph of a PDF may have, in any script. */
const MOST_IN_A_PARAGRAPH = 1800;

/** Stands in a text for a list's number, until it is known which lists the pages show. It is a noncharacter. */
const MARK = '\uffff';
const MARKED = new RegExp(`${MARK}(\\d+)${MARK}`, 'g');

interface LongList {
  /** "44 sites". */
  size: string;
  names(): string[];
}

function paragraphsOf(names: readonly string[]): string[] {
  const paragraphs = [''];
  names.forEach((name, at) => {
    const last = paragraphs.length - 1;
    const entry = `${name}${at === names.length - 1 ? '.' : ', '}`;
    if (at > 0 && paragraphs[last].length + entry.length > MOST_IN_A_PARAGRAPH) paragraphs.push(entry);
    else paragraphs[last] += entry;
  });
  return paragraphs;
}

/** A page never breaks a list off. One that would swamp it is counted there, and given whole in a last chapter. */
export class LongLists {
  private readonly lists: LongList[] = [];

  readonly list: Lister = (items, name, options) => {
    const { noun, count = items.length, where, isCounted } = options;
    const size = counted(count, noun);
    const elsewhere = (remark: string): string => (isCounted ? remark : `${size} (${remark})`);
    if (count > items.length) return elsewhere('too many to name');
    if (count <= MOST_IN_PLACE.names) {
      const text = inFull(items, name, options);
      if (text.length <= MOST_IN_PLACE.characters) return text;
    }
    if (where) return elsewhere(`named ${where}`);
    const index = this.lists.push({ size, names: () => items.map((item) => name(item)) }) - 1;
    return elsewhere(`named in list ${MARK}${index}${MARK}, at the end`);
  };

  /** Numbers the lists that the pages refer to, in reading order, and adds them. Equal lists are given once. */
  appendTo(report: Report): Report {
    const numbers = new Map<string, number>();
    const blocks: Block[] = [];

    const numberOf = ({ size, names }: LongList): number => {
      const all = names();
      const key = JSON.stringify(all.toSorted());
      if (!numbers.has(key)) {
        numbers.set(key, numbers.size + 1);
        blocks.push({ kind: 'text', text: `List ${numbers.size}: ${size}` });
        for (const text of paragraphsOf(all)) blocks.push({ kind: 'text', text, muted: true });
      }
      return numbers.get(key) as number;
    };
    const inText = (text: string): string =>
      text.replace(MARKED, (mark, index: string) => (this.lists[+index] ? String(numberOf(this.lists[+index])) : mark));
    const inFact = ([label, text]: Fact): Fact => [label, inText(text)];
    const inBlock = (block: Block): Block => {
      if (block.kind === 'text') return { ...block, text: inText(block.text) };
      if (block.kind === 'facts') return { ...block, facts: block.facts.map(inFact) };
      if (block.kind === 'figure') return block;
      const rows = block.table.rows.map((row) => row.map((cell) => (typeof cell === 'string' ? inText(cell) : cell)));
      return { ...block, table: { ...block.table, rows } };
    };

    const front = { ...report.front, points: report.front.points.map(inFact) };
    const chapters = report.chapters.map((chapter): Chapter => ({ ...chapter, blocks: chapter.blocks.map(inBlock) }));
    if (blocks.length > 0) chapters.push({ title: 'Long lists', blocks });
    return { ...report, front, chapters };
  }
}
