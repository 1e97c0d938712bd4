import type { Database } from 'better-sqlite3';
import type { z } from 'zod';
import { HeadwaterError } from '../shared/errors';
import type {
  Inapplicable,
  ModelInputs,
  ModelRef,
  NetworkInfo,
  Run,
  RunSummary,
  Scenario,
  SolverChoice,
} from '../shared/project';
import { openDatabase, type Connection } from './connection';
import type { Row } from './history';
import { inapplicableRow, networkRow, projectRow, runRow, scenarioRow, solverChoiceRow, type StoredRun } from './rows';
import { digestRun, fingerprint, withStandings, type RunDigest } from './run-digest';
import { prepared } from './sqlite';
import { damaged, storageError } from './storage-error';

/** A Buffer's `slice` and `toJSON` differ from those of the Uint8Array that it passes for. */
const plainBytes = (blob: Buffer): Uint8Array => new Uint8Array(blob.buffer, blob.byteOffset, blob.byteLength);

/** The queries on a project file. */
export class ProjectReader {
  protected db: Database;
  private readonly digests = new Map<number, RunDigest>();

  protected constructor(
    private readonly connection: Connection,
    readonly file: string,
  ) {
    this.db = connection.db;
  }

  /** Never changes the file, and works while a window has it open. */
  static read(file: string): ProjectReader {
    return new ProjectReader(openDatabase(file, 'read'), file);
  }

  close(): void {
    this.connection.close();
  }

  name(): string {
    return this.parse(projectRow, this.select('SELECT name FROM project')[0]).name;
  }

  networks(): NetworkInfo[] {
    return this.select('SELECT * FROM network ORDER BY id').map((row) => this.parse(networkRow, row));
  }

  solverChoice(): SolverChoice | undefined {
    const [row] = this.select('SELECT * FROM solver_choice');
    return row ? this.parse(solverChoiceRow, row) : undefined;
  }

  scenarios(): Scenario[] {
    return this.select('SELECT * FROM scenario ORDER BY id').map((row) => this.parse(scenarioRow, row));
  }

  /** Pass the other two lists if they are at hand, to save reading them again. */
  runs(networks: NetworkInfo[] = this.networks(), scenarios: Scenario[] = this.scenarios()): RunSummary[] {
    const now = new Map<number, string>();
    for (const network of networks) {
      for (const { id, networkId, rules } of scenarios) {
        if (networkId === network.id) now.set(id, fingerprint({ ...network, rules }));
      }
    }
    const runs = this.select<{ id: number }>('SELECT id FROM run ORDER BY id').map(({ id }) => {
      const digest = this.digests.get(id) ?? digestRun(this.storedRun(id));
      this.digests.set(id, digest);
      return { ...digest.summary, outOfDate: digest.fingerprint !== now.get(digest.summary.scenarioId) };
    });
    return withStandings(runs);
  }

  /** Only what holds for the scenarios as they stand. */
  inapplicable(): Inapplicable[] {
    return this.select('SELECT * FROM inapplicable ORDER BY id').flatMap((row) => {
      const { scenario_id: scenarioId, algorithm, reason, ...seen } = this.parse(inapplicableRow, row);
      return fingerprint(seen) === fingerprint(this.inputs({ scenarioId })) ? { scenarioId, algorithm, reason } : [];
    });
  }

  /** JSON, not yet checked: it can be large, and is parsed by whoever shows it. Null if the run has none. */
  explanationText(runId: number): string | null {
    const [row] = this.select<{ explanation: string }>('SELECT explanation FROM run WHERE id = ?', runId);
    return row?.explanation || null;
  }

  /** As they are stored, for copying into another project. Names come from code, never from a user or a file. */
  rowsWhere(table: string, column: string, value: number): Row[] {
    return this.select<Row>(`SELECT * FROM ${table} WHERE ${column} = ? ORDER BY id`, value);
  }

  network(id: number): NetworkInfo {
    return this.find('network', networkRow, id);
  }

  scenario(id: number): Scenario {
    return this.find('scenario', scenarioRow, id);
  }

  run(id: number): Run {
    const run = this.storedRun(id);
    return { ...run, outOfDate: fingerprint(run.inputs) !== fingerprint(this.inputs({ scenarioId: run.scenarioId })) };
  }

  inputs(ref: ModelRef): ModelInputs {
    if ('runId' in ref) return this.storedRun(ref.runId).inputs;
    const { networkId, rules } = this.scenario(ref.scenarioId);
    const { snapshot, edits } = this.network(networkId);
    return { snapshot, edits, rules };
  }

  snapshotHashes(): string[] {
    return this.select<{ hash: string }>('SELECT hash FROM snapshot').map((row) => row.hash);
  }

  snapshotBytes(hash: string): Uint8Array {
    return plainBytes(this.snapshotColumn('bytes', hash));
  }

  nodeCount(hash: string): number {
    return this.snapshotColumn('node_count', hash);
  }

  layout(snapshot: string): Uint8Array | null {
    const [row] = this.select<{ bytes: Buffer }>('SELECT bytes FROM layout WHERE snapshot = ?', snapshot);
    return row ? plainBytes(row.bytes) : null;
  }

  protected storedRun(id: number): StoredRun {
    return this.find('run', runRow, id);
  }

  /** Runs `work`, putting a failure of the disk or the file in the planner's words. */
  protected guarded<Value>(work: () => Value): Value {
    if (!this.db.open) throw new HeadwaterError('cancelled', 'The project was closed.');
    try {
      return work();
    } catch (error) {
      throw storageError(error, this.file);
    }
  }

  private snapshotColumn<Value>(column: 'bytes' | 'node_count', hash: string): Value {
    const [row] = this.select<{ value: Value }>(`SELECT ${column} AS value FROM snapshot WHERE hash = ?`, hash);
    if (!row) throw new HeadwaterError('bad-input', 'That network is not in this project.');
    return row.value;
  }

  private find<Value>(table: 'network' | 'scenario' | 'run', schema: z.ZodType<Value>, id: number): Value {
    const [row] = this.select(`SELECT * FROM ${table} WHERE id = ?`, id);
    if (!row) throw new HeadwaterError('bad-input', `This project has no ${table} ${id}. It may have been deleted.`);
    return this.parse(schema, row);
  }

  private select<Row = unknown>(sql: string, ...values: unknown[]): Row[] {
    return this.guarded(() => prepared<Row>(this.db, sql).all(...values));
  }

  private parse<Value>(schema: z.ZodType<Value>, row: unknown): Value {
    try {
      return schema.parse(row);
    } catch {
      throw damaged(this.file);
    }
  }
}
