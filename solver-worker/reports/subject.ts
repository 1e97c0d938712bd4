import type { Routing } from '../../shared/map-view';
import { sum } from '../../shared/model/decimal';
import { demandOf, indexById, type Network } from '../../shared/model/network';
import { standingOfRepair } from '../../shared/comparison/promise';
import { standingWith, UNPROVEN, type Standing } from '../../shared/verdict';
import { fits, isInfeasible, type Outcome, type Result, type StarvedRegion } from '../../shared/result';
import { namesIn } from '../../shared/item-names';
import type { Lister } from '../../shared/lists';
import { hasTerms } from '../../shared/model/terms';
import type { Objective } from '../../shared/objective';
import { formatAmount } from '../../shared/quantities';
import { provenBound, type RunFacts, type ScenarioFacts } from '../../shared/reports/facts';
import { leadingRun } from '../../shared/leading-run';

const standingOf = (result: Result, bound: number): Standing =>
  fits(result) ? standingWith(result, bound) : standingOfRepair(result, bound);

/** A scenario's leading run, with the look-ups that every part of a report needs. */
export class Subject {
  readonly network: Network;
  readonly routing: Routing | null;
  readonly run: RunFacts;
  readonly outcome: Outcome;
  /** Null when nothing can fit. */
  readonly result: Result | null;
  readonly bound: number;
  /** Of the placement that fits, the run's own or else its repair, as the window and `runs` show it. */
  readonly standing: Standing;
  readonly objective: Objective;
  readonly underTerms: boolean;
  readonly list: Lister;
  readonly totalDemand: number;
  /** Node indices, the site that supplies most first. */
  readonly sites: number[];
  /** Where demand goes unmet at the stated capacities, worst first. */
  readonly regions: StarvedRegion[];
  /** The ids of the customers that have no open site within reach or, when nothing can fit, no candidate. */
  readonly outOfReach: ReadonlySet<string>;
  private readonly nodeIndex: Map<string, number>;

  constructor(readonly scenario: ScenarioFacts) {
    const { network, routing } = scenario;
    this.network = network;
    this.routing = routing;
    this.run = leadingRun(scenario.runs);
    this.outcome = this.run.outcome;
    this.result = isInfeasible(this.outcome) ? null : this.outcome;
    this.bound = provenBound(scenario);
    this.standing = this.result ? standingOf(this.result, this.bound) : UNPROVEN;
    this.objective = scenario.objective;
    this.underTerms = hasTerms(network.terms);
    this.list = scenario.list;
    this.totalDemand = sum(network.nodes.map(demandOf));
    this.nodeIndex = indexById(network.nodes);
    this.sites = (this.result?.sources ?? []).map((id) => this.node(id));
    if (routing) this.sites.sort((a, b) => routing.supplied[b] - routing.supplied[a]);
    const regions = isInfeasible(this.outcome) ? this.outcome.regions : (routing?.regions ?? []);
    this.regions = regions.slice().sort((a, b) => b.shortfall - a.shortfall);
    this.outOfReach = new Set(isInfeasible(this.outcome) ? this.outcome.outOfReach : routing?.outOfReach);
  }

  /** -1 if this scenario has no such node. */
  node(id: string): number {
    return this.nodeIndex.get(id) ?? -1;
  }

  readonly nodeName = (id: string): string => namesIn(this.network).node(id);

  readonly linkName = (id: string): string => namesIn(this.network).link(id);

  readonly siteNames = (ids: readonly string[], where?: string): string =>
    this.list(ids, this.nodeName, { noun: 'site', where });

  readonly linkNames = (ids: readonly string[]): string => this.list(ids, this.linkName, { noun: 'link' });

  /** Those of a region's nodes that have demand. */
  readonly placeNames = (ids: readonly string[]): string => {
    const wanting = ids.filter((id) => demandOf(this.network.nodes[this.node(id)]) > 0);
    return this.list(wanting, this.nodeName, { noun: 'place' });
  };

  readonly amount = (value: number): string => formatAmount(value, this.network.units);
}

/** The links that set the peak load or, when nothing can fit, that limit a starved region. */
export const limitingLinks = ({ routing, regions }: Subject): Set<string> =>
  new Set(routing ? routing.bottlenecks : regions.flatMap((region) => region.links));
