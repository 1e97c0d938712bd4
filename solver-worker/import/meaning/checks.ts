/** What is still missing or doubtful once every table and column has a meaning. */
import { asArgument, type Notice, type ImportFault } from '../../../shared/import/notice';
import { fieldOfMeasure, isMeasure, type Field, type ImportOptions } from '../../../shared/import/options';
import { columnChoice, topicOf } from '../decisions';
import { choiceNames } from '../mapping/guess-columns';
import { BY_PHRASE, keyOf, OWN_NAME, rankOf, roleInName } from '../mapping/headers';
import { holdsAmounts, joinsPlaces } from '../mapping/keys';
import { columnFor, isMatrix, mappedAs, withRole, type MappedTable } from '../mapping/mapped-table';
import { measureIn, PHRASES, placeKindIn, spacedWords } from '../mapping/planner-words';
import { badInput, listed, quoted } from '../reader';
import { isCalled, shortName, tableName, whereIs, type Column, type RawTable } from '../table';
import { isUnitPrice } from '../values/stated-units';
import { chosenRole, isFreeForm, namesOf, spareColumns, type Inference } from './inference';

/** A flag's TABLE:COLUMN is split at its last colon, which may belong to the column. */
export function withColonsInColumns(tables: readonly RawTable[], options: ImportOptions): ImportOptions {
  function mended<Choice extends { table?: string; column: string }>(choice: Choice): Choice {
    if (choice.table === undefined || tables.some((table) => isCalled(table, choice.table ?? ''))) return choice;
    const whole = `:${choice.table}:${choice.column}`;
    const asFlag = (name: string): string => `:${name.replace(/\s*:\s*([^:]*)$/, ':$1')}`;
    const column = tables
      .flatMap((table) => table.columns)
      .find(({ name }) => name.includes(':') && whole.endsWith(asFlag(name)));
    return column
      ? { ...choice, table: whole.slice(1, -asFlag(column.name).length) || undefined, column: column.name }
      : choice;
  }
  return { ...options, columns: options.columns?.map(mended), factors: options.factors?.map(mended) };
}

/** A misspelt flag must not pass unnoticed. */
export function checkChoices(tables: readonly MappedTable[], options: ImportOptions): void {
  const { tables: roles = [], headerRows = [], columns: fields = [], factors = [] } = options;
  for (const { table: name } of [...roles, ...headerRows, ...fields, ...factors]) {
    if (name === undefined || tables.some(({ table }) => isCalled(table, name))) continue;
    throw badInput(
      `No table is called ${quoted(name)}`,
      `there are ${listed(tables.map(({ table }) => tableName(table)))}.`,
    );
  }
  for (const choice of [...fields, ...factors]) {
    const searched = tables.filter(({ table }) => choice.table === undefined || isCalled(table, choice.table));
    const named = searched.flatMap(({ table, columns }) =>
      columns.filter(({ column }) => choiceNames(choice, table, column)),
    );
    if (named.length === 0) {
      const names = new Set(searched.flatMap(({ table }) => table.columns.map(({ name }) => name)));
      throw badInput(`No column is called ${quoted(choice.column)}`, `there are ${listed([...names], 40)}.`);
    }
    if (
      'field' in choice &&
      !named.some(({ basis }) => basis === 'planner') &&
      searched.some(({ role }) => role !== 'ignore')
    ) {
      const cause = 'its table has no such field, or another column was chosen for it.';
      throw badInput(`Column ${quoted(choice.column)} cannot be the ${choice.field}`, cause);
    }
  }
}

function neededFields(mapped: MappedTable, drawnLines: boolean): Field[] {
  const { table, role } = mapped;
  if (isMeasure(role)) return ['origin', fieldOfMeasure[role]];
  if (role === 'nodes') return drawnLines && !table.sheet ? [] : ['id'];
  if (role === 'links') return table.lines ? [] : ['source', 'target'];
  if (role !== 'demands') return [];
  return mappedAs(mapped, 'inflow') || mappedAs(mapped, 'netDemand') ? ['destination'] : ['destination', 'demand'];
}

function missingColumns(mapped: MappedTable, drawnLines: boolean): ImportFault[] {
  const { table, role, side } = mapped;
  if (table.rowCount === 0) return [];
  const columns = table.columns.length > 0 ? `Its columns are ${listed(table.columns.map(({ name }) => name))}.` : '';
  return neededFields(mapped, drawnLines)
    .filter((field) => !mappedAs(mapped, field))
    .map((field) => ({
      kind: 'mapping',
      message: `${whereIs(table)}: nothing gives the ${field} of its ${side ?? role}. ${columns}`.trim(),
      flag: `Name the column with --column ${asArgument(`${tableName(table)}:COLUMN=${field}`)}.`,
    }));
}

const TOLD_FIELDS: Field[] = ['id', 'source', 'target', 'capacity', 'demand', 'inflow', 'cost', 'destination'];
const MOST_RIVALS = 5;

function looseGuesses({ table, columns }: MappedTable): Notice[] {
  const loose = columns.filter(
    ({ basis, field, period }) => basis === 'loose' && TOLD_FIELDS.includes(field) && !period,
  );
  if (loose.length === 0) return [];
  const guesses = loose.map(({ column, field }) => `${quoted(column.name)} as the ${field}`).join(', ');
  const headerless = table.sheet?.headerRow === 0 ? ' has no header' : '';
  return [
    {
      message: `${whereIs(table)}${headerless}: read ${guesses}.`,
      flag: 'To choose otherwise, add --column COLUMN=FIELD.',
    },
  ];
}

function askAboutRivals(mapped: MappedTable, { decisions }: Inference): void {
  const { table, role } = mapped;
  const spare = spareColumns(mapped).map(({ column }) => column);
  const worstRank = table.naming === 'free' ? BY_PHRASE : OWN_NAME;
  const isSiteCost = ({ name }: Column, field: Field): boolean =>
    field === 'cost' && mapped.side === 'sites' && PHRASES.fixedCost.test(spacedWords(name));
  for (const field of ['capacity', 'demand', 'cost'] as const) {
    const chosen = mappedAs(mapped, field);
    const rivals = spare.filter(
      (column) =>
        (rankOf(column.name, role, field) <= worstRank || isSiteCost(column, field)) &&
        !(field === 'cost' && isUnitPrice(column)) &&
        holdsAmounts(table, column),
    );
    if (!chosen || chosen.basis === 'planner' || chosen.period || rivals.length === 0) continue;
    decisions.ask({
      topic: topicOf(field, table),
      text: `Which column is the ${field}?`,
      evidence: `${whereIs(table)}: the ${field} is ${quoted(chosen.column.name)}, but could be ${listed(rivals.map(({ name }) => name))}.`,
      answers: [chosen.column, ...rivals.slice(0, MOST_RIVALS)].map((column, at) => ({
        label: quoted(column.name),
        choice: columnChoice(table, column, field),
        taken: at === 0,
      })),
    });
  }
  const mayLimit = role === 'nodes' && isFreeForm(mapped) && mapped.side !== 'customers' && !mappedAs(mapped, 'supply');
  const limit = mayLimit && spare.find(({ name }) => keyOf(name).includes('capacity'));
  if (limit) {
    decisions.ask({
      topic: topicOf('supply', table),
      text: 'Does it limit what a site can supply?',
      evidence: `${whereIs(table)}: the nodes' ${quoted(limit.name)} is only kept as an attribute.`,
      answers: [
        { label: 'Yes, it is the supply', choice: columnChoice(table, limit, 'supply') },
        { label: 'No, keep as a note', choice: columnChoice(table, limit, 'attribute'), taken: true },
      ],
    });
  }
}

function noteColumns(mapped: MappedTable, { decisions }: Inference): void {
  const used = mapped.columns.filter(({ field, period }) => field !== 'attribute' && field !== 'ignore' && !period);
  const unused = spareColumns(mapped).map(({ column }) => column.name);
  decisions.note({
    topic: topicOf('columns', mapped.table),
    text: `${shortName(mapped.table)}: read ${used.map(({ column, field }) => `${quoted(column.name)} as ${field}`).join(', ')}.`,
    evidence: unused.length > 0 ? `The plan does not use ${listed(unused)}.` : '',
  });
}

export function checkTables(inference: Inference, hasSides: boolean): { problems: ImportFault[]; warnings: Notice[] } {
  const { tables, options, decisions } = inference;
  const links = withRole(tables, 'links');
  const drawnLines = links.some((mapped) => mapped.table.lines && !columnFor(mapped, 'source'));
  const problems = tables.flatMap((mapped) => missingColumns(mapped, drawnLines));
  const warnings: Notice[] = [];
  for (const mapped of tables) {
    const { table, role } = mapped;
    if (isMatrix(mapped) || role === 'ignore' || table.naming === 'fixed' || table.isDerived) continue;
    if ((!hasSides && links.length > 0) || table.sheet?.headerRow === 0) warnings.push(...looseGuesses(mapped));
    askAboutRivals(mapped, inference);
    if (isFreeForm(mapped) && table.sheet) noteColumns(mapped, inference);
  }
  const typedLinks = links.filter((mapped) => isFreeForm(mapped) && !chosenRole(mapped, options));
  if (typedLinks.length > 1) {
    decisions.tell({
      topic: 'several-links',
      text: 'Several tables of links were read together.',
      evidence: `They are ${namesOf(typedLinks)}.`,
    });
  }

  const unknown = withRole(tables, 'ignore')
    .filter((mapped) => mapped.table.rowCount > 0 && !mapped.isExplained && !chosenRole(mapped, options))
    .map(({ table }) => table)
    .filter(
      ({ role, part = '' }) =>
        role !== 'ignore' || (roleInName(part) ?? placeKindIn(part) ?? measureIn(part)) !== undefined,
    );
  const flag = 'Say what a table holds with --table TABLE=ROLE, and name its columns with --column COLUMN=FIELD.';
  if (!tables.some((mapped) => joinsPlaces(mapped) || mapped.role === 'nodes')) {
    const seen = tables.slice(0, 4).map(
      ({ table }) =>
        `${whereIs(table)} has ${listed(
          table.columns.map(({ name }) => name),
          8,
        )}`,
    );
    const message = `No table of links, with a source and a target, was found, nor one of places: ${seen.join('; ')}.`;
    problems.push({ kind: 'mapping', message, flag });
  } else if (unknown.length > 0) {
    warnings.push({
      message: `Left out as neither nodes, links nor demands: ${listed(unknown.map(tableName))}.`,
      flag,
    });
  }
  return { problems, warnings };
}
