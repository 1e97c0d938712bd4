import type { TermName } from './model/terms';
import type { Explanation } from './explain/explanation';

export interface Placement {
  sources: string[];
  cost: number;
}

/** The parts of a total cost, which add up to it. */
export interface CostParts {
  sites: number;
  transport: number;
  handling: number;
  unmet: number;
}

/** How far goods travel in the flow on show. */
export interface Service {
  /** Weighted by amount. */
  mean: number;
  longest: number;
  /** Only with a distance limit: the amount that supply, price or capacity brings from further away. */
  beyondReach?: number;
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
export interface Result {
  algorithm: string;
  sources: string[];
  /** Of the sites; under terms the total, which is null where no flow meets the demand. */
  cost: number | null;
  /** Solve time, without start-up or reading. */
  seconds: number;
  /** Least factor on all capacities that lets `sources` meet all demand, rounded up; null if none helps. */
  stretch: number | null;
  /** Proven: no placement that fits costs less. */
  lowerBound: number;
  /** Decided once, by the verifier: see `proveStanding`. */
  optimal: boolean;
  /** At most how far above optimal, as a share; null if it does not fit or has no bound. Older runs lack it. */
  gap?: number | null;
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
  /** Only if the network looks misread. The first of the notes say why. */
  doubtful?: true;
  /** Only when asked for, and from an algorithm that can show its working. */
  explanation?: Explanation;

  // The rest only under terms.
  /** It keeps every capacity and term. Read it through `fits()`, which also knows results with no terms. */
  fits?: boolean;
  /** A sentence for each term that it breaks. */
  violations?: string[];
  /** Null where `cost` is. */
  costs?: CostParts | null;
  /** Only with a penalty for it. */
  unmetDemand?: number;
  service?: Service;
}

export interface Shortfall {
  unmetDemand: number;
  regions: StarvedRegion[];
}

/** No placement can fit: even all candidates together fall short, or a term rules every placement out. */
export interface Infeasible extends Shortfall {
  infeasible: true;
  /** Only under terms: the cause and what would do, as sentences. Where the number of sites is at fault, no region is. */
  reason?: string;
  /** The term at fault. */
  term?: TermName;
  /** Nodes with demand that no candidate lies within reach of. */
  outOfReach?: string[];
  /** A reach within which all candidates together fit. */
  leastReach?: number;
  /** Proven, and above `maxSites`. */
  leastSites?: number;
  /** The number of candidates, which is below `minSites`. */
  mostSites?: number;
}

export type Outcome = Result | Infeasible;

export const isInfeasible = (outcome: object): outcome is Infeasible => 'infeasible' in outcome;

/** A placement that fits always has a cost. */
export const fits = <Figures extends Pick<Result, 'stretch' | 'fits'>>(
  result: Figures,
): result is Figures & { cost: number; stretch: number } =>
  result.fits ?? (result.stretch !== null && result.stretch <= 1);

/** Any set of open sites, checked against a network. */
export interface PlacementCheck extends Shortfall, Pick<Result, 'cost' | 'violations' | 'service'> {
  fits: boolean;
  /** Only under terms. Where `cost` is null, of the demand that can be delivered. */
  costs?: CostParts;
  /** Only under terms: nodes with demand that no open site lies within reach of. */
  outOfReach?: string[];
}

export interface Progress {
  message: string;
  /** 0 to 1, where it is known. */
  fraction?: number;
  /** An anytime run's best so far. */
  point?: TracePoint;
}
