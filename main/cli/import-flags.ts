import { InvalidArgumentError, Option, type Command } from 'commander';
import { flagNamed } from '../../shared/import/choices';
import { termNames } from '../../shared/model/terms';
import { numberFrom } from './number-flags';
import type { TermFlags } from './term-flags';
import {
  fieldSchema,
  importOptionsSchema,
  lanesSchema,
  tableRoleSchema,
  wordChoices,
  type FillRule,
  type ImportOptions,
  type Lanes,
  type WordChoice,
} from '../../shared/import/options';
import { meansUnlimited, numberOrText } from '../../shared/import/number';

type Chosen<Key extends keyof ImportOptions> = NonNullable<ImportOptions[Key]>;

export interface ImportFlags extends Omit<
  ImportOptions,
  'fill' | 'tables' | 'columns' | 'headerRows' | 'factors' | 'places' | 'accepted' | 'terms'
> {
  defaultDemand?: FillRule[];
  defaultCapacity?: FillRule[];
  defaultCost?: FillRule[];
  table?: Chosen<'tables'>;
  column?: Chosen<'columns'>;
  headerRow?: Chosen<'headerRows'>;
  factor?: Chosen<'factors'>;
  place?: Chosen<'places'>;
  accept?: string[];
  undirected?: boolean;
  strict?: boolean;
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

function columnNamed(text: string): { table?: string; column: string } {
  if (!text.includes(':')) return { column: text };
  const [table, column] = splitLast(text, ':', 'TABLE:COLUMN');
  return { table, column };
}

function columnChoice(text: string): Chosen<'columns'>[number] {
  const [column, word] = splitLast(text, '=', '[TABLE:]COLUMN=FIELD');
  return { ...columnNamed(column), field: oneOf(word, fieldSchema.options) };
}

function factorChoice(text: string): Chosen<'factors'>[number] {
  const [column, written] = splitLast(text, '=', '[TABLE:]COLUMN=N');
  const factor = numberOrText(written);
  if (typeof factor !== 'number') throw new InvalidArgumentError('Give a number, with a decimal point.');
  return { ...columnNamed(column), factor };
}

function placeChoice(text: string): Chosen<'places'>[number] {
  const [name, at] = splitLast(text, '=', 'NAME=LAT,LON or NAME=TOWN');
  return { name, at };
}

function lanesChoice(text: string): Lanes {
  const [kind, written = ''] = text.split(':');
  const value = numberOrText(written);
  const lanes = lanesSchema.safeParse({ kind, count: value, distance: value }).data;
  if (!lanes || (kind === 'all' && text !== kind))
    throw new InvalidArgumentError('Give all, nearest:N with a whole number above 0, or within:DISTANCE.');
  return lanes;
}

const positive =
  (most: number) =>
  (text: string): number => {
    const value = numberFrom(0, most)(text);
    if (value === 0) throw new InvalidArgumentError('Give a number above 0.');
    return value;
  };

const WORD_HELP: Record<WordChoice, string> = {
  unknownNodes: 'add the nodes that links name, or drop those links',
  repeatedIds: 'keep the first row of an id, or merge its rows',
  unreadable: 'treat an unusable value as missing, or drop its row',
  decimal: 'the decimal mark',
  mirrored: 'what two rows that join the same places in opposite directions are',
  similarIds: 'whether ids such as 02134 and 2134 are one node',
  sharedIds: 'whether a site and a customer of one id are one place',
  hiddenRows: 'the rows that a workbook hides',
  blankMarks: 'a blank among the marks that say which rows may be sites, or are in use',
  nearEnds: 'drawn lines that end just short of a point or another line',
  repeatedDemand: "a destination's demand that is the same on every row to it",
  matrixRows: 'what the rows of a matrix are',
  doubtfulTowns: 'take the first suggestion for a town that is in doubt, or not',
  unplaced: 'places without a position, when lanes are made',
  unpriced: 'whether a site may open where no cost is given, while others have one',
  unpricedLanes: 'lanes with no cost or length, while others have one',
  matrixZeros: 'whether a 0 between a site and a customer is a lane',
  thousands: 'whether columns in thousands or millions are multiplied out',
  planPeriod: 'convert demands, capacities and site costs to this period',
};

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
    ...(Object.keys(wordChoices) as WordChoice[]).map((key) =>
      new Option(`${flagNamed(key)} <choice>`, WORD_HELP[key]).choices(wordChoices[key]),
    ),
    new Option(
      '--lanes <which>',
      'make lanes from positions: all, nearest:N sites for each customer, or within:DISTANCE',
    ).argParser(lanesChoice),
    new Option('--distance-unit <unit>', 'of lengths, and so of the transport rate and the reach').choices([
      'km',
      'mi',
    ]),
    new Option('--detour <factor>', 'the length of a made lane, as a multiple of the straight distance').argParser(
      positive(Infinity),
    ),
    new Option('--country <name>', 'of the towns whose rows name none'),
    new Option('--place <name=where>', 'where a town of the files is: LAT,LON or another town').argParser(
      repeatable(placeChoice),
    ),
    new Option(
      '--period <name>',
      'of demand given for several: its name, peak, sum, mean, or each for a scenario each',
    ),
    new Option('--days-per-year <days>', 'to convert days and weeks to months and years').argParser(positive(366)),
    new Option('--factor <[table:]column=n>', "multiply a column's numbers").argParser(repeatable(factorChoice)),
    new Option('--switched-off <word>', 'a status that means "not in use"').argParser(repeatable(String)),
    new Option('--accept <topic>', 'agree with the reading of one open question').argParser(repeatable(String)),
    new Option('--strict', 'exit with code 2 while a question about the files is open'),
    new Option('--unit <unit>', 'convert demands and capacities to this, such as Gbps; bare numbers are in it'),
    new Option('--delimiter <character>', 'between the cells of a text file').argParser(delimiter),
    new Option('--encoding <name>', 'of text that is not Unicode, such as windows-1250'),
    new Option('--layer <name>', 'the layer to read from a Net2Plan file'),
    new Option('--name <name>', 'of the network').argParser(networkName),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading files:'));
  return command;
}

/** The terms also reach the import, so that it does not ask for one that a flag gives. */
export function toImportOptions(flags: ImportFlags & TermFlags): ImportOptions {
  const given = { minSites: flags.sites, maxSites: flags.sites, ...flags };
  const terms = termNames.flatMap((term) => (typeof given[term] === 'number' ? [[term, given[term]]] : []));
  const ofTheSameName = Object.entries(flags).filter(([key]) => key in importOptionsSchema.shape);
  return {
    ...Object.fromEntries(ofTheSameName),
    directed: flags.undirected ? false : flags.directed,
    tables: flags.table,
    columns: flags.column,
    headerRows: flags.headerRow,
    factors: flags.factor,
    places: flags.place,
    accepted: [...(flags.accept ?? []), ...(flags.transportRate === 'none' ? ['transport-rate'] : [])],
    terms: Object.fromEntries(terms),
    fill: { demand: flags.defaultDemand, capacity: flags.defaultCapacity, cost: flags.defaultCost },
  };
}
