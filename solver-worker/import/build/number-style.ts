/** Works out, from whole columns, what a single cell cannot tell: its decimal mark and its unit. */
import { isMatrix, type MappedColumn, type MappedTable } from '../mapping/mapped-table';
import { unitsOfMatrix } from '../mapping/matrices';
import { unitsInText, unitsOfColumn, type StatedUnits } from '../values/stated-units';
import { flowFields, isAmountField, type Field, type ImportOptions } from '../../../shared/import/options';
import { badInput, quoted } from '../reader';
import { whereIs, type RawTable } from '../table';
import { markProvedBy, takeApart, type DecimalMark } from '../../../shared/import/number';
import { knownUnit, shorthandUnit, splitMultiplier, type Unit } from '../values/units';
import type { Ledger } from './ledger';

export interface NumberStyle {
  /** `mixed`: the column proves both marks. Undefined: nothing in the file proves either. */
  mark: DecimalMark | 'mixed' | undefined;
  /** Units in its cells, as written. */
  units: Set<string>;
  currencies: Set<string>;
  hasBareNumbers: boolean;
  /** People typed it, and may count in pallets or anything else. */
  ownUnits: boolean;
  /** What a bare number is in, if the header or the planner says. */
  bareUnit: Unit | undefined;
  /** What all amounts that flow are converted to. */
  targetUnit: Unit | undefined;
  amongRates: boolean;
  /** Brings it to the period, scale or length of the other columns. */
  factor: number;
}

const isNumeric = (field: Field): boolean => isAmountField(field) || ['lanes', 'lon', 'lat', 'x', 'y'].includes(field);

/** What a column of numbers holds, taken as a whole. */
export interface Survey extends MappedColumn {
  table: RawTable;
  marks: Set<DecimalMark>;
  hasCommas: boolean;
  stated: StatedUnits;
  isOfMatrix: boolean;
  style: NumberStyle;
}

/** A period or a unit of length may follow each number instead: "£400 pcm", "5 miles". */
function withUnitsOfCells(stated: StatedUnits, units: ReadonlySet<string>): StatedUnits {
  const [written, other] = new Set(Array.from(units, (unit) => splitMultiplier(unit).rest || unit));
  if (written === undefined) return stated;
  const inCells = [written, other ?? written].map((unit) => unitsInText(`(${unit})`));
  const agreed = <Key extends 'span' | 'distance'>(key: Key): StatedUnits[Key] =>
    stated[key] ?? (inCells[0][key] === inCells[1][key] ? inCells[0][key] : undefined);
  return { ...stated, span: agreed('span'), distance: agreed('distance') };
}

/** A matrix states its units once, for all its columns. */
function survey(table: RawTable, mapped: MappedColumn, ofMatrix: StatedUnits | undefined): Survey {
  const marks = new Set<DecimalMark>();
  const units = new Set<string>();
  const currencies = new Set<string>();
  let hasBareNumbers = false;
  let hasCommas = false;
  mapped.column.cells.forEach((cell, row) => {
    if (typeof cell === 'number') hasBareNumbers ||= cell !== 0;
    const typed = typeof cell === 'string' && !table.sheet?.asides.has(row) ? takeApart(cell) : undefined;
    if (!typed) return;
    const mark = markProvedBy(typed);
    if (mark) marks.add(mark);
    hasCommas ||= typed.digits.includes(',');
    if (typed.currency) currencies.add(typed.currency);
    if (!typed.unit) hasBareNumbers ||= typed.digits !== '0';
    else if (units.size < 100) units.add(typed.unit);
  });
  const undecided = { mark: undefined, bareUnit: undefined, targetUnit: undefined, amongRates: false, factor: 1 };
  const ownUnits = table.naming === 'free';
  return {
    ...mapped,
    table,
    marks,
    hasCommas,
    stated: withUnitsOfCells(ofMatrix ?? unitsOfColumn(mapped.column), units),
    isOfMatrix: ofMatrix !== undefined,
    style: { ownUnits, units, currencies, hasBareNumbers, ...undecided },
  };
}

const isInDegrees = ({ field }: Survey): boolean => field === 'lon' || field === 'lat';

function marksByFile(surveys: Survey[]): Map<string, Set<DecimalMark>> {
  const ofFile = new Map<string, Set<DecimalMark>>();
  for (const { table, marks } of surveys)
    ofFile.set(table.file, new Set([...(ofFile.get(table.file) ?? []), ...marks]));
  return ofFile;
}

/** Where "1.250" is probably a decimal but nothing proves it, it is read as one and mentioned. */
function warnOfUnprovedPoints(surveys: Survey[], ledger: Ledger): void {
  const ofAmounts = marksByFile(surveys.filter((survey) => !isInDegrees(survey)));
  for (const { table, column, style, field } of surveys) {
    const pointGroups = table.sheet?.pointGroups;
    const isUnproved =
      pointGroups === 'often'
        ? style.mark === 'point' && ofAmounts.get(table.file)?.size === 0
        : pointGroups === 'sometimes' && style.mark === undefined;
    if (!isUnproved || !(flowFields.includes(field) || field === 'cost')) continue;
    const row = column.cells.findIndex((cell) => typeof cell === 'string' && /\d\.\d{3}/.test(cell));
    if (row < 0) continue;
    const message = `${whereIs(table, row)}: the point in ${quoted(column.cells[row])} was read as a decimal point.`;
    return ledger.warn(message, 'If it groups thousands, add --decimal comma.');
  }
}

/** Where commas part the cells, nobody writes "$4,000" for four dollars. */
const isDollarsOrPounds = ({ table, style: { currencies } }: Survey): boolean =>
  table.sheet?.pointGroups === 'never' && (currencies.has('$') || currencies.has('£'));

function settleMarks(surveys: Survey[], chosen: DecimalMark | undefined): void {
  // Positions are often pasted in from elsewhere with their own mark, so they do not outweigh a choice.
  const isProof = (survey: Survey): boolean =>
    !chosen || !isInDegrees(survey) || survey.table.sheet?.pointGroups === 'never';
  const ofFile = marksByFile(surveys.filter(isProof));
  const withCommas = new Set(surveys.filter(({ hasCommas }) => hasCommas).map(({ table }) => table.file));
  for (const survey of surveys) {
    const { table, marks, style } = survey;
    const proved = marks.size > 0 ? marks : (ofFile.get(table.file) ?? marks);
    const only = proved.size === 1 ? [...proved][0] : undefined;
    // Degrees never have thousands.
    if (isInDegrees(survey)) style.mark = marks.size === 1 ? only : undefined;
    // A choice made for one file must not spoil another that plainly uses points.
    else if (only === 'point' && !withCommas.has(table.file)) style.mark = only;
    else if (proved.size === 0 && isDollarsOrPounds(survey)) style.mark = chosen ?? 'point';
    else style.mark = chosen ?? (marks.size > 1 ? 'mixed' : only);
  }
}

const smallest = (units: Unit[]): Unit | undefined => [...units].sort((a, b) => a.size - b.size)[0];

function settleUnits(flows: Survey[], chosen: string | undefined, ledger: Ledger): void {
  const asked = chosen === undefined ? undefined : knownUnit(chosen);
  if (chosen !== undefined && !asked) {
    throw badInput(
      `Unknown unit ${quoted(chosen)}`,
      'use a rate such as Mbps or MB/s, a power such as MW, or kg or t.',
    );
  }
  const written = flows.flatMap(({ style, stated }) => [...style.units, stated.amount ?? '']);
  const amongRates = [...written, chosen ?? ''].some((text) => text === 'G' || knownUnit(text)?.family === 'rate');
  const unitOf = (text: string = ''): Unit | undefined =>
    knownUnit(text) ?? (amongRates ? shorthandUnit(text, true) : undefined);
  const unitsOf = ({ style, stated }: Survey): Unit[] => {
    const unit = unitOf(stated.amount);
    return unit ? [unit] : [...style.units].flatMap((text) => unitOf(text) ?? []);
  };
  // Demands keep their own unit where they have one, so that totals read as they were typed.
  const ofDemands = flows.filter(({ field }) => field === 'demand').flatMap(unitsOf);
  const all = flows.flatMap(unitsOf);
  const family = (ofDemands[0] ?? all[0])?.family;
  const alike = (units: Unit[]): Unit[] => units.filter((unit) => unit.family === family);
  const target = asked ?? smallest(alike(ofDemands)) ?? smallest(alike(all));
  for (const { style, stated } of flows) {
    Object.assign(style, { amongRates, targetUnit: target, bareUnit: unitOf(stated.amount) ?? asked });
  }

  const inCells = flows.flatMap(({ style }) => [...style.units].flatMap((text) => unitOf(text) ?? []));
  const converted = alike([...all, ...inCells]).some((unit) => unit.size !== target?.size);
  const unstated = flows.some((flow) => flow.style.hasBareNumbers && unitsOf(flow).length === 0);
  const hasDemands = flows.some(({ field }) => field === 'demand');
  if (target && !asked && (converted || (unstated && inCells.length > 0) || (!hasDemands && target.name === 'bps'))) {
    const message = `Demands and capacities are in ${target.name}, and so is any number given without a unit.`;
    ledger.warn(message, 'To work in another unit, add --unit UNIT.');
  }
}

export function surveyNumbers(tables: readonly MappedTable[], options: ImportOptions, ledger: Ledger): Survey[] {
  const surveys = tables.flatMap((mapped) => {
    const { table, columns } = mapped;
    const ofMatrix = isMatrix(mapped) ? unitsOfMatrix(table) : undefined;
    return columns.filter(({ field }) => isNumeric(field)).map((column) => survey(table, column, ofMatrix));
  });
  settleMarks(surveys, options.decimal);
  if (!options.decimal) warnOfUnprovedPoints(surveys, ledger);
  settleUnits(
    surveys.filter(({ field }) => flowFields.includes(field)),
    options.unit,
    ledger,
  );
  return surveys;
}
