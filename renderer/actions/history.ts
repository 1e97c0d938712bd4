/** Undo and Redo: of typing in a field, of a click by hand, or of an edit to the project. */
import { call } from '../api';
import { useByHandStore, type Direction } from '../stores/by-hand';
import { useProjectStore } from '../stores/project';
import { toast } from '../ui/toasts';
import { stepTyping } from './typing';

const announceStep = (direction: Direction, step: string): void =>
  toast(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${step}`, { topic: 'history' });

async function stepProject(direction: Direction): Promise<void> {
  const project = useProjectStore();
  let step: string | null = null;
  const changed = await project.change(async () => {
    const before = project.state;
    step = before?.[direction] ?? null;
    return before && !step ? before : call(`project:${direction}`, {});
  });
  if (changed && step) announceStep(direction, step);
}

/** What Undo or Redo would do; null when there is nothing. */
export function nextStep(direction: Direction): string | null {
  const byHand = useByHandStore().next(direction);
  return byHand === 'project' ? (useProjectStore().state?.[direction] ?? null) : (byHand?.label ?? null);
}

export async function stepHistory(direction: Direction): Promise<void> {
  const byHand = useByHandStore();
  // A key that is held down asks again before the last step has landed.
  await useProjectStore().settled();
  const step = byHand.next(direction);
  if (step === 'project') return stepProject(direction);
  if (!step)
    return toast(`Nothing to ${direction} by hand. Leave it to reach your earlier edits.`, { topic: 'history' });
  byHand.step(direction);
  announceStep(direction, step.label);
}

/** The shortcut and the menu. Behind a dialog the project stays as it is. */
export function undoOrRedo(direction: Direction): void {
  if (stepTyping(direction) || document.querySelector('.dialog')) return;
  if (useProjectStore().state) void stepHistory(direction);
}

/** Says what the last edit did, with a button to take it back. */
export function announceChange(message: string): void {
  const project = useProjectStore();
  const step = project.state?.undo;
  const undo = (): void => {
    if (project.state?.undo === step) void stepProject('undo');
    else toast('There have been changes since. Use Undo in the top bar to go back through them.');
  };
  toast(message.trim(), { topic: 'history', action: { label: 'Undo', run: undo } });
}

/** Deleting never asks first, because it can be undone. */
export const announceDeletion = (what: string): void => announceChange(`Deleted ${what}`);
