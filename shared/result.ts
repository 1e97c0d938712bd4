export interface Placement {
  sources: string[];
  cost: number;
}

/** A region whose demand exceeds what can reach it, and the links that enter it. */
export interface StarvedRegion {
  nodes: string[];
  shortfall: number;
  links: string[];
}

/** Cost and proven bound at one moment of a run. */
export interface TracePoint {
  seconds: number;
  cost: number;
  lowerBound: number;
}

/** A placement as the verifier grades it. The keys are a public contract. */
export interface Result extends Placement {
  algorithm: string;
  /** Solve time, without start-up or reading. */
  seconds: number;
  /** Least factor on all capacities that lets `sources` meet all demand, rounded up; null if none helps. */
  stretch: number | null;
  /** Proven: no placement that fits costs less. */
  lowerBound: number;
  optimal: boolean;
  /** What the theory promises for this input; null when its premises fail. */
  guarantee: string | null;
  /** Only when the placement does not fit: one made from it that does. */
  repaired?: Placement;
  /** Only when it does not fit but a stretch would help: links that, each widened by `stretch`, make it fit. */
  overloadedLinks?: string[];
  width?: number;
  /** Other placements that fit, cost the same or nearly, and really differ. */
  alternatives?: Placement[];
  trace?: TracePoint[];
  /** Plain sentences: why a guarantee was missed, that numbers were rounded. */
  notes?: string[];
}

/** Even all candidates together fall short. */
export interface Infeasible {
  infeasible: true;
  unmetDemand: number;
  regions: StarvedRegion[];
}

export type Outcome = Result | Infeasible;

export const isInfeasible = (outcome: object): outcome is Infeasible => 'infeasible' in outcome;
export const fits = (result: Pick<Result, 'stretch'>): boolean => result.stretch !== null && result.stretch <= 1;

/** Any set of open sites, checked against a network. */
export interface PlacementCheck {
  fits: boolean;
  cost: number;
  unmetDemand: number;
  regions: StarvedRegion[];
}

export interface Progress {
  message: string;
  /** 0 to 1, where it is known. */
  fraction?: number;
  /** An anytime run's best so far. */
  point?: TracePoint;
}
