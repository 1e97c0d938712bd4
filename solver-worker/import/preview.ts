import type { AccountEntry, ImportPreview, TablePreview } from '../../shared/import/preview';
import type { Network } from '../../shared/model/network';
import type { Built, FileReading } from './build/build-network';
import type { MappedTable } from './mapping/mapped-table';
import { isOnGlobe } from './lanes';
import { totalDemandOf } from './summary';
import { tableName } from './table';
import { unitsLike } from './values/units';

const FIRST_ROWS = 40;
const ROWS_OF_EACH_FATE = 20;
const MOST_COLUMNS = 60;
const MOST_DRAWN = 60_000;
const MOST_LINKS_A_NODE = 10;

function previewTable({ table, role, side, columns }: MappedTable, built: Built, severalFiles: boolean): TablePreview {
  const entries = built.ledger.accountOf(table);
  const wasRead = role !== 'ignore' && !built.problems.some(({ kind }) => kind === 'mapping');
  const usual: Pick<AccountEntry, 'fate' | 'reason'> = wasRead
    ? { fate: 'read', reason: '' }
    : { fate: 'left out', reason: role === 'ignore' ? 'the table is not used' : 'a column has yet to be chosen' };
  const fates = new Map(entries.flatMap((entry) => entry.rows.map((row) => [row, entry] as const)));
  const first = Array.from({ length: Math.min(FIRST_ROWS, table.rowCount) }, (_, row) => row);
  const notable = entries.flatMap(({ fate, rows }) => (fate === 'merged' ? [] : rows.slice(0, ROWS_OF_EACH_FATE)));
  const shown = columns.slice(0, MOST_COLUMNS);
  const rows = [...new Set([...first, ...notable])].sort((a, b) => a - b);

  const account: TablePreview['account'] = [
    { ...usual, count: entries.reduce((rest, { count }) => rest - count, table.rowCount) },
    ...entries.map(({ fate, reason, count }) => ({ fate, reason, count })),
    { fate: 'left out', reason: 'above the header', count: table.sheet?.titleRows ?? 0 },
    { fate: 'left out', reason: 'blank', count: table.sheet?.blankRows ?? 0 },
  ];
  return {
    name: tableName(table),
    title: severalFiles ? tableName(table).replace(':', ': ') : (table.part ?? table.file),
    role: role === 'nodes' ? (side ?? role) : role,
    headerRow: table.sheet?.headerRow,
    rowCount: table.rowCount,
    columns: shown.map(({ column, field, basis }) => ({ name: column.name, field, basis })),
    hiddenColumns: columns.length - shown.length,
    rows: rows.map((row) => {
      const { fate, reason } = fates.get(row) ?? usual;
      const cells = shown.map(({ column }) =>
        column.cells[row] === undefined ? '' : String(column.cells[row]).slice(0, 120),
      );
      return { place: table.place(row), cells, fate, reason };
    }),
    account: account.filter(({ count }) => count > 0),
  };
}

function forDrawing(network: Network): Network | null {
  if (network.nodes.length > MOST_DRAWN) return null;
  const bare = <Item extends object>(item: Item): Item => ({ ...item, attributes: undefined });
  const placed = network.nodes.filter(({ lat, y }) => (lat ?? y) !== undefined);
  // With no link to put it beside another, a place of unknown position could only be drawn somewhere wrong.
  const nodes = (network.links.length === 0 && placed.length > 0 ? placed : network.nodes).map(bare);
  const arePlaced = placed.length === nodes.length;
  // Lanes from every site to every customer would only hide the places.
  if (arePlaced && network.links.length > MOST_LINKS_A_NODE * nodes.length) return { ...network, nodes, links: [] };
  return nodes.length + network.links.length > MOST_DRAWN
    ? null
    : { ...network, nodes, links: network.links.map(bare) };
}

export function toPreview(readings: readonly FileReading[], built: Built): ImportPreview {
  const { network, problems, warnings, gaps } = built;
  return {
    name: network.name,
    directed: network.directed,
    files: readings.map(({ file, format }) => ({ name: file, format })),
    summary: built.summary,
    decisions: built.decisions,
    isOnGlobe: isOnGlobe(network.nodes),
    layers: readings.find((reading) => reading.layers)?.layers,
    tables: built.tables
      .filter(({ table }) => !table.isDerived)
      .map((mapped) => previewTable(mapped, built, readings.length > 1)),
    nodeCount: network.nodes.length,
    linkCount: network.links.length,
    totalDemand: totalDemandOf(network),
    lacksSomeDemand: built.ledger.lacksSomeDemand,
    unit: built.unit && { name: built.unit.name, choices: unitsLike(built.unit) },
    problems,
    warnings,
    gaps,
    allZero:
      problems.length === 0 &&
      gaps.capacity?.count === 0 &&
      network.links.length > 0 &&
      network.links.every((link) => link.capacity === 0),
    network: forDrawing(network),
  };
}
