import type { Database } from 'better-sqlite3';
import type { NetworkEdit } from '../shared/model/edits';
import type {
  Displacement,
  Inapplicable,
  ModelInputs,
  NetworkInfo,
  ProjectContents,
  Scenario,
  ScenarioRules,
  SolverChoice,
} from '../shared/project';
import { createDatabase, openDatabase, type Connection } from './connection';
import { FileWatch } from './file-watch';
import { History, RowWriter, type Dependants, type Row } from './history';
import { ProjectReader } from './project-reader';
import type { StoredRun } from './rows';
import { connect, prepared } from './sqlite';
import { DISPLACED, refusal } from './storage-error';
import type { MergeChoice } from '../shared/merge';
import { copyChosen } from './merge';

/** An imported network, already checked and encoded. */
export interface NewNetwork {
  name: string;
  bytes: Uint8Array;
  hash: string;
  nodeCount: number;
  /** Made with it, besides Base. */
  scenarios?: Pick<Scenario, 'name' | 'rules'>[];
}

export type NewRun = Omit<StoredRun, 'id' | 'createdAt'>;

const dependants: Dependants = {
  network: [{ table: 'scenario', column: 'network_id' }],
  scenario: [
    { table: 'run', column: 'scenario_id' },
    { table: 'inapplicable', column: 'scenario_id' },
  ],
};

/** Undo may bring back what used a snapshot, so this waits until the history is gone. */
function dropUnusedSnapshots(db: Database): void {
  db.exec('DELETE FROM snapshot WHERE hash NOT IN (SELECT snapshot FROM network UNION SELECT snapshot FROM run)');
}

/** A project open for writing. Each change is one transaction, on disk when the method returns. */
export class ProjectStore extends ProjectReader {
  private readonly history: History;
  private changed = false;
  private watch: FileWatch | null = null;
  private displacedBy: Displacement | null = null;
  /** Hears, once, that the file is no longer this project. */
  onDisplaced?: () => void;

  private constructor(connection: Connection, file: string) {
    super(connection, file);
    this.history = new History(this.db, dependants);
  }

  static open(file: string): ProjectStore {
    const store = new ProjectStore(openDatabase(file, 'write'), file);
    store.watch = new FileWatch(store.db, file);
    return store;
  }

  /** Writes and closes a new project of one network, named after it. */
  static create(file: string, network: NewNetwork): void {
    const store = new ProjectStore(createDatabase(file), file);
    try {
      store.history.record(null, (rows) => {
        rows.insert('project', { id: 1, name: network.name });
        store.insertNetwork(rows, network);
      });
    } finally {
      store.close();
    }
  }

  /** Writes and closes a new project that holds only what `fill` puts in it. */
  static createFilled(file: string, name: string, fill: (store: ProjectStore) => void): void {
    const store = new ProjectStore(createDatabase(file), file);
    try {
      store.history.record(null, (rows) => rows.insert('project', { id: 1, name }));
      fill(store);
    } finally {
      store.close();
    }
  }

  override close(): void {
    try {
      if (this.changed) this.write(() => dropUnusedSnapshots(this.db));
    } catch {
      // Tidying only: it is tried again after the next change.
    }
    this.watch?.close();
    super.close();
  }

  /**
   * Looks at the file, as every read and write does. Once it has been replaced or has gone, it is let go and never
   * written again; the project as it last stood can still be read and copied.
   */
  displacement(): Displacement | null {
    const { watch } = this;
    if (this.displacedBy || !watch || !this.db.open || this.db.inTransaction) return this.displacedBy;
    this.displacedBy = super.guarded(() => watch.check());
    if (this.displacedBy) {
      super.close();
      this.db = watch.mirror?.db ?? this.db;
      this.onDisplaced?.();
    }
    return this.displacedBy;
  }

  /** Whether closing would lose the project as it last stood. A file that cannot be looked at is taken to be there. */
  holdsOnlyCopy(): boolean {
    try {
      return this.displacement() !== null && this.db.open;
    } catch {
      return false;
    }
  }

  state(): ProjectContents {
    const [networks, scenarios] = [this.networks(), this.scenarios()];
    const runs = this.runs(networks, scenarios);
    const inapplicable = this.inapplicable();
    return {
      name: this.name(),
      location: this.file,
      networks,
      scenarios,
      runs,
      inapplicable,
      solver: this.solverChoice(),
      ...this.history.labels,
    };
  }

  async copyTo(file: string): Promise<void> {
    if (this.displacement() && !this.db.open) throw refusal(this.file, 'there was no room to keep your version of it');
    await this.db.backup(file);
    const copy = connect(file);
    try {
      dropUnusedSnapshots(copy);
    } finally {
      copy.close();
    }
  }

  undo(): void {
    this.write(() => this.history.undo());
  }

  redo(): void {
    this.write(() => this.history.redo());
  }

  rename(name: string): void {
    this.change('Rename project', (rows) => rows.update('project', 1, { name }));
  }

  /** It takes the place of the blank network of a new project, if nothing has been done with that. */
  addNetwork(network: NewNetwork): void {
    const blank = this.blankNetwork();
    this.change(`Import ${network.name}`, (rows) => {
      if (blank) rows.delete('network', blank.id);
      this.insertNetwork(rows, network);
    });
  }

  /** Its scenarios and runs stay. Corrections were made to the old data, and go with it unless they are given again. */
  replaceNetwork(id: number, network: NewNetwork, edits: NetworkEdit[] = [], scenarios: ScenarioRules[] = []): void {
    this.change(`Import ${this.network(id).name} again`, (rows) => {
      rows.update('network', id, { snapshot: this.insertSnapshot(network), edits: JSON.stringify(edits) });
      this.writeRules(rows, scenarios);
      this.writeOwnScenarios(rows, id, network);
    });
  }

  /** For a snapshot that was made from the network with its corrections. */
  setSnapshot(id: number, label: string, network: NewNetwork): void {
    this.change(label, (rows) =>
      rows.update('network', this.network(id).id, { snapshot: this.insertSnapshot(network), edits: '[]' }),
    );
  }

  setEdits(id: number, label: string, edits: NetworkEdit[], scenarios: ScenarioRules[] = []): void {
    this.change(label, (rows) => {
      rows.update('network', this.network(id).id, { edits: JSON.stringify(edits) });
      this.writeRules(rows, scenarios);
    });
  }

  renameNetwork(id: number, name: string): void {
    this.change('Rename network', (rows) => rows.update('network', this.network(id).id, { name }));
  }

  setBaseline(id: number, sites: string[] | null): void {
    const label = sites ? 'Mark today’s sites' : 'Forget today’s sites';
    this.change(label, (rows) => rows.update('network', this.network(id).id, { baseline: JSON.stringify(sites) }));
  }

  /** A setting, and so no step of Undo. */
  chooseSolver({ algorithm, parameters }: SolverChoice): void {
    const row = { id: 1, algorithm, parameters: JSON.stringify(parameters) };
    this.change(null, (rows) => rows.restore({ table: 'solver_choice', id: 1, row }));
  }

  deleteNetwork(id: number): void {
    this.change(`Delete ${this.network(id).name}`, (rows) => rows.delete('network', id));
  }

  addScenario(scenario: Omit<Scenario, 'id'>): void {
    this.network(scenario.networkId);
    this.change(`Add ${scenario.name}`, (rows) => rows.insert('scenario', scenarioColumns(scenario)));
  }

  updateScenario(scenario: Scenario, label: string): void {
    this.change(label, (rows) => rows.update('scenario', scenario.id, scenarioColumns(scenario)));
  }

  deleteScenario(id: number): void {
    this.change(`Delete ${this.scenario(id).name}`, (rows) => rows.delete('scenario', id));
  }

  /** A null `label` keeps the run out of Undo, which then still means the planner's last edit. */
  addRun(run: NewRun, label: string | null): number {
    return this.change(label, (rows) => this.insertRun(rows, run));
  }

  /** As `addRun`, but a run that ends after the file was displaced joins the version that can still be copied. */
  keepRun(run: NewRun): number {
    if (!this.displacement()) return this.addRun(run, null);
    return this.guarded(() => this.db.transaction(() => this.insertRun(new RowWriter(this.db, dependants), run))());
  }

  /** Like a run, it is no step of Undo. It replaces what was last noted of the algorithm in that scenario. */
  noteInapplicable({ scenarioId, algorithm, reason }: Inapplicable, { snapshot, edits, rules }: ModelInputs): void {
    const noted = this.rowsWhere('inapplicable', 'scenario_id', this.scenario(scenarioId).id);
    const inputs = { snapshot, edits: JSON.stringify(edits), rules: JSON.stringify(rules) };
    this.change(null, (rows) => {
      for (const old of noted) if (old.algorithm === algorithm) rows.delete('inapplicable', old.id as number);
      rows.insert('inapplicable', { scenario_id: scenarioId, algorithm, reason, ...inputs });
    });
  }

  /** One step of Undo, however much comes. It takes the place of a new project's blank network, as an import does. */
  addFrom(other: ProjectReader, choice: MergeChoice, origin: string): void {
    const blank = this.blankNetwork();
    this.change(`Add from ${origin}`, (rows) => {
      if (blank && choice.networkIds.length > 0) rows.delete('network', blank.id);
      copyChosen({ from: other, into: this, db: this.db, rows }, choice, origin);
    });
  }

  deleteRun(id: number): void {
    this.change('Delete run', (rows) => rows.delete('run', this.storedRun(id).id));
  }

  storeLayout(snapshot: string, bytes: Uint8Array): void {
    const sql = 'INSERT OR REPLACE INTO layout (snapshot, bytes) SELECT hash, ? FROM snapshot WHERE hash = ?';
    this.write(() => prepared(this.db, sql).run(bytes, snapshot));
  }

  protected override guarded<Value>(work: () => Value): Value {
    this.displacement();
    return super.guarded(work);
  }

  /** The one way to write to the file. */
  private write<Value>(work: () => Value): Value {
    const displacement = this.displacement();
    if (displacement) throw refusal(this.file, DISPLACED[displacement]);
    return super.guarded(() => {
      try {
        return work();
      } finally {
        this.watch?.noteOwnWrite();
      }
    });
  }

  private change<Value>(label: string | null, work: (rows: RowWriter) => Value): Value {
    const value = this.write(() => this.history.record(label, work));
    this.changed = true;
    return value;
  }

  private writeRules(rows: RowWriter, scenarios: ScenarioRules[]): void {
    for (const { scenarioId, rules } of scenarios) {
      rows.update('scenario', this.scenario(scenarioId).id, { rules: JSON.stringify(rules) });
    }
  }

  private blankNetwork(): NetworkInfo | undefined {
    const [scenario, another] = this.scenarios();
    if (!scenario || another || scenario.rules.length > 0 || scenario.note !== '') return undefined;
    const network = this.network(scenario.networkId);
    const untouched = network.edits.length === 0 && this.runs().length === 0;
    return untouched && this.nodeCount(network.snapshot) === 0 ? network : undefined;
  }

  /** Reading it back inside the transaction means that no run can be saved which would not open again. */
  private insertRun(rows: RowWriter, run: NewRun): number {
    this.scenario(run.scenarioId);
    return this.storedRun(rows.insert('run', runColumns(run))).id;
  }

  private insertSnapshot({ hash, nodeCount, bytes }: NewNetwork): string {
    const sql = 'INSERT INTO snapshot (hash, node_count, bytes) VALUES (?, ?, ?) ON CONFLICT DO NOTHING';
    prepared(this.db, sql).run(hash, nodeCount, bytes);
    return hash;
  }

  private insertNetwork(rows: RowWriter, network: NewNetwork): void {
    const networkId = rows.insert('network', {
      name: network.name,
      snapshot: this.insertSnapshot(network),
      edits: '[]',
    });
    rows.insert('scenario', scenarioColumns({ networkId, name: 'Base', note: '', rules: [] }));
    this.writeOwnScenarios(rows, networkId, network);
  }

  /** A scenario that an earlier import made keeps the planner's rules, and takes the new import's in place of the old. */
  private writeOwnScenarios(rows: RowWriter, networkId: number, { scenarios = [] }: NewNetwork): void {
    const existing = scenarios.length > 0 ? this.scenarios().filter((each) => each.networkId === networkId) : [];
    for (const { name, rules } of scenarios) {
      const old = existing.find((each) => each.name === name);
      const kept = old?.rules.filter(({ id }) => !rules.some((rule) => rule.id === id)) ?? [];
      if (old) this.writeRules(rows, [{ scenarioId: old.id, rules: [...rules, ...kept] }]);
      else rows.insert('scenario', scenarioColumns({ networkId, name, note: '', rules }));
    }
  }
}

function scenarioColumns({ networkId, name, note, rules }: Omit<Scenario, 'id'>): Row {
  return { network_id: networkId, name, note, rules: JSON.stringify(rules) };
}

function runColumns({ scenarioId, algorithm, name = '', parameters, inputs, outcome }: NewRun): Row {
  // The explanation is as large as the network, and only one screen wants it.
  const { explanation, ...figures } = { explanation: undefined, ...outcome };
  return {
    scenario_id: scenarioId,
    algorithm,
    name,
    parameters: JSON.stringify(parameters),
    created_at: new Date().toISOString(),
    snapshot: inputs.snapshot,
    edits: JSON.stringify(inputs.edits),
    rules: JSON.stringify(inputs.rules),
    outcome: JSON.stringify(figures),
    explanation: explanation ? JSON.stringify(explanation) : '',
  };
}
