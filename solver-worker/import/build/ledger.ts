import type { AccountEntry, RowFate } from '../../../shared/import/preview';
import { counted } from '../../../shared/format';
import type { Notice, ImportFault, FaultKind } from '../../../shared/import/notice';
import type { Field } from '../../../shared/import/options';
import { tableName, whereIs, type RawTable } from '../table';

const ROWS_KEPT = 100;
const EXAMPLES = 3;

/** What is wrong with a row, before the ledger says where. */
export interface Fault {
  kind: FaultKind;
  cause: string;
  flag?: string;
}

/** Accounts for every row, and gathers problems without letting a million of one kind bury the rest. */
export class Ledger {
  readonly warnings: Notice[] = [];
  private readonly groups = new Map<string, { table: RawTable; examples: ImportFault[]; count: number }>();
  private readonly faultyTopics = new Set<string>();
  private readonly general: ImportFault[] = [];
  private readonly accounts = new Map<RawTable, { recorded: Uint8Array; entries: Map<string, AccountEntry> }>();

  warn(message: string, flag?: string): void {
    this.warnings.push({ message, flag });
  }

  refuse(problem: ImportFault): void {
    this.general.push(problem);
  }

  /** `topic` keeps apart the faults of one kind, such as those of different columns. */
  report(table: RawTable, row: number, { kind, cause, flag }: Fault, topic: string = ''): void {
    const key = `${tableName(table)}\n${kind}\n${topic}`;
    const group = this.groups.get(key) ?? { table, examples: [], count: 0 };
    this.groups.set(key, group);
    this.faultyTopics.add(topic);
    if (group.count++ < EXAMPLES) group.examples.push({ kind, message: `${whereIs(table, row)}: ${cause}`, flag });
  }

  /** Whether values of these fields were given and refused. Nothing can then be said of their total or their absence. */
  hasFaultsIn(...fields: Field[]): boolean {
    return fields.some((field) => this.faultyTopics.has(field));
  }

  get lacksSomeDemand(): boolean {
    return this.hasFaultsIn('demand', 'netDemand', 'inflow');
  }

  /** A row keeps the first fate that it is given. Rows never recorded were simply read. */
  record(table: RawTable, row: number, fate: RowFate, reason: string): void {
    const account = this.accounts.get(table) ?? { recorded: new Uint8Array(table.rowCount), entries: new Map() };
    this.accounts.set(table, account);
    if (account.recorded[row]) return;
    account.recorded[row] = 1;
    const entry = account.entries.get(fate + reason) ?? { fate, reason, count: 0, rows: [] };
    account.entries.set(fate + reason, entry);
    if (entry.count++ < ROWS_KEPT) entry.rows.push(row);
  }

  accountOf(table: RawTable): AccountEntry[] {
    return [...(this.accounts.get(table)?.entries.values() ?? [])];
  }

  /** No row vanishes or is mended without a word. */
  warnOfChangedRows(): void {
    for (const [table, { entries }] of this.accounts) {
      for (const { fate, reason, count, rows } of entries.values()) {
        if (fate === 'merged' || fate === 'problem') continue;
        const places = rows.slice(0, EXAMPLES).map((row) => table.place(row));
        if (count > EXAMPLES) places.push('...');
        this.warn(`${whereIs(table)}: ${counted(count, 'row')} ${fate}: ${reason} (${places.join(', ')}).`);
      }
    }
  }

  /** Of a group, only the last line names the flag. */
  get problems(): ImportFault[] {
    const grouped = [...this.groups.values()].flatMap(({ table, examples, count }) => {
      const rest = `${whereIs(table)}: and ${counted(count - EXAMPLES, 'more row')} like these.`;
      const lines = count > EXAMPLES ? [...examples, { ...examples[0], message: rest }] : examples;
      return lines.map((line, at) => (at === lines.length - 1 ? line : { ...line, flag: undefined }));
    });
    return [...grouped, ...this.general];
  }
}
