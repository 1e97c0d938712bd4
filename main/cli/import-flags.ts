import { InvalidArgumentError, Option, type Command } from 'commander';
import { fieldSchema, tableRoleSchema, type FillRule, type ImportOptions } from '../../shared/import/options';
import { meansUnlimited, numberOrText } from '../../shared/import/number';

type Chosen<Key extends keyof ImportOptions> = NonNullable<ImportOptions[Key]>;

export interface ImportFlags extends Omit<ImportOptions, 'fill' | 'tables' | 'columns' | 'headerRows'> {
  defaultDemand?: FillRule[];
  defaultCapacity?: FillRule[];
  defaultCost?: FillRule[];
  table?: Chosen<'tables'>;
  column?: Chosen<'columns'>;
  headerRow?: Chosen<'headerRows'>;
  undirected?: boolean;
}

const repeatable =
  <Value>(parse: (text: string) => Value) =>
  (text: string, earlier: Value[] = []): Value[] => [...earlier, parse(text)];

/** Splits at the last separator, since the planner's names may hold one and our words do not. */
function splitLast(text: string, separator: string, shape: string): [string, string] {
  const at = text.lastIndexOf(separator);
  if (at < 0) throw new InvalidArgumentError(`Write it as ${shape}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

function oneOf<Word extends string>(text: string, words: readonly Word[]): Word {
  const word = words.find((each) => each.toLowerCase() === text.toLowerCase());
  if (word === undefined) throw new InvalidArgumentError(`"${text}" is none of ${words.join(', ')}.`);
  return word;
}

function fillRule(text: string, isCapacity: boolean): FillRule {
  const amount = (written: string): number | null => {
    const value = numberOrText(written);
    if (typeof value === 'number' && value >= 0) return value;
    if (isCapacity && meansUnlimited(written)) return null;
    const words = isCapacity ? 'unlimited, median, module' : 'median';
    throw new InvalidArgumentError(
      `Give a number (0 or more, with a decimal point), ${words} or COLUMN:VALUE=N,VALUE=N.`,
    );
  };
  if (text === 'median' || (isCapacity && text === 'module')) return { kind: text };
  const byCategory = /^([^:]+):(.*=.*)$/.exec(text);
  if (!byCategory) return { kind: 'constant', value: amount(text.trim()) };
  // A comma ends a pair only after its amount, so a category may hold commas.
  const pairs = byCategory[2].split(/(?<==[^,=]*),/).map((pair) => splitLast(pair, '=', 'COLUMN:VALUE=N,VALUE=N'));
  return { kind: 'category', column: byCategory[1], values: pairs.map(([value, written]) => [value, amount(written)]) };
}

function columnChoice(text: string): Chosen<'columns'>[number] {
  const [column, word] = splitLast(text, '=', '[TABLE:]COLUMN=FIELD');
  const field = oneOf(word, fieldSchema.options);
  if (!column.includes(':')) return { column, field };
  const [table, name] = splitLast(column, ':', 'TABLE:COLUMN=FIELD');
  return { table, column: name, field };
}

function tableChoice(text: string): Chosen<'tables'>[number] {
  const [table, role] = splitLast(text, '=', 'TABLE=ROLE');
  return { table, role: oneOf(role, tableRoleSchema.options) };
}

function headerChoice(text: string): Chosen<'headerRows'>[number] {
  const [table, row] = splitLast(text, '=', 'TABLE=N');
  if (!/^\d+$/.test(row)) throw new InvalidArgumentError('Give the number of the row, or 0 for no header.');
  return { table, row: Number(row) };
}

function delimiter(text: string): string {
  const mark = text === 'tab' || text === '\\t' ? '\t' : text === 'space' ? ' ' : text;
  if (mark.length !== 1 || /["\r\n]/.test(mark)) throw new InvalidArgumentError('Give one character, tab or space.');
  return mark;
}

function networkName(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('A name cannot be blank.');
  return text.trim();
}

export function addImportFlags(command: Command): Command {
  const rule = (isCapacity: boolean): ((text: string, earlier?: FillRule[]) => FillRule[]) =>
    repeatable((text) => fillRule(text, isCapacity));
  const options = [
    new Option(
      '--default-capacity <rule>',
      'for links without one: N, unlimited, median, module or COLUMN:VALUE=N,...',
    ).argParser(rule(true)),
    new Option('--default-demand <rule>', 'for nodes without one: N, median or COLUMN:VALUE=N,...').argParser(
      rule(false),
    ),
    new Option('--default-cost <rule>', 'for nodes without one, as --default-demand').argParser(rule(false)),
    new Option('--fill-zeros', 'let --default-capacity replace capacities of 0 too'),
    new Option('--column <[table:]column=field>', `what a column means: ${fieldSchema.options.join(', ')}`).argParser(
      repeatable(columnChoice),
    ),
    new Option('--table <table=role>', `what a file or sheet holds: ${tableRoleSchema.options.join(', ')}`).argParser(
      repeatable(tableChoice),
    ),
    new Option('--header-row <table=n>', 'the row of its header, or 0 for none').argParser(repeatable(headerChoice)),
    new Option('--directed', 'links are one-way unless they say otherwise').conflicts('undirected'),
    new Option('--undirected', 'links are two-way unless they say otherwise'),
    new Option('--unknown-nodes <choice>', 'add the nodes that links name, or drop those links').choices([
      'add',
      'drop',
    ]),
    new Option('--repeated-ids <choice>', 'keep the first row of an id, or merge its rows').choices(['first', 'merge']),
    new Option('--unreadable <choice>', 'treat an unusable value as missing, or drop its row').choices([
      'blank',
      'drop',
    ]),
    new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']),
    new Option('--unit <unit>', 'convert demands and capacities to this, such as Gbps; bare numbers are in it'),
    new Option('--delimiter <character>', 'between the cells of a text file').argParser(delimiter),
    new Option('--encoding <name>', 'of text that is not Unicode, such as windows-1250'),
    new Option('--layer <name>', 'the layer to read from a Net2Plan file'),
    new Option('--name <name>', 'of the network').argParser(networkName),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading files:'));
  return command;
}

export function toImportOptions(flags: ImportFlags): ImportOptions {
  const { name, encoding, delimiter, decimal, unit, layer, fillZeros, unknownNodes, repeatedIds, unreadable } = flags;
  return {
    ...{ name, encoding, delimiter, decimal, unit, layer, fillZeros, unknownNodes, repeatedIds, unreadable },
    directed: flags.undirected ? false : flags.directed,
    tables: flags.table,
    columns: flags.column,
    headerRows: flags.headerRow,
    fill: { demand: flags.defaultDemand, capacity: flags.defaultCapacity, cost: flags.defaultCost },
  };
}
