/**
 * A large paste stays in a list of corrections or rules for good, and later edits only add a little after it. So the
 * list is split into its bulk, which is sent as one text and applied once, and the rest.
 */
import type { NetworkEdit } from '../model/edits';
import { appendEdits } from '../model/values';
import type { Rule } from './rule';

type Step = NetworkEdit | Rule;

/** Fewer cells than this cost nothing to send and apply again. */
const BULKY = 500;

export function cellCount(step: Step): number {
  const change = 'change' in step ? step.change : step;
  if ('columns' in change) return change.columns.reduce((count, { ids }) => count + ids.length, 0);
  return 'select' in step && step.select.kind === 'ids' ? Math.max(1, step.select.ids.length) : 1;
}

/** The bulk stays the same while steps are added, until they are bulky in their turn. */
export function splitBulk<Listed extends Step>(steps: readonly Listed[]): { bulk: Listed[]; rest: Listed[] } {
  let end = 0;
  let cells = 0;
  steps.forEach((step, position) => {
    cells += cellCount(step);
    if (cells < BULKY) return;
    end = position + 1;
    cells = 0;
  });
  return { bulk: steps.slice(0, end), rest: steps.slice(end) };
}

/** As `appendEdits`, but a few values are not joined to the bulk. The next large paste gathers them all. */
export function appendAfterBulk(existing: readonly NetworkEdit[], added: readonly NetworkEdit[]): NetworkEdit[] {
  if (splitBulk(added).bulk.length > 0) return appendEdits([], [...existing, ...added]);
  const { bulk, rest } = splitBulk(existing);
  return [...bulk, ...appendEdits(rest, added)];
}
