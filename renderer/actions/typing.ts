/**
 * Chromium keeps one history of typing for the whole page, and would undo it wherever the focus is. So Undo is left to
 * it only for what has been typed in a field since that field took the focus.
 */
import type { Direction } from '../stores/by-hand';

const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=range])';

let visit: { field: HTMLInputElement; textAtFocus: string; typed: boolean; undone: number } | null = null;

export function watchTyping(): void {
  document.addEventListener('focusin', ({ target }) => {
    const field = target as HTMLInputElement;
    visit = field.matches(TEXT_FIELD) ? { field, textAtFocus: field.value, typed: false, undone: 0 } : null;
  });
  document.addEventListener('input', (event) => {
    if (!visit || event.target !== visit.field || (event as InputEvent).inputType?.startsWith('history')) return;
    visit.typed = true;
    visit.undone = 0;
  });
}

/** False if the field that has the focus has no typing to undo or redo. */
export function stepTyping(direction: Direction): boolean {
  if (!visit || visit.field !== document.activeElement) return false;
  const { field, textAtFocus, typed, undone } = visit;
  if (direction === 'undo' ? !typed || field.value === textAtFocus : undone === 0) return false;
  visit.undone += direction === 'undo' ? 1 : -1;
  document.execCommand(direction);
  return true;
}
