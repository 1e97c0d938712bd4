/** Coordinates that are valid, and yet put a planner's places in the sea or on another continent. */
import type { Field, ImportOptions } from '../../../shared/import/options';
import type { Town } from '../../../shared/places';
import { withChoice } from '../../../shared/import/choices';
import { columnChoice, factorChoice, topicOf } from '../decisions';
import { columnFor, withRole, type MappedTable } from '../mapping/mapped-table';
import { loadTowns } from '../places/gazetteer';
import { isBlank, whereIs, type Column, type RawTable } from '../table';
import type { Build } from './build';
import { readNumber } from './read-number';

/** Degrees within which a place counts as at a town. */
const NEAR_A_TOWN = 0.1;
const SAMPLE = { least: 3, most: 50 };

type Position = Pick<Town, 'lon' | 'lat'>;

interface Slip {
  topic: string;
  text: string;
  label: string;
  /** The columns are headed as those of a plane. */
  isOnPlane?: boolean;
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
    label: 'taken as west',
    isSuspect: ({ lon, lat }) => lon > 60 && lon < 160 && lat > 18 && lat < 65,
    corrected: ({ lon, lat }) => ({ lon: -lon, lat }),
    choices: (table, lon) => [factorChoice(table, lon, -1)],
  },
  {
    // Europe then lies around the Horn of Africa, and America in Antarctica.
    topic: 'swapped',
    text: 'Have latitude and longitude changed places?',
    label: 'swapped',
    isSuspect: ({ lon, lat }) => (lon > 35 && lon < 70 && lat > -11 && lat < 30) || lat < -60,
    corrected: ({ lon, lat }) => ({ lon: lat, lat: lon }),
    choices: (table, lon, lat) => [columnChoice(table, lon, 'lat'), columnChoice(table, lat, 'lon')],
  },
  {
    // As mapping tools write them. Lanes would be measured in degrees.
    topic: 'degrees',
    text: 'Are x and y a longitude and a latitude?',
    label: 'taken as degrees',
    isOnPlane: true,
    isSuspect: ({ lon, lat }) =>
      Math.abs(lon) <= 180 && Math.abs(lat) <= 90 && !(Number.isInteger(lon) && Number.isInteger(lat)),
    corrected: (position) => position,
    choices: (table, x, y) => [columnChoice(table, x, 'lon'), columnChoice(table, y, 'lat')],
  },
];

interface PlacedTable {
  table: RawTable;
  lon: Column;
  lat: Column;
  sample: Position[];
}

function placedTable(mapped: MappedTable, { isOnPlane }: Slip, { styles }: Build): PlacedTable[] {
  const { table } = mapped;
  const [across, up] = isOnPlane ? (['x', 'y'] as const) : (['lon', 'lat'] as const);
  const lon = columnFor(mapped, across);
  const lat = columnFor(mapped, up);
  if (!table.sheet || table.exported || !lon || !lat || (isOnPlane && columnFor(mapped, 'lat'))) return [];
  const valueAt = (column: Column, field: Field, row: number): number => {
    const [cell, style] = [column.cells[row], styles.get(column)];
    const value = isBlank(cell) || !style ? NaN : readNumber(cell, field, style, false);
    return typeof value === 'number' ? value : NaN;
  };
  const sample = Array.from({ length: Math.min(table.rowCount, SAMPLE.most) }, (_, row) => ({
    lon: valueAt(lon, across, row),
    lat: valueAt(lat, up, row),
  }));
  return [{ table, lon, lat, sample: sample.filter((position) => Number.isFinite(position.lon + position.lat)) }];
}

/** `makesLanes`: distances are to be measured between the positions. */
export async function doubtPositions(tables: readonly MappedTable[], makesLanes: boolean, build: Build): Promise<void> {
  for (const slip of SLIPS.filter(({ isOnPlane }) => makesLanes || !isOnPlane)) {
    // One table may have the slip, and another not.
    const suspects = withRole(tables, 'nodes')
      .flatMap((mapped) => placedTable(mapped, slip, build))
      .filter(({ sample }) => sample.length > 0 && sample.every(slip.isSuspect));
    const sample = suspects.flatMap((suspect) => suspect.sample).slice(0, SAMPLE.most);
    if (sample.length < SAMPLE.least) continue;
    const towns = await loadTowns();
    const isAtTown = ({ lon, lat }: Position): boolean =>
      towns.some((town) => Math.abs(town.lat - lat) < NEAR_A_TOWN && Math.abs(town.lon - lon) < NEAR_A_TOWN);
    const asWritten = slip.isOnPlane ? 0 : sample.filter(isAtTown).length;
    const corrected = sample.map(slip.corrected).filter(isAtTown).length;
    if (corrected <= 2 * asWritten || corrected < sample.length / 2) continue;
    const [{ table }] = suspects;
    const otherwise = slip.isOnPlane ? '' : ` As written, ${asWritten} do.`;
    const choices = suspects.flatMap((suspect) => slip.choices(suspect.table, suspect.lon, suspect.lat));
    build.decisions.ask({
      topic: topicOf(slip.topic, table),
      text: slip.text,
      evidence: `${whereIs(table)}: ${slip.label}, ${corrected} of the first ${sample.length} places lie at a town.${otherwise}`,
      answers: [{ label: 'Yes', choice: choices.reduce(withChoice, {}) }, { label: 'No, as written' }],
    });
  }
}
