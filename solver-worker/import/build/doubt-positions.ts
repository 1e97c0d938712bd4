/** Coordinates that are valid, and yet put a planner's places in the sea or on another continent. */
import type { ImportOptions } from '../../../shared/import/options';
import type { NetworkNode } from '../../../shared/model/network';
import type { Town } from '../../../shared/places';
import { withChoice } from '../../../shared/import/choices';
import { columnChoice, factorChoice, topicOf } from '../decisions';
import { columnFor, withRole, type MappedTable } from '../mapping/mapped-table';
import { loadTowns } from '../places/gazetteer';
import { whereIs, type Column, type RawTable } from '../table';
import type { Build } from './build';

/** Degrees within which a place counts as at a town. */
const NEAR_A_TOWN = 0.1;
const SAMPLE = { least: 3, most: 50 };

type Position = Pick<Town, 'lon' | 'lat'>;

interface Slip {
  topic: string;
  text: string;
  label: string;
  /** Where the slip would put places. Only there is the gazetteer read to find out. */
  isSuspect(position: Position): boolean;
  corrected(position: Position): Position;
  choices(table: RawTable, lon: Column, lat: Column): ImportOptions[];
}

const SLIPS: Slip[] = [
  {
    // As in old American data sets, whose towns then lie in Asia.
    topic: 'west',
    text: 'Are the longitudes west of Greenwich?',
    label: 'Taken as west',
    isSuspect: ({ lon, lat }) => lon > 60 && lon < 160 && lat > 18 && lat < 65,
    corrected: ({ lon, lat }) => ({ lon: -lon, lat }),
    choices: (table, lon) => [factorChoice(table, lon, -1)],
  },
  {
    // Europe then lies around the Horn of Africa.
    topic: 'swapped',
    text: 'Have latitude and longitude changed places?',
    label: 'Swapped',
    isSuspect: ({ lon, lat }) => lon > 35 && lon < 70 && lat > -11 && lat < 30,
    corrected: ({ lon, lat }) => ({ lon: lat, lat: lon }),
    choices: (table, lon, lat) => [columnChoice(table, lon, 'lat'), columnChoice(table, lat, 'lon')],
  },
];

export async function doubtPositions(
  tables: readonly MappedTable[],
  places: readonly NetworkNode[],
  { decisions }: Build,
): Promise<void> {
  const typed = withRole(tables, 'nodes').flatMap((mapped) => {
    const [lon, lat] = [columnFor(mapped, 'lon'), columnFor(mapped, 'lat')];
    return mapped.table.sheet && lon && lat ? [{ table: mapped.table, lon, lat }] : [];
  });
  const sample = places
    .filter((place): place is NetworkNode & Position => place.lon !== undefined)
    .slice(0, SAMPLE.most);
  const slip = SLIPS.find(({ isSuspect }) => sample.every(isSuspect));
  if (typed.length === 0 || sample.length < SAMPLE.least || !slip) return;
  const towns = await loadTowns();
  const isAtTown = ({ lon, lat }: Position): boolean =>
    towns.some((town) => Math.abs(town.lat - lat) < NEAR_A_TOWN && Math.abs(town.lon - lon) < NEAR_A_TOWN);
  const asWritten = sample.filter(isAtTown).length;
  const corrected = sample.map(slip.corrected).filter(isAtTown).length;
  if (corrected <= 2 * asWritten || corrected < sample.length / 2) return;
  decisions.ask({
    topic: topicOf(slip.topic, typed[0].table),
    text: slip.text,
    evidence: `${whereIs(typed[0].table)}: as written, ${asWritten} of the first ${sample.length} places lie at a town. ${slip.label}, ${corrected} do.`,
    answers: [
      {
        label: 'Yes',
        choice: typed.flatMap(({ table, lon, lat }) => slip.choices(table, lon, lat)).reduce(withChoice, {}),
      },
      { label: 'No, as written' },
    ],
  });
}
