import type { RunSummary } from './project';
import type { ObjectiveBasis } from './scenario/heading';

export interface OtherScenario {
  id: number;
  name: string;
  ruleCount: number;
  runs: RunSummary[];
  /** A network here with the same data has a scenario of this name and these rules. */
  alreadyHere: boolean;
}

export interface OtherNetwork {
  id: number;
  name: string;
  nodeCount: number;
  /** The name of a network here with the same data and corrections; null if there is none. */
  sameDataAs: string | null;
  /** The first is its base. */
  scenarios: OtherScenario[];
}

/** What another project holds, set against the one that is open. */
export interface OtherProject {
  name: string;
  networks: OtherNetwork[];
}

export interface OtherContents extends OtherProject {
  /** By id of run. */
  objectives: Record<number, ObjectiveBasis>;
}

/** What to bring in, by its ids in the other project. Nothing comes unless what it belongs to does. */
export interface MergeChoice {
  networkIds: number[];
  /** A network that is new here brings its base scenario, chosen or not. */
  scenarioIds: number[];
  runIds: number[];
  /** A network with the same data as one here is not repeated, nor are the scenarios and runs that both have. */
  joinSame: boolean;
}
