import { counted, formatNumber, formatPercent } from '../format';
import { sum } from '../model/decimal';
import { demandOf, indexById, isOneWay, labelOf, type Network, type NetworkNode } from '../model/network';
import { listNames } from '../scenario/describe';
import type { EmbeddingExplanation, Overload } from './explanation';
import { Outline, type ItemLook } from './outline';
import { formatAmount } from '../quantities';

/** A cluster with all below it. Nodes and links are indices into the network. */
export interface ClusterCut {
  nodes: number[];
  /** The links that enter it. */
  links: number[];
  demand: number;
  capacity: number | null;
  siteCount: number;
}

/** The tree of a tree embedding, read against its network. */
export class ClusterTree {
  readonly outline: Outline;
  readonly nodeIndex: Map<string, number>;
  /** For each node, its lowest cluster. */
  readonly home: Int32Array;
  private readonly siteCounts: Float64Array;
  /** For each cluster, its node of greatest demand, after which it is named. */
  private readonly chief: (NetworkNode | undefined)[];

  constructor(
    readonly explanation: EmbeddingExplanation,
    private readonly network: Network,
    sources: readonly string[],
  ) {
    const { clusters } = explanation;
    const open = new Set(sources);
    this.nodeIndex = indexById(network.nodes);
    this.outline = new Outline(clusters, (at) => clusters[at].nodes.length);
    this.siteCounts = this.outline.totals((at) => clusters[at].nodes.filter((id) => open.has(id)).length);
    this.home = new Int32Array(network.nodes.length);
    this.chief = clusters.map(() => undefined);
    const propose = (at: number, node: NetworkNode | undefined): void => {
      const chief = this.chief[at];
      if (node && (!chief || demandOf(node) > demandOf(chief))) this.chief[at] = node;
    };
    for (let at = clusters.length - 1; at >= 0; at--) {
      for (const v of this.indicesOf(clusters[at].nodes)) {
        this.home[v] = at;
        propose(at, network.nodes[v]);
      }
      if (at > 0) propose(this.outline.parent[at], this.chief[at]);
    }
  }

  indicesOf(ids: readonly string[]): number[] {
    return ids.flatMap((id) => this.nodeIndex.get(id) ?? []);
  }

  /** One to show first: the heaviest branch is followed down until it holds at most half of the nodes. */
  get firstShown(): number {
    const { children, weight } = this.outline;
    let cluster = 0;
    while (2 * weight[cluster] > weight[0] && children[cluster].length > 0) cluster = children[cluster][0];
    return cluster;
  }

  name(cluster: number): string {
    const chief = this.chief[cluster];
    const others = this.outline.weight[cluster] - 1;
    if (cluster === 0 || !chief) return 'The whole network';
    return others > 0 ? `${labelOf(chief)} and ${formatNumber(others)} more` : labelOf(chief);
  }

  look(cluster: number): ItemLook {
    const sites = this.siteCounts[cluster];
    const label = this.name(cluster) + (sites > 0 ? ` · ${counted(sites, 'site')}` : '');
    return { label, figure: formatNumber(this.outline.weight[cluster]), strong: sites > 0 };
  }

  /** O(nodes + links). */
  cut(cluster: number): ClusterCut {
    const { network, explanation } = this;
    const ids = this.outline.subtree(cluster).flatMap((at) => explanation.clusters[at].nodes);
    const inside = new Set(ids);
    const links: number[] = [];
    network.links.forEach((link, at) => {
      const endsInside = inside.has(link.target);
      if (endsInside !== inside.has(link.source) && (endsInside || !isOneWay(network, link))) links.push(at);
    });
    const nodes = this.indicesOf(ids);
    const demand = sum(nodes.map((v) => demandOf(network.nodes[v])));
    return {
      nodes,
      links,
      demand,
      capacity: explanation.clusters[cluster].capacity,
      siteCount: this.siteCounts[cluster],
    };
  }

  describeCut({ links, demand, capacity, siteCount }: ClusterCut): string {
    const entering =
      links.length === 0
        ? 'no link enters it'
        : `${counted(links.length, 'link')} can bring in ${this.amount(capacity)}`;
    const facts = `It needs ${this.amount(demand)}, and ${entering}.`;
    const sites = counted(siteCount, 'site');
    if (capacity !== null && demand > capacity)
      return `${facts} So any plan must open a site in it. This one has ${sites} here.`;
    return `${facts} ${siteCount > 0 ? `It holds ${sites}, though its own boundary does not force one.` : 'It is fed from outside.'}`;
  }

  nameOverload({ nodes }: Overload): string {
    const members = this.indicesOf(nodes).map((v) => this.network.nodes[v]);
    return listNames(
      members.sort((a, b) => demandOf(b) - demandOf(a)),
      labelOf,
      2,
    );
  }

  describeOverload({ links, need, capacity, treeCapacity, clusters }: Overload): string {
    const load = capacity > 0 ? `, a load of ${formatPercent(need / capacity)}` : '';
    const real = `This region needs ${this.amount(need)} from outside, and ${counted(links.length, 'link')} can bring in ${this.amount(capacity)}${load}.`;
    if (treeCapacity !== null && treeCapacity < need) {
      return `${real} The tree lets in ${this.amount(treeCapacity)}, which is short too: its many choices were rounded in the plan's favour.`;
    }
    const edges = counted(clusters.length, 'edge');
    return `${real} It is no cluster of the tree, which reaches it by ${edges} that let in ${this.amount(treeCapacity)}: room that the network does not have.`;
  }

  /** Null is unlimited. */
  private amount(value: number | null): string {
    return value === null ? 'any amount' : formatAmount(value, this.network.units);
  }
}
