/** A numeric setting. Forms and command-line flags are built from these: `timeLimit` becomes `--time-limit`. */
export interface ParameterInfo {
  name: string;
  label: string;
  help: string;
  unit?: string;
  default: number;
  min: number;
  max: number;
  whole?: boolean;
  /** Values that the window's comparison also runs, to draw a series. */
  series?: readonly number[];
}

export type ParameterValues = Record<string, number>;

/** How an algorithm describes itself to the window and the command line. */
export interface AlgorithmInfo {
  id: string;
  label: string;
  /** One sentence for a planner: when to pick it. */
  summary: string;
  /** Its placements may overload links by design. */
  mayOverload: boolean;
  /** Stop keeps its best placement so far, and it can use every thread of the pool. */
  anytime: boolean;
  /** It weighs every term. The others choose by site cost: they run under a transport rate, and under no other term. */
  takesTerms: boolean;
  parameters: readonly ParameterInfo[];
}

/** The `algorithm` of a placement that the planner made. */
export const BY_HAND = 'by-hand';
