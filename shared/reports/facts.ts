import type { Analyses } from '../analyses/types';
import type { Lister } from '../lists';
import type { Layout, Routing } from '../map-view';
import type { Network } from '../model/network';
import type { Objective } from '../objective';
import type { Outcome, PlacementCheck } from '../result';
import { boundOf } from '../verdict';
import type { ParameterValues } from '../algorithms/algorithm';

export interface RunFacts {
  /** Absent when it was solved for this report. */
  stored?: { id: number; createdAt: string };
  algorithm: string;
  parameters: ParameterValues;
  /** Of a stored run, for `readExplanation`. A run solved for the report has it in its outcome. */
  explanationText?: string;
  algorithmLabel: string;
  /** Each parameter in words, such as "Time limit 10 s". */
  settings: string[];
  outcome: Outcome;
}

export interface RuleFacts {
  text: string;
  note: string;
  enabled: boolean;
  touched: number;
}

/** One set of inputs, with the runs that were computed on it. */
export interface ScenarioFacts {
  name: string;
  note: string;
  networkName: string;
  /** The scenario or its network has changed since these runs. */
  outOfDate: boolean;
  /** Content hash of the imported network, and the number of corrections made to it. */
  snapshot: string;
  editCount: number;
  rules: RuleFacts[];
  /** With the corrections and the rules applied. */
  network: Network;
  /** What its costs measure, and in which units. */
  objective: Objective;
  /** How lists of names are written. */
  list: Lister;
  runs: RunFacts[];
  /** Proven on these inputs by stored runs, which need not be in the report. */
  storedBound?: number;
  /** Null when the report draws no map of it. */
  layout: Layout | null;
  /** Of its leading run. Null when nothing can fit. */
  routing: Routing | null;
  /** How the recommended sites fare here. Only on scenarios after the first. */
  carries?: PlacementCheck;
  /** Today's sites, priced on this scenario's figures. Only on the first scenario, and only if they are marked. */
  today?: PlacementCheck & { sources: string[]; ignored: string[] };
}

/** All that was computed for a report. The first scenario's leading run is its subject. */
export interface ReportFacts {
  scenarios: ScenarioFacts[];
  analyses: Analyses | null;
  /** ISO 8601. */
  createdAt: string;
  version: string;
  /** The command line that makes this report again. */
  command: string[];
  /** Anything else that a reader should know, such as algorithms left out of a comparison. */
  notes: string[];
}

/** Runs on the same inputs share their proofs. */
export const provenBound = ({ runs, storedBound = 0 }: ScenarioFacts): number =>
  runs.reduce((bound, { outcome }) => Math.max(bound, boundOf(outcome)), storedBound);

export const isComparison = ({ scenarios }: ReportFacts): boolean =>
  scenarios.length > 1 || scenarios[0].runs.length > 1;
