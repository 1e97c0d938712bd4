/** What the numbers between places are, and what a matrix holds in its margins. */
import { isMeasure, type Field, type Measure } from '../../../shared/import/options';
import { roleChoice, topicOf } from '../decisions';
import { rankOf } from '../mapping/headers';
import { endsOf, firstEnd, keysOf, pairsOf, secondEnd, shareIn, type Ids } from '../mapping/keys';
import {
  columnFor,
  isMatrix,
  mappedAs,
  placesAcross,
  withRole,
  type MappedColumn,
  type MappedTable,
} from '../mapping/mapped-table';
import { statedMeasure } from '../mapping/matrices';
import { measureIn, PHRASES, spacedWords } from '../mapping/planner-words';
import { listed } from '../reader';
import { shortName, textOf, titleOf, type Cell, type RawTable } from '../table';
import { changeRole, chosenRole, isFreeForm, namesOf, spareNamed, type Inference } from './inference';

const MEANINGS: [Measure | 'matrix', string][] = [
  ['distances', 'Distances'],
  ['times', 'Times'],
  ['costs', 'Costs of carrying a unit'],
  ['capacities', 'Capacities'],
  ['matrix', 'Demand between places'],
];

/** Most pairs of places have a distance, and few have a link. */
function hasZerosBetweenPlaces(mapped: MappedTable): boolean {
  const rows = firstEnd(mapped)?.cells ?? [];
  return placesAcross(mapped).some(({ column }) =>
    column.cells.some((cell, row) => Number(cell) === 0 && String(rows[row]) !== column.name),
  );
}

function settleMatrix(mapped: MappedTable, { tables, options, decisions }: Inference): void {
  const { table } = mapped;
  const hasLinks = withRole(tables, 'links').length > 0;
  const hasOtherDemand = tables.some((other) => !isMatrix(other) && mappedAs(other, 'demand'));
  const [down, across] = endsOf(mapped);
  const isSparse = !hasLinks && shareIn(down, across) > 0.5 && hasZerosBetweenPlaces(mapped);
  const stated = statedMeasure(table);
  const role = stated ?? (hasLinks && !hasOtherDemand ? 'matrix' : isSparse ? 'capacities' : 'distances');
  changeRole(mapped, role, options);
  const answers = MEANINGS.map(([meaning, label]) => ({
    label,
    choice: roleChoice(meaning, table),
    taken: meaning === role,
  }));
  const topic = topicOf('matrix', table);
  if (stated) {
    const text = `${shortName(table)} is a matrix of ${role === 'matrix' ? 'demand' : role}.`;
    decisions.note({ topic, text, evidence: 'Its name or its heading says so.', answers });
  } else {
    const evidence = `${shortName(table)} is a matrix with ${listed([...across], 3)} across it, and does not say what it holds.`;
    decisions.ask({ topic, text: 'What are its numbers?', evidence, answers });
  }
}

/** A second list of the same pairs gives the links a length or a cost, and is no further set of links. */
function settleLists({ tables, options, decisions }: Inference): void {
  const lists = withRole(tables, 'links').filter((mapped) => isFreeForm(mapped) && mapped.table.sheet);
  const main = lists.find((mapped) => mappedAs(mapped, 'capacity')) ?? lists[0];
  for (const mapped of lists.filter(
    (each) => each !== main && !mappedAs(each, 'capacity') && !chosenRole(each, options),
  )) {
    const isCost = (each: MappedTable): boolean =>
      mappedAs(each, 'unitCost') !== undefined || spareNamed(each, PHRASES.laneCost).length > 0;
    const role = isCost(mapped)
      ? 'costs'
      : mapped.columns
          .map(({ column }) => measureIn(column.name))
          .concat(measureIn(titleOf(mapped.table)))
          .find(isMeasure);
    const isNew = role === 'costs' ? !isCost(main) : role === 'times' || !mappedAs(main, 'length');
    const [own, mains] = [pairsOf(mapped), pairsOf(main)];
    if (!role || !isNew || Math.max(shareIn(own, mains), shareIn(mains, own)) < 0.5) continue;
    const ends = [firstEnd(mapped), secondEnd(mapped)];
    changeRole(mapped, role, options, ends);
    decisions.note({
      topic: topicOf('list', mapped.table),
      text: `${shortName(mapped.table)} gives the ${role} of the links in ${namesOf([main])}.`,
      evidence: 'It lists the same pairs.',
      answers: [{ label: 'They are further links', choice: roleChoice('links', mapped.table) }],
    });
  }
}

/** A customer may be called "Supply Co". */
function fieldOfMargin(name: string, listedIds: Ids): Field | undefined {
  if (listedIds.has(name)) return undefined;
  const words = spacedWords(name);
  if (rankOf(name, 'nodes', 'demand') < Infinity) return 'demand';
  if (/^(max |site |plant |warehouse )?(capacity|supply)\b/.test(words)) return 'supply';
  return PHRASES.fixedCost.test(words) || words === 'cost' ? 'cost' : undefined;
}

function listOfMargins(
  matrix: RawTable,
  ids: Cell[],
  margins: MappedColumn[],
  place: RawTable['place'],
): MappedTable[] {
  if (margins.length === 0) return [];
  const columns: MappedColumn[] = [{ column: { name: 'id', cells: ids }, field: 'id', basis: 'format' }, ...margins];
  const fields = margins.map(({ field }) => field);
  const part = `${matrix.part ?? titleOf(matrix)} (${margins.map(({ column }) => column.name).join(', ')})`;
  const sheet = matrix.sheet && {
    ...matrix.sheet,
    titleRows: 0,
    blankRows: 0,
    asides: new Map(),
    overlong: new Set<number>(),
    hiddenRows: new Set<number>(),
  };
  const table: RawTable = {
    ...matrix,
    part,
    sheet,
    columns: columns.map(({ column }) => column),
    rowCount: ids.length,
    place,
    isDerived: true,
  };
  const side = fields.every((field) => field === 'demand')
    ? 'customers'
    : fields.includes('demand')
      ? undefined
      : 'sites';
  return [{ table, role: 'nodes', columns, side }];
}

/** The textbook's tableau has each site's supply and cost in a last column, and each customer's demand in a last row. */
function splitMargins(mapped: MappedTable, listedIds: Ids): MappedTable[] {
  const { table } = mapped;
  const down = columnFor(mapped, 'origin')?.cells ?? [];
  const rows = Array.from(down, (cell, row) => ({
    row,
    name: textOf(cell) ?? '',
    field: fieldOfMargin(textOf(cell) ?? '', listedIds),
  }));
  const columns = placesAcross(mapped).flatMap((each) => {
    const field = each.basis === 'planner' ? undefined : fieldOfMargin(each.column.name, listedIds);
    if (field) each.field = 'ignore';
    return field ? [{ column: each.column, field }] : [];
  });
  for (const { row } of rows.filter(({ field }) => field))
    table.sheet?.asides.set(row, 'read as figures of the places across');
  const places = rows.filter(({ row }) => !table.sheet?.asides.has(row));
  const across = placesAcross(mapped).map(({ column }) => column);
  const margin = (name: string, field: Field, cells: Cell[]): MappedColumn => ({
    column: { name, cells },
    field,
    basis: 'format',
  });
  const beside = columns.map(({ column, field }) =>
    margin(
      column.name,
      field,
      places.map(({ row }) => column.cells[row]),
    ),
  );
  const below = rows.flatMap(({ row, name, field }) =>
    field
      ? margin(
          name,
          field,
          across.map(({ cells }) => cells[row]),
        )
      : [],
  );
  return [
    ...listOfMargins(
      table,
      places.map(({ name }) => name),
      beside,
      (at) => table.place(places[at].row),
    ),
    ...listOfMargins(
      table,
      across.map(({ name }) => name),
      below,
      (at) => `column ${across[at].name}`,
    ),
  ];
}

export function settleMeasures(inference: Inference): void {
  const { tables, options } = inference;
  for (const mapped of withRole(tables, 'matrix')) {
    if (mapped.table.role === undefined && !chosenRole(mapped, options)) settleMatrix(mapped, inference);
  }
  settleLists(inference);
}

/** Adds a list of places for each margin. */
export function splitAllMargins({ tables }: Inference): void {
  const listedIds = keysOf(withRole(tables, 'nodes', 'demands'));
  const matrices = tables.filter((mapped) => isMeasure(mapped.role) && isMatrix(mapped));
  tables.push(...matrices.flatMap((mapped) => splitMargins(mapped, listedIds)));
}
