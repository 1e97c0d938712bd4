import type { NetworkEdit } from '../../shared/model/edits';
import type { Units } from '../../shared/model/units';

export type UnitsDraft = Required<Units>;

export function unitsDraftOf({ amount = '', money = '', distance = '', period = '' }: Units = {}): UnitsDraft {
  return { amount, money, distance, period };
}

/** Blank fields are left out. */
export const unitsOf = (draft: UnitsDraft): Units =>
  Object.fromEntries(Object.entries(draft).flatMap(([kind, name]) => (name.trim() ? [[kind, name.trim()]] : [])));

/** None if the form leaves the units as they were. */
export function unitsEdits(draft: UnitsDraft, before: Units | undefined): NetworkEdit[] {
  const units = unitsOf(draft);
  const same = JSON.stringify(unitsDraftOf(units)) === JSON.stringify(unitsDraftOf(before));
  return same ? [] : [{ kind: 'set-units', units }];
}
