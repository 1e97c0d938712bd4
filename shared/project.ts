import type { ParameterValues } from './algorithms/algorithm';
import type { NetworkEdit } from './model/edits';
import type { Infeasible, Outcome, Result } from './result';
import type { Rule } from './scenario/rule';
import type { Standing } from './verdict';

/** What a computation sees: an imported network, the corrections made to it since, and a scenario's rules. */
export interface ModelInputs {
  /** Content hash of the imported network, which is stored once and never changes. */
  snapshot: string;
  edits: NetworkEdit[];
  rules: Rule[];
}

/** A scenario as it stands now, or the inputs that a run saw. */
export type ModelRef = { scenarioId: number } | { runId: number };

export interface NetworkInfo {
  id: number;
  name: string;
  snapshot: string;
  edits: NetworkEdit[];
  /** Ids of today's sites, which plans are measured against. It changes no answer. */
  baseline?: string[];
}

/** What Solve runs in this project. */
export interface SolverChoice {
  algorithm: string;
  /** By name, so that a time limit or a seed holds for every algorithm that takes one. */
  parameters: ParameterValues;
}

export interface Scenario {
  id: number;
  networkId: number;
  name: string;
  note: string;
  rules: Rule[];
}

/** A scenario's whole list of rules, to be saved in one step with a change to its network. */
export interface ScenarioRules {
  scenarioId: number;
  rules: Rule[];
}

interface RunHeader {
  id: number;
  scenarioId: number;
  algorithm: string;
  /** Only on a placement kept from somewhere else: what it is, such as "Tree embedding, repaired". */
  name?: string;
  /** Every parameter the algorithm declares, the seed included. */
  parameters: ParameterValues;
  /** ISO 8601. */
  createdAt: string;
  /** Its scenario or network has changed since, in more than positions, labels and notes. */
  outOfDate: boolean;
}

export type ResultFigures = Pick<
  Result,
  | 'cost'
  | 'stretch'
  | 'lowerBound'
  | 'optimal'
  | 'gap'
  | 'seconds'
  | 'guarantee'
  | 'doubtful'
  | 'fits'
  | 'violations'
  | 'costs'
  | 'unmetDemand'
  | 'service'
> & {
  siteCount: number;
  repairedCost?: number;
};

/** Small whatever the network's size, so that the whole list can be sent after every edit. */
export interface RunSummary extends RunHeader {
  /** Against `bound`: the highest that it, or any run on the scenario as it now stands, has proven for its inputs. */
  standing: Standing & { bound: number };
  figures: ResultFigures | Omit<Infeasible, 'regions' | 'outOfReach'>;
}

export interface Run extends RunHeader {
  inputs: ModelInputs;
  outcome: Outcome;
}

/** An algorithm that was found not to apply to a scenario as it now stands. */
export interface Inapplicable {
  scenarioId: number;
  algorithm: string;
  reason: string;
}

/** What became of an open project's file: another program changed it, or moved or deleted it. */
export type Displacement = 'replaced' | 'gone';

export interface ProjectContents {
  name: string;
  /** Where the file is, for display only. */
  location: string;
  networks: NetworkInfo[];
  scenarios: Scenario[];
  runs: RunSummary[];
  inapplicable: Inapplicable[];
  /** Absent until the planner chooses. */
  solver?: SolverChoice;
  /** What Undo and Redo would do; null when there is nothing. */
  undo: string | null;
  redo: string | null;
}

export interface ProjectState extends ProjectContents {
  /** Rises with every change. A reply and an event can pass each other, and the higher number is the later state. */
  revision: number;
  /** Rises whenever a file is opened, even the same one again: row ids may then mean other things. */
  opening: number;
  /** No edit can be saved until the planner has chosen between the file and the version shown. */
  displaced?: Displacement;
}

export interface RecentProject {
  key: string;
  name: string;
  location: string;
  openedAt: string;
}

export interface ExampleInfo {
  id: string;
  name: string;
  description: string;
  nodeCount: number;
  linkCount: number;
}
