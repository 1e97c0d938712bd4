import { computed, onMounted, ref, watch, type Ref } from 'vue';
import { useSelectionStore } from '../stores/selection';
import type { CellRange, GridTable } from './column';

export const HEADER = -1;

export interface Cursor {
  /** Position among the rows on show, or `HEADER`. It stays with its item when they are sorted or edited. */
  row: Readonly<Ref<number>>;
  id: Readonly<Ref<string | null>>;
  column: Ref<number>;
  selectedIds: Readonly<Ref<Set<string>>>;
  /** The selected rows, by the columns from where the selection began to the current one. Null on the header. */
  range: Readonly<Ref<CellRange | null>>;
  /** Moves there, within bounds, and selects: that cell, the range up to it, that row as well, or the same rows. */
  moveTo(row: number, column: number, how?: 'only' | 'range' | 'toggle' | 'keep'): void;
  /** Takes in every row, every column, or both. */
  extend(over: { rows: boolean; columns: boolean }): void;
}

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** The current cell of a grid, tied both ways to the selection on the map. `show` scrolls to a row. */
export function useCursor(
  table: () => GridTable,
  rows: Readonly<Ref<readonly number[]>>,
  show: (row: number) => void,
): Cursor {
  const selection = useSelectionStore();
  const selectedIds = computed(() => new Set(selection.selected[table().kind]));
  const currentId = ref<string | null>(null);
  const column = ref(0);
  const anchorColumn = ref(0);
  const allColumns = ref(false);
  let anchorId: string | null = null;
  let ownSelection = selection.selected;

  const idAt = (position: number): string => table().idOf(rows.value[position]);
  const rowOf = (id: string | null): number =>
    id === null ? HEADER : rows.value.findIndex((item) => table().idOf(item) === id);
  const row = computed(() => rowOf(currentId.value));

  const range = computed((): CellRange | null => {
    if (row.value === HEADER) return null;
    const { idOf, columns } = table();
    const isSelected = (item: number): boolean => selectedIds.value.has(idOf(item));
    const current = rows.value[row.value];
    const ends = allColumns.value ? [0, columns.length - 1] : [anchorColumn.value, column.value];
    const items = isSelected(current) && selectedIds.value.size > 1 ? rows.value.filter(isSelected) : [current];
    return { items, first: Math.min(...ends), last: Math.max(...ends) };
  });

  function selectRows(first: number, last: number): void {
    selection.select({ [table().kind]: rows.value.slice(first, last + 1).map(table().idOf) });
    ownSelection = selection.selected;
  }

  function moveTo(wantedRow: number, wantedColumn: number, how = 'only'): void {
    const to = clamp(wantedRow, HEADER, rows.value.length - 1);
    column.value = clamp(wantedColumn, 0, table().columns.length - 1);
    currentId.value = to === HEADER ? null : idAt(to);
    allColumns.value = false;
    if (how !== 'range') anchorColumn.value = column.value;
    show(to);
    if (to === HEADER || how === 'keep') return;
    const anchor = how === 'range' ? rowOf(anchorId) : HEADER;
    if (anchor !== HEADER) return selectRows(Math.min(anchor, to), Math.max(anchor, to));
    anchorId = currentId.value;
    if (how === 'toggle') {
      selection.toggle(table().kind, idAt(to));
      ownSelection = selection.selected;
    } else if (selectedIds.value.size !== 1 || !selectedIds.value.has(idAt(to))) {
      selectRows(to, to);
      selection.reveal(selection.selected);
    }
  }

  function extend(over: { rows: boolean; columns: boolean }): void {
    if (row.value === HEADER) moveTo(0, column.value, 'keep');
    if (over.rows) selectRows(0, rows.value.length - 1);
    if (over.columns) allColumns.value = true;
  }

  function followSelection(): void {
    const first = rows.value.findIndex((item) => selectedIds.value.has(table().idOf(item)));
    if (first < 0) return;
    anchorId = currentId.value = idAt(first);
    anchorColumn.value = column.value;
    show(first);
  }
  watch(
    () => selection.selected,
    (selected) => selected === ownSelection || followSelection(),
  );
  onMounted(followSelection);

  return { row, id: currentId, column, selectedIds, range, moveTo, extend };
}
