/** The columns of planners' tables that mean something only once it is known what their table lists. */
import { columnChoice, topicOf } from '../decisions';
import { holdsAmounts, idsIn, joinsPlaces, keyColumnOf, repeats } from '../mapping/keys';
import { columnFor, mappedAs, withRole, type MappedTable } from '../mapping/mapped-table';
import { PHRASES, rankAsDemand, sideInName, spacedWords } from '../mapping/planner-words';
import { listed, quoted } from '../reader';
import { titleOf, whereIs } from '../table';
import { periodIn } from '../values/period-names';
import { assign, isFreeForm, spareColumns, spareNamed, type Inference } from './inference';
import { assignLikeliest, unassign } from './spare-columns';
import { readLaneColumns } from './lane-columns';
import { doubtDemandOfSites, readSiteColumns } from './site-columns';

/** A column of types divides one table into sites and customers, unless another already says who may open. */
export function findKindColumns({ tables, decisions }: Inference): void {
  for (const mapped of withRole(tables, 'nodes').filter((each) => isFreeForm(each) && !each.side)) {
    if (mappedAs(mapped, 'candidate') || mappedAs(mapped, 'kind')) continue;
    const kinds = spareNamed(mapped, PHRASES.kind).find(({ column }) => {
      const sides = [...idsIn(column)].slice(0, 100).map(sideInName);
      return sides.includes('sites') && sides.includes('customers');
    });
    if (!kinds) continue;
    const { table } = mapped;
    const costs = columnFor(mapped, 'cost')?.cells ?? [];
    const arePriced = kinds.column.cells.some(
      (kind, row) => sideInName(String(kind)) === 'customers' && /[1-9]/.test(String(costs[row] ?? '')),
    );
    const draft = {
      topic: topicOf('kind', table),
      evidence: `${whereIs(table)}: ${quoted(kinds.column.name)} holds ${listed([...idsIn(kinds.column)], 4)}.`,
      answers: [
        { label: 'Only the sites may open', choice: columnChoice(table, kinds.column, 'kind'), taken: !arePriced },
        { label: 'Any place may open', choice: columnChoice(table, kinds.column, 'attribute'), taken: arePriced },
      ],
    };
    if (arePriced) decisions.ask({ ...draft, text: 'The customers have a cost too. May a site open at one?' });
    else {
      decisions.note({ ...draft, text: 'One table lists both sites and customers.' });
      kinds.field = 'kind';
    }
  }
}

function readDemandColumn(mapped: MappedTable, inference: Inference): void {
  const rivals = spareColumns(mapped)
    .filter(({ column }) => rankAsDemand(column.name) >= 0 && holdsAmounts(mapped.table, column))
    .sort((a, b) => rankAsDemand(a.column.name) - rankAsDemand(b.column.name));
  if (rivals.length === 1 && rankAsDemand(rivals[0].column.name) > 0) {
    const [{ column }] = rivals;
    inference.decisions.tell({
      topic: topicOf('demand', mapped.table),
      text: `${quoted(column.name)} was taken for the demand.`,
      evidence: `${whereIs(mapped.table)} has no likelier column.`,
      answers: [{ label: 'It is only a note', choice: columnChoice(mapped.table, column, 'attribute') }],
    });
  }
  assignLikeliest(mapped, rivals, 'demand', 'the demand', inference);
}

/** A list of two columns may give its unit above the names: "(Units/month)". */
function takeUnitFromCorner(mapped: MappedTable): void {
  const [corner, amounts, more] = mapped.table.columns;
  if (amounts && !more && /^\(.*\)$/.test(corner.name)) amounts.unit ??= corner.name;
}

function readAddressColumns(mapped: MappedTable): void {
  assign(
    mapped,
    spareNamed(mapped, PHRASES.name).find(
      ({ column }) => !PHRASES.town.test(spacedWords(column.name)) && !/state|country|region/i.test(column.name),
    ),
    'label',
  );
  if (mappedAs(mapped, 'y')) return;
  for (const field of ['town', 'postcode', 'country', 'state'] as const) {
    assign(
      mapped,
      spareNamed(mapped, PHRASES[field]).find(({ column }) => column.cells.length > 0),
      field,
    );
  }
}

/** Demand comes in a row for each period, or in a table for each. */
function findPeriods({ tables }: Inference): void {
  const giving = withRole(tables, 'nodes', 'demands', 'matrix').filter(
    (mapped) => isFreeForm(mapped) && mappedAs(mapped, 'demand'),
  );
  for (const mapped of giving.filter((each) => repeats(keyColumnOf(each)))) {
    assign(
      mapped,
      spareNamed(mapped, PHRASES.period).find(({ column }) => idsIn(column).size > 1),
      'period',
    );
  }
  const periods = giving.map(({ table }) => (table.sheet ? periodIn(titleOf(table))?.period : undefined));
  if (new Set(periods.filter(Boolean)).size > 1) giving.forEach((mapped, at) => (mapped.period = periods[at]));
}

export function readPlannerColumns(inference: Inference, hasSides: boolean): void {
  const tables = inference.tables.filter(isFreeForm);
  for (const lanes of withRole(tables, 'links')) readLaneColumns(lanes, hasSides, inference);
  const lists = withRole(tables, 'nodes');
  const isPlacesAlone = !inference.tables.some(({ role, table }) => role === 'links' || table.ofGraph);
  for (const sites of lists.filter(({ side }) => side === 'sites')) doubtDemandOfSites(sites, inference);
  // An "existing" customer is no site that has to stay open.
  for (const customers of lists.filter(({ side }) => side === 'customers')) {
    for (const field of ['candidate', 'required'] as const) {
      unassign(customers, field, ({ column }) => PHRASES.vagueFlag.test(spacedWords(column.name)));
    }
  }
  const demandFields = ['demand', 'targetDemand', 'inflow', 'netDemand'];
  const hasDemand = inference.tables.some(({ columns }) => columns.some(({ field }) => demandFields.includes(field)));
  for (const mapped of lists) {
    const listsCustomers = mapped.side === 'customers' || mappedAs(mapped, 'kind') || (!hasSides && isPlacesAlone);
    takeUnitFromCorner(mapped);
    if (listsCustomers && !hasDemand && !inference.options.fill?.demand?.length) readDemandColumn(mapped, inference);
  }
  for (const mapped of lists) {
    if (mapped.side !== 'customers')
      readSiteColumns(mapped, mapped.side === 'sites' || mappedAs(mapped, 'kind') !== undefined, inference);
    if (hasSides || !inference.tables.some((each) => joinsPlaces(each) || each.table.ofGraph))
      readAddressColumns(mapped);
  }
  findPeriods(inference);
}
