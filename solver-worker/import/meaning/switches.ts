/** Columns that switch a row on or off, and what a workbook hides or has not calculated. */
import { counted } from '../../../shared/format';
import { isAmountField, type Field } from '../../../shared/import/options';
import { columnChoice, topicOf, type DraftAnswer } from '../decisions';
import { dataIn, idsIn } from '../mapping/keys';
import { isMatrix, mappedAs, withRole, type MappedColumn, type MappedTable } from '../mapping/mapped-table';
import { PHRASES, spacedWords } from '../mapping/planner-words';
import { listed, quoted } from '../reader';
import { isBlank, whereIs, type Column, type RawTable } from '../table';
import { statusOf, yesOrNo } from '../values/yes-no';
import { isFreeForm, spareColumns, spareNamed, type Inference } from './inference';

const MOST_STATUSES = 12;
const MOST_OFFERED = 3;
const PER_UNIT: Field[] = ['length', 'unitCost', 'handling'];

const wordsIn = (table: RawTable, column: Column): string[] =>
  table.rowCount > 1000 ? [...idsIn(column)] : [...new Set(dataIn(table, column))];

function settleStatus(mapped: MappedTable, { options, decisions }: Inference): void {
  const { table } = mapped;
  const statusOfWord = (word: string): ReturnType<typeof statusOf> => statusOf(word, options.switchedOff);
  const found = [...spareNamed(mapped, PHRASES.status), ...spareNamed(mapped, PHRASES.switchedOff)].find(
    ({ column }) => {
      const words = wordsIn(table, column);
      // A state may be one of the United States.
      const isAddress = /state$/i.test(column.name) && !words.some((word) => word.length > 2 && statusOfWord(word));
      return words.length > 0 && words.length <= MOST_STATUSES && !isAddress;
    },
  );
  const required = mappedAs(mapped, 'required');
  const chosen =
    mappedAs(mapped, 'inUse') ??
    (!found && PHRASES.status.test(spacedWords(required?.column.name ?? '')) ? required : undefined);
  const { column } = chosen ?? found ?? {};
  if (!column) return;
  const words = wordsIn(table, column);
  const isNegated = PHRASES.switchedOff.test(spacedWords(column.name));
  const off = words.filter((word) => (isNegated ? yesOrNo(word) === true : statusOfWord(word) === 'off'));
  const said = `${whereIs(table)}: ${quoted(column.name)} holds ${listed(words)}.`;
  // A status that is 0 throughout is more likely a code than a network with nothing in it.
  const isCode = /status|state/i.test(column.name) && words.join() === '0' && !options.switchedOff?.includes('0');
  if (off.length > 0 && found && !chosen && !isCode) {
    found.field = 'inUse';
    const effect = mapped.role === 'nodes' && mapped.side !== 'customers' ? 'no site may open' : 'the row is left out';
    decisions.tell({
      topic: topicOf('status', table, column),
      text: `Where ${quoted(column.name)} is ${listed(off)}, ${effect}.`,
      evidence: said,
      answers: [{ label: 'It is only a note', choice: columnChoice(table, column, 'attribute') }],
    });
  }
  if (isNegated) return;

  const isAboutSites = mapped.role === 'nodes' && mapped.side !== 'customers' && !mappedAs(mapped, 'required');
  const existing =
    isAboutSites && words.length > 1
      ? words.filter((word) => statusOfWord(word) === 'existing' && !/^open$/i.test(word))
      : [];
  const unclear = words.filter((word) => isCode || (statusOfWord(word) ?? 'planned') === 'planned');
  if (existing.length > 0) {
    decisions.ask({
      topic: topicOf('existing', table, column),
      text: 'May the plan close a site that exists today?',
      evidence: said,
      answers: [
        { label: 'Any site may open or close' },
        { label: `${listed(existing)} sites must stay open`, choice: columnChoice(table, column, 'required') },
      ],
    });
  }
  if (unclear.length === 0 || (words.length === 1 && !isCode)) return;
  decisions.ask({
    topic: topicOf('statuses', table, column),
    text: `Should rows that are ${listed(unclear, MOST_OFFERED)} be planned with?`,
    evidence: said,
    answers: [
      { label: 'Plan with them' },
      ...unclear.slice(0, MOST_OFFERED).map((word) => ({
        label: `Switch off ${quoted(word)}`,
        choice: { switchedOff: [word] },
      })),
    ],
  });
}

/** People tick the rows that they mean and leave the rest blank, but a blank is otherwise a yes. */
function settleBlankMarks(mapped: MappedTable, { options, decisions }: Inference): void {
  const { table } = mapped;
  for (const marks of [
    mappedAs(mapped, 'candidate'),
    mappedAs(mapped, 'inUse') ?? spareNamed(mapped, PHRASES.status)[0],
  ]) {
    const words = marks ? wordsIn(table, marks.column) : [];
    if (
      !marks ||
      words.length === 0 ||
      !words.every(yesOrNo) ||
      PHRASES.switchedOff.test(spacedWords(marks.column.name))
    )
      continue;
    const { column } = marks;
    const blanks = Array.from({ length: table.rowCount }, (_, row) => row).filter(
      (row) => isBlank(column.cells[row]) && !table.sheet?.asides.has(row),
    );
    if (blanks.length === 0 || options.blankMarks === 'yes') continue;
    if (options.blankMarks === 'no') {
      for (const row of blanks) column.cells[row] = 'no';
      if (marks.field === 'attribute') marks.field = 'inUse';
      continue;
    }
    decisions.ask({
      topic: topicOf('blank-marks', table, column),
      text: 'Does a blank mean no?',
      evidence: `${whereIs(table)}: ${quoted(column.name)} holds only ${listed(words)}, and is blank in ${counted(blanks.length, 'row')}.`,
      answers: [
        { label: 'A blank is no', choice: { blankMarks: 'no' } },
        { label: 'A blank is yes', choice: { blankMarks: 'yes' }, taken: true },
      ],
    });
  }
}

function meaningsOfYes({ role, side }: MappedTable): [Field, string][] {
  if (role === 'links')
    return [
      ['inUse', 'in use'],
      ['directed', 'one-way'],
    ];
  if (role === 'demands' || side === 'customers') return [['inUse', 'to be served']];
  return [
    ['candidate', 'may be a site'],
    ['required', 'must be open'],
  ];
}

function askAboutUnusedFlags(mapped: MappedTable, { decisions }: Inference): void {
  const { table } = mapped;
  const isFlag = ({ column }: MappedColumn): boolean => {
    const name = spacedWords(column.name);
    if (PHRASES.status.test(name) || PHRASES.switchedOff.test(name)) return false;
    const sample = dataIn(table, column);
    const answers = new Set(sample.map(yesOrNo));
    if (mapped.role === 'links' && /^(direction|dir)$/.test(name)) return sample.length > 0;
    const isInDigits = sample.every((text) => /^\d/.test(text));
    const tellsRowsApart =
      answers.size === 2 || (!isInDigits && (answers.has(false) || sample.length < Math.min(table.rowCount, 1000)));
    return sample.length > 0 && !answers.has(undefined) && tellsRowsApart;
  };
  const flags = spareColumns(mapped)
    .filter(isFlag)
    .map(({ column }) => column);
  if (flags.length === 0) return;
  const meanings = meaningsOfYes(mapped).filter(([field]) => !mappedAs(mapped, field));
  const answers = flags
    .filter((column) => dataIn(table, column).every((text) => yesOrNo(text) !== undefined))
    .slice(0, MOST_OFFERED)
    .flatMap((column) =>
      meanings.map(([field, meaning]): DraftAnswer => ({
        label: `${quoted(column.name)}: yes means ${meaning}`,
        choice: columnChoice(table, column, field),
      })),
    );
  decisions.ask({
    topic: topicOf('unused', table),
    text: `Does ${flags.length === 1 ? '' : 'any of '}${listed(
      flags.map(({ name }) => name),
      MOST_OFFERED,
    )} bear on the plan?`,
    evidence: `${whereIs(table)}: ${listed(flags.map(({ name }) => name))} ${flags.length === 1 ? 'looks' : 'look'} like a switch, and nothing uses ${flags.length === 1 ? 'it' : 'them'}.`,
    answers: [{ label: 'No, keep as a note' }, ...answers],
  });
}

const placesOf = (table: RawTable, rows: Iterable<number>): string => {
  const all = [...rows];
  return (
    all
      .slice(0, MOST_OFFERED)
      .map((row) => table.place(row))
      .join(', ') + (all.length > MOST_OFFERED ? ', ...' : '')
  );
};

function askAboutCells(
  mapped: MappedTable,
  { column, field, basis }: MappedColumn,
  { options, decisions }: Inference,
): void {
  if (!column.hidden && !column.percentages && !column.uncalculated) return;
  const { table } = mapped;
  const named = `${whereIs(table)}: ${quoted(column.name)}`;
  const notUsed = {
    label: 'Do not use it',
    choice: columnChoice(table, column, isMatrix(mapped) ? 'ignore' : 'attribute'),
  };
  if (
    column.hidden &&
    basis !== 'planner' &&
    (isAmountField(field) || ['candidate', 'required', 'inUse'].includes(field))
  ) {
    const text = `Is it the ${field} to plan with?`;
    decisions.ask({
      topic: topicOf('hidden', table, column),
      text,
      evidence: `${named} is a hidden column.`,
      answers: [{ label: 'Use it' }, notUsed],
    });
  }
  if (!isAmountField(field)) return;
  if (column.percentages && basis !== 'planner') {
    decisions.ask({
      topic: topicOf('percentages', table, column),
      text: `Are they the ${field}?`,
      evidence: `${named} holds percentages, which are no amounts.`,
      answers: [{ label: 'Yes, with 60% as 0.6', choice: columnChoice(table, column, field), taken: true }, notUsed],
    });
  }
  if (column.uncalculated && !options.unreadable) {
    const formulas = `${counted(column.uncalculated.size, 'formula')} (${placesOf(table, column.uncalculated)})`;
    decisions.ask({
      topic: topicOf('uncalculated', table, column),
      text: `Is the ${field} really 0? To be sure, open the workbook in a spreadsheet program and save it.`,
      evidence: `${named} has ${formulas} that may never have been calculated, with 0 in place of a value.`,
      answers: [{ label: 'It is 0' }, { label: 'Treat it as missing', choice: { unreadable: 'blank' } }],
    });
  }
}

function askAboutHiddenParts(mapped: MappedTable, inference: Inference): void {
  const { table } = mapped;
  const { options, decisions } = inference;
  const rows = table.sheet?.hiddenRows ?? new Set<number>();
  if (rows.size > 0 && !options.hiddenRows) {
    decisions.ask({
      topic: topicOf('hidden-rows', table),
      text: 'Should hidden rows be planned with?',
      evidence: `${whereIs(table)}: ${counted(rows.size, 'row is', 'rows are')} hidden or filtered out (${placesOf(table, rows)}).`,
      answers: [
        { label: 'Keep them in', choice: { hiddenRows: 'keep' }, taken: true },
        { label: 'Leave them out', choice: { hiddenRows: 'drop' } },
      ],
    });
  }
  for (const each of mapped.columns) askAboutCells(mapped, each, inference);
  const unused = spareColumns(mapped).filter(({ column }) => column.hidden);
  if (unused.length > 0) {
    const evidence = `${whereIs(table)}: ${listed(unused.map(({ column }) => column.name))}.`;
    decisions.tell({
      topic: topicOf('hidden-columns', table),
      text: 'Hidden columns were kept as attributes.',
      evidence,
    });
  }
}

/** A merged id, position, length or price holds for every row of its range. Any other amount counts once. */
function spreadMergedCells({ columns }: MappedTable): void {
  for (const { column } of columns.filter(({ field }) => !isAmountField(field) || PER_UNIT.includes(field))) {
    for (const [row, top] of column.mergedInto ?? []) column.cells[row] = column.cells[top];
  }
}

export function settleSwitches(inference: Inference): void {
  const used = inference.tables.filter(({ role }) => role !== 'ignore');
  used.forEach(spreadMergedCells);
  for (const mapped of withRole(used, 'nodes', 'links', 'demands').filter(isFreeForm)) {
    settleStatus(mapped, inference);
    if (!mapped.table.sheet) continue;
    settleBlankMarks(mapped, inference);
    askAboutUnusedFlags(mapped, inference);
  }
  for (const mapped of used) askAboutHiddenParts(mapped, inference);
}
