import type { RowFate } from '../../../shared/import/preview';
import type { Attributes, AttributeValue } from '../../../shared/model/network';
import { keyOf } from '../mapping/headers';
import type { MappedColumn, MappedTable } from '../mapping/mapped-table';
import { asArgument } from '../../../shared/import/notice';
import type { Field, TableRole } from '../../../shared/import/options';
import { PHRASES, spacedWords } from '../mapping/planner-words';
import { quoted } from '../reader';
import { ATTRIBUTE_PREFIX, isBlank, tableName, textOf, type Cell, type Column, type RawTable } from '../table';
import { takeApart, valueWith, type DecimalMark } from '../../../shared/import/number';
import { directionWord, meansBackwards, statusOf, yesOrNo } from '../values/yes-no';
import type { Build } from './build';
import type { Fault } from './ledger';
import { readNumber, UNREADABLE_FLAG } from './read-number';

/** These are used, but rules may still want to select on them. */
const ALSO_KEPT: Field[] = [
  'lanes',
  'kind',
  'inUse',
  'town',
  'state',
  'country',
  'postcode',
  'reverseCapacity',
  'targetDemand',
];

const UNCALCULATED: Fault = { kind: 'unreadable', cause: 'was never calculated.', flag: UNREADABLE_FLAG };
const DROP_FLAG = 'Correct it, or add --unreadable drop to leave such rows out.';

/** Plain assignment would lose an attribute called "__proto__". */
export function setAttribute(attributes: Attributes, name: string, value: AttributeValue): void {
  if (name !== '__proto__') attributes[name] = value;
  else Object.defineProperty(attributes, name, { value, enumerable: true, writable: true, configurable: true });
}

/** A column of text becomes numbers only if every cell is plainly one: "007" is a code. */
function typedCells({ cells }: Column, table: RawTable, marks: DecimalMark[]): Cell[] {
  if (!table.sheet?.allText) return cells;
  const isData = (cell: Cell, row: number): boolean => cell !== undefined && !table.sheet?.asides.has(row);
  if (cells.every((cell, row) => !isData(cell, row) || /^(true|false)$/i.test(String(cell)))) return cells.map(yesOrNo);
  for (const mark of marks) {
    const numbers: Cell[] = [];
    const allNumbers = cells.every((cell, row) => {
      if (!isData(cell, row)) return true;
      const typed = /^-?(?!0\d)\d[\d.,]{0,14}$|^-?\d+[.,]\d+$/.test(String(cell)) ? takeApart(String(cell)) : undefined;
      numbers[row] = typed && valueWith(typed, mark);
      return Number.isFinite(numbers[row]);
    });
    if (allNumbers) return numbers;
  }
  return cells;
}

/** Reads one table's rows in turn, and applies the planner's choice about the values that cannot be read. */
export class RowReader {
  row = 0;
  readonly table: RawTable;
  readonly role: TableRole;
  /** Its demands are for several periods, or for one among several. */
  readonly hasPeriods: boolean;
  private readonly period: string | undefined;
  private readonly demandColumns: MappedColumn[];
  /** In its column of statuses, yes means "not in use". */
  private readonly yesIsOff: boolean;
  private readonly columns: Partial<Record<Field, MappedColumn>> = {};
  private readonly kept: { name: string; cells: Cell[] }[];
  /** `fatal`: a blank cannot stand in for the value. */
  private faults: { fault: Fault; topic: string; fatal: boolean }[] = [];
  private verdict: [RowFate, string] | undefined;

  constructor(
    { table, columns, role, period }: MappedTable,
    private readonly build: Build,
  ) {
    this.table = table;
    this.role = role;
    for (const mapped of columns) this.columns[mapped.field] = mapped;
    this.period = period;
    this.demandColumns = columns.filter(({ field }) => field === 'demand');
    this.hasPeriods = period !== undefined || this.has('period') || this.demandColumns.some((column) => column.period);
    this.yesIsOff = PHRASES.switchedOff.test(spacedWords(this.columns.inUse?.column.name ?? ''));
    const proved = columns
      .map(({ column }) => build.styles.get(column)?.mark)
      .find((mark) => mark === 'point' || mark === 'comma');
    const commaFirst =
      (build.options.decimal ?? proved ?? (table.sheet?.pointGroups === 'often' ? 'comma' : 'point')) === 'comma';
    const isKept = ({ field, column }: MappedColumn): boolean =>
      field === 'attribute' ||
      ALSO_KEPT.includes(field) ||
      (field === 'unitCost' && keyOf(column.name) !== 'unitcost') ||
      ((field === 'length' || field === 'handling') && column.name !== field);
    this.kept = (role === 'nodes' || role === 'links' ? columns.filter(isKept) : []).map(({ column }) => ({
      name: column.name.startsWith(ATTRIBUTE_PREFIX) ? column.name.slice(ATTRIBUTE_PREFIX.length) : column.name,
      cells: typedCells(column, table, commaFirst ? ['comma', 'point'] : ['point', 'comma']),
    }));
  }

  /** `read` handles `this.row`. It ends by asking `accepted`, or by giving the row another fate. */
  forEach(read: () => void): void {
    const { table } = this;
    for (this.row = 0; this.row < table.rowCount; this.row++) {
      this.verdict = undefined;
      if (this.faults.length > 0) this.faults = [];
      if (table.sheet?.overlong.has(this.row)) {
        this.reject('it has more cells than the header. A value that holds the delimiter needs quotes.');
      }
      read();
      if (this.verdict) this.build.ledger.record(table, this.row, this.verdict[0], this.verdict[1]);
    }
  }

  /** Why the row may not be data at all. */
  get aside(): string | undefined {
    return this.table.sheet?.asides.get(this.row);
  }

  /** Hidden in its sheet, where the planner has chosen to leave such rows out. */
  get isHidden(): boolean {
    return this.build.options.hiddenRows === 'drop' && this.table.sheet?.hiddenRows.has(this.row) === true;
  }

  /** One column of statuses may say both which sites must stay and which are ruled out. */
  get isSwitchedOff(): boolean {
    const { switchedOff } = this.build.options;
    const [status, required] = [this.cell('inUse'), this.cell('required')];
    if (!isBlank(status)) return this.yesIsOff ? yesOrNo(status) === true : statusOf(status, switchedOff) === 'off';
    return !isBlank(required) && yesOrNo(required) === undefined && statusOf(required, switchedOff) === 'off';
  }

  get periodOfRow(): string | undefined {
    return this.text('period') ?? this.period;
  }

  /** The row's demand in each period that it has one for. */
  demands(): { period: string | undefined; amount: number }[] {
    return this.demandColumns.flatMap((column) => {
      const amount = this.number('demand', column);
      const period = [column.period, this.periodOfRow].filter(Boolean).join(' ') || undefined;
      return amount === undefined || Number.isNaN(amount) ? [] : { period, amount };
    });
  }

  /** From a column that holds demands and supplies with opposite signs. A supply is negative. */
  netDemand(): number | undefined {
    const inflow = this.number('inflow');
    return inflow === undefined ? this.number('netDemand') : 0 - inflow;
  }

  /** An id as the network has it, where sites and customers are told apart. */
  prefixed({ side }: MappedColumn, id: string): string {
    return side ? (this.build.prefixes[side] ?? '') + id : id;
  }

  has(field: Field): boolean {
    return this.columns[field] !== undefined;
  }

  cell(field: Field): Cell {
    return this.columns[field]?.column.cells[this.row];
  }

  text(field: Field): string | undefined {
    return textOf(this.cell(field));
  }

  /** An id that the row cannot do without. */
  id(field: Field): string | undefined {
    const cell = this.cell(field);
    if (isBlank(cell)) this.reject(`the ${field} is missing.`);
    else if (typeof cell === 'number' && Math.abs(cell) > Number.MAX_SAFE_INTEGER) {
      this.reject(`the ${field} ${cell} is too long a number to keep its digits. Write it as text.`);
    } else if (!this.table.sheet && typeof cell === 'string' && /^(\{"|\{\}$|\[\]$)/.test(cell)) {
      this.reject(`the ${field} must be text or a number.`);
    } else return this.prefixed(this.columns[field]!, String(cell));
    return undefined;
  }

  /** Undefined if blank. NaN if unreadable, unless the planner has chosen to treat that as blank. */
  number(field: Field, mapped: MappedColumn | undefined = this.columns[field]): number | undefined {
    const cell = mapped?.column.cells[this.row];
    if (cell === null && field === 'capacity') return Infinity;
    if (cell === null && (field === 'demand' || field === 'cost'))
      this.settle('read', `a null ${field} counts as absent`);
    const style = isBlank(cell) || !mapped ? undefined : this.build.styles.get(mapped.column);
    if (!mapped || !style || isBlank(cell)) return undefined;
    const isUncalculated = this.build.options.unreadable && mapped.column.uncalculated?.has(this.row);
    const value = isUncalculated
      ? UNCALCULATED
      : readNumber(cell, field, style, this.table.sheet?.pointGroups === 'often');
    if (typeof value === 'number') return value;
    // A length beside a unit cost is no reason to refuse a file.
    if (field === 'length' && mapped.basis !== 'planner' && this.has('unitCost')) {
      return void this.settle('read', 'its length cannot be read, and was left blank');
    }
    return this.noteFault(mapped, value) ? undefined : NaN;
  }

  yesNo(field: Field): boolean | undefined {
    const mapped = this.columns[field];
    const cell = this.cell(field);
    if (!mapped || isBlank(cell)) return undefined;
    if (field === 'directed' && meansBackwards(cell)) return true;
    const status =
      field === 'required' || field === 'candidate' ? statusOf(cell, this.build.options.switchedOff) : undefined;
    if (status && yesOrNo(cell) === undefined) return field === 'required' ? status === 'existing' : status !== 'off';
    const oneWay = field === 'directed' || field === 'twoWay' ? directionWord(cell) : undefined;
    const answer = oneWay === undefined ? yesOrNo(cell) : oneWay === (field === 'directed');
    if (answer === undefined)
      this.noteFault(mapped, { kind: 'unreadable', cause: 'is neither yes nor no.', flag: UNREADABLE_FLAG });
    return answer;
  }

  attributes(): Attributes | undefined {
    let attributes: Attributes | undefined;
    for (const { name, cells } of this.kept) {
      const cell = cells[this.row];
      if (isBlank(cell)) continue;
      setAttribute((attributes ??= {}), name, typeof cell === 'number' && !Number.isFinite(cell) ? String(cell) : cell);
    }
    return attributes;
  }

  /** A fault of the whole row. */
  reject(cause: string, kind: Fault['kind'] = 'unreadable'): void {
    this.faults.push({ fault: { kind, cause, flag: DROP_FLAG }, topic: 'row', fatal: true });
  }

  /** Reports the faults met so far. False if the planner has chosen to drop such a row. */
  accepted(): boolean {
    if (this.faults.length === 0) return true;
    const { unreadable } = this.build.options;
    const isSettled = ({ fault, fatal }: (typeof this.faults)[number]): boolean =>
      !fault.kind.startsWith('ambiguous') && (unreadable === 'drop' || (unreadable === 'blank' && !fatal));
    const open = this.faults.filter((each) => !isSettled(each));
    for (const { fault, topic } of open) this.report(fault, topic);
    if (open.length > 0) return true;
    if (unreadable === 'drop') this.settle('left out', 'a value cannot be used');
    else this.settle('read', 'a value that cannot be used was treated as missing');
    return unreadable !== 'drop';
  }

  report(fault: Fault, topic?: string): void {
    this.build.ledger.report(this.table, this.row, fault, topic);
    this.verdict = ['problem', PROBLEM_REASONS[fault.kind]];
  }

  /** A problem outweighs any other fate. */
  settle(fate: RowFate, reason: string): void {
    if (this.verdict?.[0] !== 'problem') this.verdict = [fate, reason];
  }

  /** True if the value counts as blank. */
  private noteFault({ column, field }: MappedColumn, fault: Fault): boolean {
    const id = this.text('id');
    const owner = id === undefined ? '' : ` of ${quoted(id)}`;
    const named = keyOf(column.name) === field.toLowerCase() ? field : `${field} (${column.name})`;
    const cause = `the ${named} ${quoted(column.cells[this.row])}${owner} ${fault.cause}`;
    const meaning = (other: Field): string =>
      `--column ${asArgument(`${tableName(this.table)}:${column.name}=${other}`)}`;
    const signs = ` If a negative demand is a supply, add ${meaning('netDemand')}. If it is the demands that are negative, add ${meaning('inflow')}.`;
    const flag =
      field === 'demand' && fault.kind === 'out-of-range' && this.role !== 'matrix' ? fault.flag + signs : fault.flag;
    this.faults.push({ fault: { ...fault, cause, flag }, topic: field, fatal: false });
    return this.build.options.unreadable === 'blank' && !fault.kind.startsWith('ambiguous');
  }
}

const PROBLEM_REASONS: Record<Fault['kind'], string> = {
  'missing-capacity': 'no capacity',
  unreadable: 'an unreadable value',
  'ambiguous-decimal': 'an ambiguous number',
  'ambiguous-unit': 'a number without its unit',
  'out-of-range': 'a value is out of range',
  'unknown-node': 'names an unknown node',
  'repeated-id': 'repeats an id',
  mapping: 'a column is missing',
};
