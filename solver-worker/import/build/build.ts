import type { ImportOptions } from '../../../shared/import/options';
import type { NetworkNode } from '../../../shared/model/network';
import { counted } from '../../../shared/format';
import { topicOf, type Decisions } from '../decisions';
import type { Meaning } from '../meaning/work-out';
import type { Address } from '../places/look-up';
import { whereIs, type Column, type RawTable } from '../table';
import type { Ledger } from './ledger';
import type { NumberStyle } from './number-style';

/** Amounts of demand for each node, by period. Demand that is for no period in particular is under undefined. */
export type Demands = Map<string | undefined, Map<NetworkNode, number[]>>;

/** What the steps of one build share. */
export interface Build extends Pick<Meaning, 'hasSides' | 'prefixes'> {
  options: ImportOptions;
  ledger: Ledger;
  decisions: Decisions;
  styles: Map<Column, NumberStyle>;
  nodes: Map<string, NetworkNode>;
  /** A place may be both. */
  sites: Set<NetworkNode>;
  customers: Set<NetworkNode>;
  /** Ids of the places that were left out, with why, so that the rows which name them go too. */
  absent: Map<string, string>;
  addresses: Map<NetworkNode, Address>;
  demands: Demands;
  /** Some table is in a format where a blank may be an oversight, and not the model's default. */
  hasFreeTables: boolean;
}

export function collectDemand({ demands }: Build, node: NetworkNode, amount: number, period: string | undefined): void {
  const amounts = demands.get(period) ?? new Map<NetworkNode, number[]>();
  demands.set(period, amounts);
  if (!amounts.get(node)?.push(amount)) amounts.set(node, [amount]);
}

export function tellOfAddedRows(table: RawTable, count: number, { decisions }: Build): void {
  if (count === 0) return;
  const evidence = `${whereIs(table)}: ${counted(count, 'row is', 'rows are')} for the same place as an earlier one.`;
  decisions.tell({ topic: topicOf('added-up', table), text: 'The rows for one place were added up.', evidence });
}
