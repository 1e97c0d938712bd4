import type { Routing } from '../../shared/map-view';
import { sum } from '../../shared/model/decimal';
import { demandOf, indexById, labelOf, type Network, type NetworkLink } from '../../shared/model/network';
import { isInfeasible, type Outcome, type Result, type StarvedRegion } from '../../shared/result';
import { linkName } from '../../shared/scenario/describe';
import { provenBound, type RunFacts, type ScenarioFacts } from '../../shared/reports/facts';
import { leadingRun } from '../../shared/leading-run';

/** A scenario's leading run, with the look-ups that every part of a report needs. */
export class Subject {
  readonly network: Network;
  readonly routing: Routing | null;
  readonly run: RunFacts;
  readonly outcome: Outcome;
  /** Null when nothing can fit. */
  readonly result: Result | null;
  readonly bound: number;
  readonly totalDemand: number;
  /** Node indices, the site that supplies most first. */
  readonly sites: number[];
  /** Where demand goes unmet at the stated capacities, worst first. */
  readonly regions: StarvedRegion[];
  private readonly nodeIndex: Map<string, number>;
  private linkIndex?: Map<string, number>;

  constructor(readonly scenario: ScenarioFacts) {
    const { network, routing } = scenario;
    this.network = network;
    this.routing = routing;
    this.run = leadingRun(scenario.runs);
    this.outcome = this.run.outcome;
    this.result = isInfeasible(this.outcome) ? null : this.outcome;
    this.bound = provenBound(scenario);
    this.totalDemand = sum(network.nodes.map(demandOf));
    this.nodeIndex = indexById(network.nodes);
    this.sites = (this.result?.sources ?? []).map((id) => this.node(id));
    if (routing) this.sites.sort((a, b) => routing.supplied[b] - routing.supplied[a]);
    const regions = isInfeasible(this.outcome) ? this.outcome.regions : (routing?.regions ?? []);
    this.regions = regions.slice().sort((a, b) => b.shortfall - a.shortfall);
  }

  /** -1 if this scenario has no such node. */
  node(id: string): number {
    return this.nodeIndex.get(id) ?? -1;
  }

  readonly nodeName = (id: string): string => {
    const node = this.network.nodes[this.node(id)];
    return node ? labelOf(node) : id;
  };

  readonly nameOfLink = (link: NetworkLink): string => linkName(this.network, link, this.nodeName);

  readonly linkName = (id: string): string => {
    this.linkIndex ??= indexById(this.network.links);
    const link = this.network.links[this.linkIndex.get(id) ?? -1];
    return link ? this.nameOfLink(link) : id;
  };
}

/** The links that set the peak load or, when nothing can fit, that limit a starved region. */
export const limitingLinks = ({ routing, regions }: Subject): Set<string> =>
  new Set(routing ? routing.bottlenecks : regions.flatMap((region) => region.links));
