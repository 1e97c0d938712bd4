/** Copying networks, scenarios and runs from one project into another. Rows are copied whole, under new ids. */
import type { Database } from 'better-sqlite3';
import type { MergeChoice, OtherProject } from '../shared/merge';
import { NAME_LIMIT, unusedName } from '../shared/names';
import type { NetworkInfo, RunSummary, Scenario } from '../shared/project';
import type { Row, RowWriter } from './history';
import type { ProjectReader } from './project-reader';
import { fingerprint } from './run-digest';
import { prepared } from './sqlite';

/** `db` and `rows` write to the project `into`, inside one transaction. */
export interface Transfer {
  from: ProjectReader;
  into: ProjectReader;
  db: Database;
  rows: RowWriter;
}

const LONGEST_ORIGIN = 60;

const scenariosOf = (project: ProjectReader, network: NetworkInfo): Scenario[] =>
  project.scenarios().filter(({ networkId }) => networkId === network.id);

/** Of several with the same data, the one with the same name. */
function networkWithSameData(network: NetworkInfo, among: readonly NetworkInfo[]): NetworkInfo | undefined {
  const edits = JSON.stringify(network.edits);
  const same = among.filter((other) => other.snapshot === network.snapshot && JSON.stringify(other.edits) === edits);
  return same.find(({ name }) => name === network.name) ?? same[0];
}

/** Also finds the copy that an earlier merge told apart as "Growth (origin)". Notes do not count. */
function sameScenario(scenario: Scenario, among: readonly Scenario[]): Scenario | undefined {
  const meaning = ({ rules }: Scenario): string => fingerprint({ snapshot: '', edits: [], rules });
  const namesakes = among.filter(({ name }) => name === scenario.name || name.startsWith(`${scenario.name} (`));
  return namesakes.find((other) => meaning(other) === meaning(scenario));
}

const runIdentity = ({ createdAt, algorithm, parameters, figures }: RunSummary): string =>
  JSON.stringify([createdAt, algorithm, parameters, figures]);

/** "North", or "North (origin)" if that name is taken. */
function toldApart(name: string, origin: string, named: readonly { name: string }[]): string {
  if (!named.some((other) => other.name === name)) return name;
  const suffix = ` (${origin.slice(0, LONGEST_ORIGIN)})`;
  return unusedName(name.slice(0, NAME_LIMIT - suffix.length) + suffix, named);
}

export function describeOther(other: ProjectReader, open: ProjectReader): OtherProject {
  const runs = other.runs();
  const networks = other.networks().map((network) => {
    const twin = networkWithSameData(network, open.networks());
    const here = twin ? scenariosOf(open, twin) : [];
    const scenarios = scenariosOf(other, network).map((scenario) => ({
      id: scenario.id,
      name: scenario.name,
      ruleCount: scenario.rules.length,
      runs: runs.filter(({ scenarioId }) => scenarioId === scenario.id),
      alreadyHere: sameScenario(scenario, here) !== undefined,
    }));
    const { id, name, snapshot } = network;
    return { id, name, nodeCount: other.nodeCount(snapshot), sameDataAs: twin?.name ?? null, scenarios };
  });
  return { name: other.name(), networks };
}

export function everythingIn(project: ProjectReader, joinSame: boolean): MergeChoice {
  const ids = (items: readonly { id: number }[]): number[] => items.map(({ id }) => id);
  return {
    networkIds: ids(project.networks()),
    scenarioIds: ids(project.scenarios()),
    runIds: ids(project.runs()),
    joinSame,
  };
}

function copySnapshot({ from, into, db }: Transfer, hash: string): void {
  if (into.snapshotHashes().includes(hash)) return;
  const insertSnapshot = prepared(db, 'INSERT INTO snapshot (hash, node_count, bytes) VALUES (?, ?, ?)');
  insertSnapshot.run(hash, from.nodeCount(hash), from.snapshotBytes(hash));
  const layout = from.layout(hash);
  if (layout) prepared(db, 'INSERT INTO layout (snapshot, bytes) VALUES (?, ?)').run(hash, layout);
}

/** Returns the copy's id. */
function insertCopy({ rows }: Transfer, table: string, original: Row, changes: Row): number {
  const copy = { ...original, ...changes };
  delete copy.id;
  return rows.insert(table, copy);
}

function copyRow(transfer: Transfer, table: 'network' | 'scenario' | 'run', id: number, changes: Row): number {
  const [original] = transfer.from.rowsWhere(table, 'id', id);
  // An out-of-date run may be all that still uses an earlier import of its network.
  if (table !== 'scenario') copySnapshot(transfer, original.snapshot as string);
  return insertCopy(transfer, table, original, changes);
}

function copyScenario(transfer: Transfer, scenario: Scenario, network: NetworkInfo, origin: string): number {
  const name = toldApart(scenario.name, origin, scenariosOf(transfer.into, network));
  const id = copyRow(transfer, 'scenario', scenario.id, { name, network_id: network.id });
  for (const row of transfer.from.rowsWhere('inapplicable', 'scenario_id', scenario.id)) {
    insertCopy(transfer, 'inapplicable', row, { scenario_id: id });
  }
  return id;
}

/** `origin` is the word for the other project that tells clashing names apart. */
export function copyChosen(transfer: Transfer, choice: MergeChoice, origin: string): void {
  const { from, into } = transfer;
  const joinable = choice.joinSame ? into.networks() : [];
  const runsHere = into.runs();
  /** From a scenario's id there to its id here. */
  const scenarioIds = new Map<number, number>();

  for (const network of from.networks().filter(({ id }) => choice.networkIds.includes(id))) {
    const twin = networkWithSameData(network, joinable);
    const name = toldApart(network.name, origin, into.networks());
    const home = twin ?? into.network(copyRow(transfer, 'network', network.id, { name }));
    const scenariosHere = scenariosOf(into, home);
    scenariosOf(from, network).forEach((scenario, position) => {
      const isNeededBase = position === 0 && !twin;
      if (!isNeededBase && !choice.scenarioIds.includes(scenario.id)) return;
      const same = sameScenario(scenario, scenariosHere);
      scenarioIds.set(scenario.id, same?.id ?? copyScenario(transfer, scenario, home, origin));
    });
  }

  const known = new Set(runsHere.map((run) => `${run.scenarioId} ${runIdentity(run)}`));
  const chosenRuns = new Set(choice.runIds);
  for (const run of from.runs()) {
    const scenarioId = scenarioIds.get(run.scenarioId);
    if (scenarioId === undefined || !chosenRuns.has(run.id) || known.has(`${scenarioId} ${runIdentity(run)}`)) continue;
    copyRow(transfer, 'run', run.id, { scenario_id: scenarioId });
  }
}
