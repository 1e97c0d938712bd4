import { SaxesParser } from 'saxes';
import { limits, pastLimit } from '../limits';
import { atLine, badInput, type SourceFile } from '../reader';
import type { Cell } from '../table';
import { numberOrText } from '../../../shared/import/number';
import { yesOrNo } from '../values/yes-no';

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
  line: number;
  parent: XmlElement | undefined;
}

/** Called as each element of that name closes. The element is then let go, so that memory stays flat. */
export type XmlHandlers = Record<string, (element: XmlElement) => void>;

/** Elements that no handler has taken; real files hold a few thousand. */
const MOST_ELEMENTS_HELD = 2_000_000;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export function rootName({ head }: SourceFile): string | undefined {
  if (!head.startsWith('<')) return undefined;
  const root = /<([A-Za-z_][\w.:-]*)[\s/>]/.exec(head.replace(/<!--[^]*?(-->|$)/g, ''));
  return root ? localName(root[1]) : undefined;
}

/** Returns the root. Entities beyond XML's own five are refused, so none is ever expanded or fetched. */
export function readXml(file: SourceFile, handlers: XmlHandlers): XmlElement {
  const parser = new SaxesParser();
  const top: XmlElement = { name: '', attributes: {}, children: [], text: '', line: 1, parent: undefined };
  const heldAtOpening: number[] = [];
  let current = top;
  let held = 0;
  const here = (): string => atLine(file, parser.line);

  parser.on('error', (error) => {
    throw badInput(here(), `not valid XML: ${error.message.replace(/^\d+:\d+: /, '')}`);
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) throw badInput(here(), 'the file declares XML entities, which are never loaded.');
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (heldAtOpening.push(held++) > limits.nesting) throw pastLimit(here(), limits.nesting, 'levels of nesting');
    if (held > MOST_ELEMENTS_HELD) throw pastLimit(here(), MOST_ELEMENTS_HELD, 'elements besides nodes and links');
    current = { name: localName(name), attributes, children: [], text: '', line: parser.line, parent: current };
  });
  const addText = (text: string): void => {
    if (current.children.length === 0 && current.text.length < 1_000_000) current.text += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const element = current;
    const heldBefore = heldAtOpening.pop() ?? 0;
    current = element.parent ?? top;
    if (current !== top && Object.hasOwn(handlers, element.name)) {
      handlers[element.name](element);
      held = heldBefore;
    } else {
      current.children.push(element);
    }
  });
  // Blank lines before the declaration are not XML, but editors leave them.
  parser.write(file.text.replace(/^(\s+)<\?xml [^>]*>/, '$1')).close();
  return top.children[0];
}

export const childNamed = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  element?.children.find((child) => child.name === name);

export function childText(element: XmlElement | undefined, name: string): string | undefined {
  return childNamed(element, name)?.text.trim() || undefined;
}

/** Depth is bounded by the nesting limit. */
export function descendantsNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => (child.name === name ? [child] : descendantsNamed(child, name)));
}

export const numberCell = (text: string | undefined): Cell => (text === undefined ? text : numberOrText(text.trim()));

/** A value of one of the types that GraphML and GEXF declare. */
export function typedCell(text: string, type: string | undefined): Cell {
  if (type === 'boolean') return yesOrNo(text) ?? text.trim();
  if (type !== undefined && /^(int|integer|long|short|float|double|bigdecimal)$/.test(type)) return numberCell(text);
  return text.trim() === '' ? undefined : text;
}
