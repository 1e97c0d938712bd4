/** The lengths, costs and demands in a planner's list of lanes. */
import { columnChoice, topicOf } from '../decisions';
import { BY_PHRASE, rankOf } from '../mapping/headers';
import { holdsAmounts } from '../mapping/keys';
import { columnFor, mappedAs, type MappedColumn, type MappedTable } from '../mapping/mapped-table';
import { PHRASES, spacedWords } from '../mapping/planner-words';
import { quoted } from '../reader';
import { textOf, whereIs } from '../table';
import { KILOMETRES_IN, unitsOfColumn } from '../values/stated-units';
import { assign, spareColumns, type Inference } from './inference';
import { amountsNamed, assignLikeliest, unassign, tellOfUnused } from './spare-columns';

/** A lane list that repeats each customer's demand on every lane to it. */
function findTargetDemand(lanes: MappedTable): void {
  const isReversed = mappedAs(lanes, 'source')?.side === 'customers';
  const customers = columnFor(lanes, isReversed ? 'source' : 'target')?.cells ?? [];
  const repeated = spareColumns(lanes).find(({ column }) => {
    if (rankOf(column.name, 'nodes', 'demand') === Infinity || !holdsAmounts(lanes.table, column)) return false;
    const amounts = new Map<string | undefined, string>();
    return column.cells.every((cell, row) => {
      const [customer, amount] = [textOf(customers[row]), String(cell)];
      return (amounts.get(customer) ?? amounts.set(customer, amount).get(customer)) === amount;
    });
  });
  assign(lanes, repeated, 'targetDemand');
}

const isRateByDistance = ({ column }: MappedColumn): boolean => {
  const { per, distance = '' } = unitsOfColumn(column);
  return (
    per !== undefined && distance !== 'm' && distance in KILOMETRES_IN && /cost|rate|price|\p{Sc}/iu.test(column.name)
  );
};

const isOfVehicle = ({ column }: MappedColumn): boolean =>
  /\b(truck|vehicle|trailer|van|ftl) (capacity|cap)\b/.test(spacedWords(column.name));

/** One "n/a" keeps a column of lengths or costs from being guessed, which must not pass unnoticed. */
function askAboutSpoiltColumns(lanes: MappedTable, { decisions }: Inference): void {
  const { table } = lanes;
  for (const field of (['length', 'unitCost'] as const).filter((each) => !mappedAs(lanes, each))) {
    const { column } =
      spareColumns(lanes).find(
        (each) =>
          rankOf(each.column.name, 'links', field) < BY_PHRASE &&
          holdsAmounts(table, each.column) &&
          !isRateByDistance(each),
      ) ?? {};
    if (!column) continue;
    decisions.ask({
      topic: topicOf('spoilt', table, column),
      text: `Is it the ${field} of the links?`,
      evidence: `${whereIs(table)}: ${quoted(column.name)} is not used, since not all of its cells are plain amounts.`,
      answers: [
        { label: 'Yes, where it can be read', choice: { ...columnChoice(table, column, field), unreadable: 'blank' } },
        { label: 'No, keep as a note', choice: columnChoice(table, column, 'attribute'), taken: true },
      ],
    });
  }
}

export function readLaneColumns(lanes: MappedTable, hasSides: boolean, inference: Inference): void {
  const reverse = amountsNamed(lanes, PHRASES.reverseCapacity, false);
  if (mappedAs(lanes, 'capacity')) assign(lanes, reverse[0], 'reverseCapacity');
  if (!lanes.table.sheet) return;
  unassign(lanes, 'unitCost', isRateByDistance);
  const byDistance = 'It is a rate for a distance, and not the cost of a whole lane.';
  tellOfUnused(lanes, spareColumns(lanes).filter(isRateByDistance), 'unitCost', byDistance, inference);
  if (hasSides) {
    unassign(lanes, 'capacity', isOfVehicle);
    const ofVehicle = 'What one vehicle holds does not limit a lane.';
    tellOfUnused(lanes, spareColumns(lanes).filter(isOfVehicle), 'capacity', ofVehicle, inference);
    const costs = amountsNamed(lanes, PHRASES.laneCost, true).filter((each) => !isRateByDistance(each));
    assignLikeliest(lanes, costs, 'unitCost', 'the cost of carrying a unit', inference);
  }
  const isLength = ({ column }: MappedColumn): boolean =>
    !PHRASES.laneCost.test(spacedWords(column.name)) && !/cost|rate|\p{Sc}/iu.test(column.name);
  const lengths = [PHRASES.distance, ...(hasSides ? [PHRASES.time] : [])].flatMap((phrase) =>
    amountsNamed(lanes, phrase, hasSides),
  );
  assign(lanes, lengths.find(isLength), 'length');
  if (hasSides) findTargetDemand(lanes);
  askAboutSpoiltColumns(lanes, inference);
}
