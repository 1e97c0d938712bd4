/**
 * The answers of `headwater analyse --json`. The keys are a public contract.
 * Nodes, sites and links are ids; amounts and costs are in the planner's units; `growth` 0.25 means 25% more.
 */
import type { Placement } from '../result';

/** The longest list of nodes or links in a region. Its counts stay exact. */
export const MOST_LISTED = 2000;

/** Nodes that cannot get all they need: `shortfall` = `demand` - `capacityIn` - `supplyInside`. */
export interface Region {
  nodes: string[];
  nodeCount: number;
  /** The links that enter it. All are full. */
  links: string[];
  linkCount: number;
  demand: number;
  capacityIn: number;
  /** What the supply-limited sites inside it can give. */
  supplyInside: number;
  shortfall: number;
}

interface Answer {
  /** False when time ran out first. What is listed is still true, but something is missing. */
  complete: boolean;
}

export interface AnalysedPlacement extends Placement {
  fits: boolean;
  totalDemand: number;
  unmetDemand: number;
  /** Says so when numbers had to be rounded. */
  notes?: string[];
}

export interface SiteReason {
  site: string;
  cost: number;
  required: boolean;
  /** Demand lost without it, beyond any that is unmet already. */
  lost: number;
  /** Null when nothing is lost. */
  region: Region | null;
  /** The cheapest closed sites, up to five, each of which alone makes up the loss. */
  standIns: { site: string; cost: number }[];
  /** When no single site does: several that do together, not proven cheapest. Null if none was found. */
  standInGroup: Placement | null;
  /** False when time ran out before the stand-ins were all tried. */
  standInsComplete: boolean;
}

export interface Reasons extends Answer {
  /** Largest loss first. */
  sites: SiteReason[];
}

export interface Bottleneck {
  /** Beyond this growth its nodes fall short. */
  growth: number;
  nodes: string[];
  nodeCount: number;
  /** The links that are then full, and the sites that are then at their supply limit. */
  links: string[];
  linkCount: number;
  sites: string[];
}

export interface Headroom extends Answer {
  /** The most by which all demand can grow and still fit. Negative if it does not fit now; null if there is no limit. */
  growth: number | null;
  /** The first few, in the order in which they bind. */
  bottlenecks: Bottleneck[];
  curve: { growth: number; unmetDemand: number }[];
}

export interface FailureLoss {
  kind: 'site' | 'link';
  id: string;
  /** Beyond any demand that is unmet already. */
  lost: number;
  /** Given for the worst hundred of each kind. */
  region?: Region;
}

export interface Failures extends Answer {
  /** Every open site and every link, worst first. */
  sites: FailureLoss[];
  links: FailureLoss[];
}

/** Extra sites with which the placement fits and survives every single failure that any placement can. */
export interface Protection extends Answer {
  extraSites: string[];
  extraCost: number;
  /** Proven: no extra sites that do the same cost less. */
  lowerBound: number;
  optimal: boolean;
  /** `lost` is what goes unmet even with every candidate open. */
  unsurvivable: FailureLoss[];
}

export interface Safety extends Answer {
  siteFailures: Protection;
  linkFailures: Protection;
  anyFailure: Protection;
}

export interface CoveragePoint {
  cost: number;
  siteCount: number;
  served: number;
}

/** The placement found that serves most within a limit. Required sites count towards the limit. */
export interface Purchase extends Placement {
  limit: number;
  served: number;
  /** Proven: no placement within the limit serves more. */
  upperBound: number;
  optimal: boolean;
}

export interface Budget extends Answer {
  totalDemand: number;
  /** The most demand found to be served for each sum spent, and for each number of sites. */
  byCost: CoveragePoint[];
  bySiteCount: CoveragePoint[];
  /** The placement's own sites, required ones first and then best value first, with running totals. */
  buildOrder: (CoveragePoint & { site: string })[];
  forBudget?: Purchase;
  forSiteCount?: Purchase;
}

export interface LinkUpgrade {
  link: string;
  capacity: number;
  newCapacity: number;
}

export interface SiteUpgrade {
  site: string;
  cost: number;
  required: boolean;
  /** Together they make the site unnecessary, with the least capacity added. Empty if it already is; null if none can. */
  upgrades: LinkUpgrade[] | null;
  addedCapacity: number | null;
}

export interface Upgrades extends Answer {
  /** Least added capacity first. */
  sites: SiteUpgrade[];
}

export type SweepField = 'demand' | 'capacity';

export type SweepStep = { factor: number } & (
  | (Placement & { status: 'solved'; lowerBound: number; optimal: boolean })
  | { status: 'infeasible'; unmetDemand: number }
  | { status: 'unsolved'; reason: string }
);

export interface Sweep extends Answer {
  field: SweepField;
  algorithm: string;
  /** Easiest first: rising demand, or falling capacity. Every placement fits its step. */
  steps: SweepStep[];
  /** Earliest first: the factor at which each site comes in, and all those at which it is open. */
  sites: { site: string; entersAt: number; openAt: number[] }[];
}

export interface Conflict {
  site: string;
  requiredBy: string[];
  forbiddenBy: string[];
}

/** One placement for several scenarios, at the first one's costs and under the require and forbid rules of all. */
export interface Futures extends Answer {
  scenarios: string[];
  /** Null when there is a conflict, or a scenario that nothing fits. */
  plan: (Placement & { lowerBound: number; optimal: boolean }) | null;
  /** Beside a plan: the least found for each scenario by itself, at its own costs. */
  alone: { scenario: string; cost: number }[];
  conflicts: Conflict[];
  /** Scenarios that fall short even with every site open that all of them allow. */
  infeasible: { scenario: string; unmetDemand: number }[];
}

/** The answer to each question, by its name on the command line. */
export interface Answers {
  reasons: Reasons;
  headroom: Headroom;
  failures: Failures;
  safety: Safety;
  budget: Budget;
  upgrades: Upgrades;
  sweep: Sweep;
  futures: Futures;
}

export type Question = keyof Answers;

/** A question that was not asked has no key. */
export interface Analyses extends Partial<Answers> {
  placement: AnalysedPlacement;
}
