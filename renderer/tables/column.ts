import type { NetworkEdit } from '../../shared/model/edits';
import type { AttributeValue } from '../../shared/model/network';
import type { Change } from '../../shared/scenario/rule';

/** What typing into a cell comes to: a rule of the scenario, a correction to the network, or a refusal. */
export type CellEdit = { change: Change } | { correction: NetworkEdit } | { error: string };

/** A row is known by its item's index in the network. */
export interface Column {
  label: string;
  /** In pixels, at the least. */
  width: number;
  numeric?: boolean;
  /** For sorting, filtering and copying. Infinity is unlimited. */
  value(item: number): AttributeValue | undefined;
  /** As shown, where that differs from the value as it is usually written. */
  text?(item: number): string;
  /** Absent where the column cannot be edited. */
  edit?(typed: string, item: number): CellEdit;
  choices?: readonly string[];
  /** Says what editing does. */
  help?: string;
  /** The value before the scenario's rules. */
  baseValue?(item: number): AttributeValue | undefined;
  /** A gauge behind the text. */
  bar?(item: number): { share: number; color: string };
}

export interface Table {
  kind: 'nodes' | 'links';
  columns: Column[];
  items: readonly number[];
  idOf(item: number): string;
}

export const MAKES_RULE = 'Editing a cell adds a rule to this scenario.';
export const CORRECTS_NETWORK = 'Editing a cell corrects the network, for every scenario.';
