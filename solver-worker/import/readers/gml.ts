import { decodeHTMLStrict } from 'entities/decode';
import { limits, pastLimit } from '../limits';
import { atLine, badInput, quoted, type Reader, type SourceFile } from '../reader';
import { RawTableBuilder, textOf, type Cell } from '../table';
import { numberOrText } from '../../../shared/import/number';
import { yesOrNo } from '../values/yes-no';

const IDS = new Set(['id', 'source', 'target']);
/** How yEd and Gephi draw an item; only the position is of use. */
const DRAWING = /^(Label)?[Gg]raphics\./;

interface GmlVisitor {
  open(path: readonly string[], line: number): void;
  value(path: readonly string[], key: string, cell: Cell): void;
}

/** GML is keys with values, where a value is a word, a quoted string or a list in [ ]. */
function walk(file: SourceFile, visitor: GmlVisitor): void {
  const token = /\n|#[^\r\n]*|"[^"]*"?|[[\]]|[^\s[\]"]+/g;
  const path: string[] = [];
  let key: string | undefined;
  let line = 1;
  const fail = (cause: string): never => {
    throw badInput(atLine(file, line), `not valid GML: ${cause}.`);
  };

  for (let match = token.exec(file.text); match; match = token.exec(file.text)) {
    const [text] = match;
    if (text === '\n') line++;
    else if (text[0] === '#') continue;
    else if (key === undefined) {
      if (text !== ']') key = /^[A-Za-z_]/.test(text) ? text : fail(`expected a key, but found ${quoted(text)}`);
      else if (path.pop() === undefined) fail('this ] closes nothing');
    } else {
      if (text === ']') fail(`${quoted(key)} has no value`);
      else if (text === '[') {
        if (path.push(key) > limits.nesting) throw pastLimit(atLine(file, line), limits.nesting, 'levels of nesting');
        visitor.open(path, line);
      } else if (text[0] === '"') {
        if (text.length < 2 || !text.endsWith('"')) fail('a quotation mark is never closed');
        visitor.value(path, key, decodeHTMLStrict(text.slice(1, -1)));
        if (text.includes('\n')) line += text.split('\n').length - 1;
      } else {
        visitor.value(path, key, IDS.has(key) ? text : numberOrText(text));
      }
      key = undefined;
    }
  }
  if (key !== undefined) fail(`the file ends where ${quoted(key)} needs a value`);
  if (path.length > 0) fail(`the file ends before ${quoted(path.at(-1))} is closed by ]`);
}

export const gmlReader: Reader = {
  format: 'GML',
  recognises: (file) => /^[ \t]*(\w+[ \t]+("[^"]*"|[\d.]+)[ \t]+)*graph\s*\[/m.test(file.head.slice(0, 4000)),
  read(file) {
    const nodes = new RawTableBuilder({ file: file.name, part: 'nodes', role: 'nodes', naming: 'free' }, { id: 'id' });
    const links = new RawTableBuilder(
      { file: file.name, part: 'links', role: 'links', naming: 'free', looseIds: true },
      { id: 'id', source: 'source', target: 'target' },
    );
    const about = new Map<string, Cell>();
    const tableAt = (path: readonly string[]): RawTableBuilder | undefined =>
      path[0] !== 'graph' ? undefined : path[1] === 'node' ? nodes : path[1] === 'edge' ? links : undefined;
    let graphs = 0;
    let keysOfItem = new Set<string>();

    walk(file, {
      open(path, line) {
        if (path.length === 1 && path[0] === 'graph' && ++graphs > 1) {
          throw badInput(atLine(file, line), 'a second graph. Import one at a time.');
        }
        if (path.length !== 2) return;
        tableAt(path)?.addRow(line);
        keysOfItem = new Set();
      },
      value(path, key, cell) {
        if (path.length === 1) about.set(key, cell);
        const table = tableAt(path);
        if (!table) return;
        const name = path.length === 2 ? key : [...path.slice(2), key].join('.');
        if (table === nodes && (name === 'graphics.x' || name === 'graphics.y')) table.set(key, cell);
        else if (DRAWING.test(name)) return;
        // A repeated key is GML's way to write a list.
        else if (keysOfItem.has(name)) table.set(name, `${table.column(name).cells.at(-1)}; ${cell}`);
        else table.set(name, cell);
        keysOfItem.add(name);
      },
    });

    return {
      tables: [nodes.finish(), links.finish()],
      name: textOf(about.get('name') ?? about.get('label')),
      directed: yesOrNo(about.get('directed')) ?? false,
      whole: true,
    };
  },
};
