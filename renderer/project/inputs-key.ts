/** Texts that are equal where inputs give the same network. The parts of a large paste are written out only once. */
import type { NetworkEdit } from '../../shared/model/edits';
import type { ModelInputs } from '../../shared/project';
import type { Rule } from '../../shared/scenario/rule';

const texts = new WeakMap<object, string>();

function remembered(value: object, write: () => string = () => JSON.stringify(value)): string {
  if (!texts.has(value)) texts.set(value, write());
  return texts.get(value)!;
}

export const editsKey = (edits: readonly NetworkEdit[]): string =>
  remembered(edits, () => edits.map((edit) => remembered(edit)).join());

export const rulesKey = (rules: readonly Rule[]): string =>
  rules.map(({ select, change, enabled }) => remembered(select) + remembered(change) + enabled).join();

export const inputsKey = (inputs: ModelInputs | null | undefined): string =>
  inputs ? `${inputs.snapshot} ${editsKey(inputs.edits)} ${rulesKey(inputs.rules)}` : '';
