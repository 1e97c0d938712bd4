/**
 * The answers of `headwater analyse --json`. The keys are a public contract.
 * Nodes, sites and links are ids; amounts and costs are in the planner's units; `growth` 0.25 means 25% more.
 */
import type { TermName } from '../model/terms';
import type { CostParts, Placement, Service } from '../result';
import type { Standing } from '../verdict';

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
  /** Only under terms: those in force that this answer does not honour. See `termsLeftOut`. */
  ignoredTerms?: TermName[];
}

export interface AnalysedPlacement {
  sources: string[];
  /** As in a result: under terms the total, which is null where no flow meets the demand. */
  cost: number | null;
  /** These two only under terms. */
  costs?: CostParts;
  violations?: string[];
  fits: boolean;
  totalDemand: number;
  unmetDemand: number;
  /** Says so when numbers had to be rounded. */
  notes?: string[];
}

/** A closed site to open in place of an open one, and the change in the total that follows. */
export interface Swap {
  site: string;
  extraCost: number;
}

/** Who is left with no open site within reach. */
export interface OutOfReach {
  outOfReach?: string[];
  /** Only where they are more than the list holds. */
  outOfReachCount?: number;
}

export interface SiteReason extends OutOfReach {
  site: string;
  cost: number;
  required: boolean;
  /** Demand lost without it, beyond any that is unmet already. */
  lost: number;
  /** Null when no shortage of capacity or supply explains a loss. */
  region: Region | null;
  /** The cheapest closed sites, up to five, each of which alone makes up the loss. Under terms, only the best swap. */
  standIns: { site: string; cost: number }[];
  /** When no single site does: several that do together, not proven cheapest. Null if none was found. */
  standInGroup: Placement | null;
  /** False when time ran out before the replacements were all tried. */
  standInsComplete: boolean;

  // The rest only under terms.
  /** The change in the total if it closes and no other opens. Null if demand that must be met would be lost. */
  closingCost?: number | null;
  /** Null if no one site can take its place. */
  bestSwap?: Swap | null;
}

export interface Reasons extends Answer {
  /** Largest loss first; under terms, the one that would be missed most. */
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

export interface FailureLoss extends OutOfReach {
  kind: 'site' | 'link';
  id: string;
  /** Beyond any demand that is unmet already. */
  lost: number;
  /** Given for the worst hundred of each kind. */
  region?: Region;
  /** Only under terms: the change in transport, handling and penalties. A failed site is still paid for. */
  extraCost?: number;
}

export interface Failures extends Answer {
  /** Every open site and every link, worst first. */
  sites: FailureLoss[];
  links: FailureLoss[];
}

/** Extra sites with which the placement fits and survives every single failure that any placement can. */
export interface Protection extends Answer, Standing {
  extraSites: string[];
  extraCost: number;
  /** Proven: no extra sites that do the same cost less. */
  lowerBound: number;
  /** `lost` is what goes unmet even with every candidate open. */
  unsurvivable: FailureLoss[];
  /** Only under terms: the total with the extra sites open and nothing failed. */
  totalCost?: number | null;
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

export interface BudgetAnswer extends Answer {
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

/** A placement that fits. Under terms `cost` is the total, and the other keys are those of a result. */
export interface PricedPlacement extends Placement {
  costs?: CostParts;
  service?: Service;
  unmetDemand?: number;
}

/** What solving one of a series of networks came to. */
export type Step =
  | (PricedPlacement &
      Standing & {
        status: 'solved';
        lowerBound: number;
        /** Time ran out before even greedy had finished, so the cost may be far too high. */
        rushed?: true;
      })
  | { status: 'infeasible'; unmetDemand: number; reason?: string }
  | { status: 'unsolved'; reason: string };

export type SweepStep = { factor: number } & Step;

export interface Sweep extends Answer {
  field: SweepField;
  algorithm: string;
  /** Easiest first: rising demand, or falling capacity. Every placement fits its step. */
  steps: SweepStep[];
  /** Earliest first: the factor at which each site comes in, and all those at which it is open. */
  sites: { site: string; entersAt: number; openAt: number[] }[];
}

export type SiteCountStep = { siteCount: number } & Step;

/** The cheapest placement found with each number of sites, under all the other terms. */
export interface SiteCounts extends Answer {
  algorithm: string;
  /** Fewest sites first. */
  steps: SiteCountStep[];
}

export interface DistancePoint {
  distance: number;
  /** The demand that is delivered over at most this distance, and its share of all demand. */
  served: number;
  share: number;
}

/** From the site-to-customer table: a delivery that takes several routes counts at their mean distance. */
export interface Distances extends Answer, Service {
  totalDemand: number;
  unmetDemand: number;
  /** At every distance that occurs, or at up to 200 of them. */
  curve: DistancePoint[];
  /** At round distances. */
  bands: DistancePoint[];
  /** The least distance within which half, 80%, 90% and 95% of all demand is delivered, where that much is. */
  percentiles: { share: number; distance: number }[];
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
  plan: (Placement & Standing & { lowerBound: number }) | null;
  /** Beside a plan: the least found for each scenario by itself, at its own costs. */
  alone: {
    scenario: string;
    cost: number;
    /** Only under terms: the plan's total in this scenario. */
    planCost?: number;
  }[];
  /** Only under terms: why there is no plan, where a limit on the number of sites is the cause. */
  reason?: string;
  conflicts: Conflict[];
  /** Scenarios that nothing fits, given the sites that all of them allow and require. */
  infeasible: { scenario: string; unmetDemand: number }[];
}

/** The answer to each question, by its name on the command line. */
export interface Answers {
  reasons: Reasons;
  headroom: Headroom;
  failures: Failures;
  safety: Safety;
  budget: BudgetAnswer;
  upgrades: Upgrades;
  sweep: Sweep;
  futures: Futures;
  siteCounts: SiteCounts;
  distances: Distances;
}

export type Question = keyof Answers;

/** A question that was not asked has no key. */
export interface Analyses extends Partial<Answers> {
  placement: AnalysedPlacement;
}
