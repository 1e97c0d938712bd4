import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { FileHandle } from '../../shared/bridge';
import type { DecimalMark } from '../../shared/import/number';
import type { ModelRef } from '../../shared/project';
import type { Rule } from '../../shared/scenario/rule';
import type { Goal } from '../../shared/scenario/goals';

export interface NameRequest {
  title: string;
  action: string;
  name: string;
  /** The dialog also asks for a note when this is given. */
  note?: string;
  accept(name: string, note: string): unknown;
}

export type OpenDialog =
  | { kind: 'name'; request: NameRequest }
  /** `position` is that of the rule being edited; without it, `rule` is the starting point of a new one. */
  | { kind: 'rule'; rule?: Rule; position?: number }
  | { kind: 'import'; files: FileHandle[]; replaceNetworkId?: number }
  | { kind: 'export-network'; model: ModelRef; name: string }
  | { kind: 'export-report'; runIds: number[] }
  /** A project that was `dropped` may have been meant to be opened instead. */
  | { kind: 'add-from-project'; file: FileHandle; dropped: boolean }
  /** `goal` is one to suggest in place of the scenario's own. */
  | { kind: 'goal'; goal?: Goal }
  | { kind: 'units' }
  | { kind: 'make-lanes' }
  | { kind: 'baseline' }
  /** Gives the field to the links that lack it. */
  | { kind: 'fill-links'; field: 'length' | 'unitCost' }
  /** A pasted number that reads two ways. */
  | {
      kind: 'decimal-mark';
      doubtful: string;
      readings: Record<DecimalMark, number>;
      accept(mark: DecimalMark): unknown;
    }
  | { kind: 'shortcuts' };

/** One dialog at a time. */
export const useDialogsStore = defineStore('dialogs', () => {
  const current = shallowRef<OpenDialog | null>(null);
  /** Tells one opening from the next, so that no dialog inherits another's state. */
  const opening = shallowRef(0);

  function open(dialog: OpenDialog): void {
    current.value = dialog;
    opening.value++;
  }

  function close(): void {
    current.value = null;
  }

  const askName = (request: NameRequest): void => open({ kind: 'name', request });

  return { current, opening, open, close, askName };
});
