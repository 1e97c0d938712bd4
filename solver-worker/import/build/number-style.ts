/** Works out, from whole columns, what a single cell cannot tell: its decimal mark and its unit. */
import type { MappedColumn, MappedTable } from '../mapping/mapped-table';
import type { Field, ImportOptions } from '../../../shared/import/options';
import { badInput, listed, quoted } from '../reader';
import { whereIs, type Column, type Table } from '../table';
import { markProvedBy, takeApart, type DecimalMark } from '../../../shared/import/number';
import { knownUnit, shorthandUnit, unitInHeader, type Unit } from '../values/units';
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
}

/** These are compared with each other, so they must end in one unit. */
const FLOWS: Field[] = ['demand', 'inflow', 'supply', 'capacity'];
const NUMBERS: Field[] = [...FLOWS, 'cost', 'unitCost', 'lanes', 'lon', 'lat', 'x', 'y'];

interface Survey extends MappedColumn {
  table: Table;
  marks: Set<DecimalMark>;
  hasCommas: boolean;
  headerUnit: string | undefined;
  style: NumberStyle;
}

function survey({ table, role }: MappedTable, mapped: MappedColumn): Survey {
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
  const undecided = { mark: undefined, bareUnit: undefined, targetUnit: undefined, amongRates: false };
  const headerUnit = role === 'matrix' ? undefined : unitInHeader(mapped.column.name);
  const ownUnits = table.naming === 'free';
  return {
    ...mapped,
    table,
    marks,
    hasCommas,
    headerUnit,
    style: { ownUnits, units, currencies, hasBareNumbers, ...undecided },
  };
}

/** Where "1.250" is probably a decimal but nothing proves it, it is read as one and mentioned. */
function warnOfUnprovedPoints(surveys: Survey[], ledger: Ledger): void {
  for (const { table, column, style, field } of surveys) {
    if (
      table.sheet?.pointGroups !== 'sometimes' ||
      style.mark !== undefined ||
      !(FLOWS.includes(field) || field === 'cost')
    )
      continue;
    const row = column.cells.findIndex((cell) => typeof cell === 'string' && /\d\.\d{3}/.test(cell));
    if (row < 0) continue;
    const message = `${whereIs(table, row)}: the point in ${quoted(column.cells[row])} was read as a decimal point.`;
    return ledger.warn(message, 'If it groups thousands, add --decimal comma.');
  }
}

function settleMarks(surveys: Survey[], chosen: DecimalMark | undefined): void {
  const ofFile = new Map<string, Set<DecimalMark>>();
  for (const { table, marks } of surveys)
    ofFile.set(table.file, new Set([...(ofFile.get(table.file) ?? []), ...marks]));
  const withCommas = new Set(surveys.filter(({ hasCommas }) => hasCommas).map(({ table }) => table.file));
  for (const { table, marks, style, field } of surveys) {
    const proved = marks.size > 0 ? marks : (ofFile.get(table.file) ?? marks);
    const only = proved.size === 1 ? [...proved][0] : undefined;
    // Positions are often pasted in from elsewhere with their own mark, and degrees never have thousands.
    if (field === 'lon' || field === 'lat') style.mark = marks.size === 1 ? only : undefined;
    // A choice made for one file must not spoil another that plainly uses points.
    else if (only === 'point' && !withCommas.has(table.file)) style.mark = only;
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
  const written = flows.flatMap(({ style, headerUnit = '' }) => [...style.units, headerUnit]);
  const amongRates = [...written, chosen ?? ''].some((text) => text === 'G' || knownUnit(text)?.family === 'rate');
  const unitOf = (text: string = ''): Unit | undefined =>
    knownUnit(text) ?? (amongRates ? shorthandUnit(text, true) : undefined);
  const unitsOf = ({ style, headerUnit }: Survey): Unit[] => {
    const stated = unitOf(headerUnit);
    return stated ? [stated] : [...style.units].flatMap((text) => unitOf(text) ?? []);
  };
  // Demands keep their own unit where they have one, so that totals read as they were typed.
  const ofDemands = flows.filter(({ field }) => field === 'demand').flatMap(unitsOf);
  const all = flows.flatMap(unitsOf);
  const family = (ofDemands[0] ?? all[0])?.family;
  const alike = (units: Unit[]): Unit[] => units.filter((unit) => unit.family === family);
  const target = asked ?? smallest(alike(ofDemands)) ?? smallest(alike(all));
  for (const { style, headerUnit } of flows) {
    Object.assign(style, { amongRates, targetUnit: target, bareUnit: unitOf(headerUnit) ?? asked });
  }

  const inCells = flows.flatMap(({ style }) => [...style.units].flatMap((text) => unitOf(text) ?? []));
  const converted = alike([...all, ...inCells]).some((unit) => unit.size !== target?.size);
  const unstated = flows.some((flow) => flow.style.hasBareNumbers && unitsOf(flow).length === 0);
  const hasDemands = flows.some(({ field }) => field === 'demand');
  if (target && !asked && (converted || (unstated && inCells.length > 0) || (!hasDemands && target.name === 'bps'))) {
    const message = `Demands and capacities are in ${target.name}, and so is any number given without a unit.`;
    ledger.warn(message, 'To work in another unit, add --unit UNIT.');
  }
  const scaled = flows.filter(({ headerUnit = '' }) => /000|thousand|million|^k$/i.test(headerUnit));
  if (scaled.length > 0 && scaled.length < flows.length) {
    ledger.warn(
      `${listed(scaled.map(({ column }) => column.name))} was not multiplied out, and other amounts may be on another scale.`,
    );
  }
  const measures = flows.flatMap(({ style, headerUnit }) =>
    headerUnit ? [headerUnit] : style.hasBareNumbers ? [] : [...style.units],
  );
  const kinds = new Map(
    measures.map((text) => [unitOf(text)?.family ?? (shorthandUnit(text, false) ? '' : text.toLowerCase()), text]),
  );
  kinds.delete('');
  if (kinds.size > 1)
    ledger.warn(`Amounts are in ${listed([...kinds.values()])}, which cannot be converted into each other.`);
}

export function findNumberStyles(
  tables: readonly MappedTable[],
  options: ImportOptions,
  ledger: Ledger,
): Map<Column, NumberStyle> {
  const surveys = tables.flatMap((table) =>
    table.columns.filter(({ field }) => NUMBERS.includes(field)).map((mapped) => survey(table, mapped)),
  );
  settleMarks(surveys, options.decimal);
  warnOfUnprovedPoints(surveys, ledger);
  settleUnits(
    surveys.filter(({ field }) => FLOWS.includes(field)),
    options.unit,
    ledger,
  );
  return new Map(surveys.map(({ column, style }) => [column, style]));
}
