/** The tree that a tree embedding solved, with the true capacity of each cut, and where it was roomier than the network. */
import Big from 'big.js';
import type { Cluster, EmbeddingExplanation, Overload } from '../../shared/explain/explanation';
import { subtract, sum } from '../../shared/model/decimal';
import { demandOf } from '../../shared/model/network';
import type { Model } from '../model/model';
import { linkIds, nodeIds } from '../model/sites';
import { Hierarchy } from '../solvers/tree-embedding/hierarchy';
import { maxFlowFrom, type Cut } from '../verify/max-flow';
import { peakLoad } from '../verify/peak-load';

const MOST_OVERLOADS = 5;

/** One tree of clusters. The root is cluster 0, and every other comes after its parent. */
interface Clusters {
  parent: number[];
  /** For each node, its lowest cluster. */
  home: Int32Array;
}

/** For each cluster with all below it, the capacity of the links across its boundary. Infinity is unlimited. */
interface Boundaries {
  entering: number[];
  leaving: number[];
}

/** The items of `forest` below `nodeCount` are the nodes. A cluster that only wraps another is left out. */
function joinForest(forest: Int32Array, nodeCount: number): Clusters {
  const children = Array.from(forest, (): number[] => []);
  const roots: number[] = [];
  forest.forEach((above, item) => (above < 0 ? roots : children[above]).push(item));
  const parent = roots.length === 1 ? [] : [-1];
  const home = new Int32Array(nodeCount);
  const pending = roots.map((item) => ({ item, above: parent.length - 1 }));
  for (const { item, above } of pending) {
    const isWrapper = item >= nodeCount && children[item].length <= 1;
    const cluster = isWrapper ? above : parent.push(above) - 1;
    if (item < nodeCount) home[item] = cluster;
    for (const child of children[item]) pending.push({ item: child, above: cluster });
  }
  return { parent, home };
}

/**
 * A link counts at the cluster of one end and is taken away again at the lowest cluster with both, so that summing
 * up the tree leaves it on just the clusters between. The sums are decimal, so nothing is lost in taking away.
 */
function measureBoundaries({ network, problem }: Model, { parent, home }: Clusters): Boundaries {
  const { nodeCount, tail, head, twoWay } = problem;
  const asItem = (cluster: number): number => (cluster < 0 ? -1 : nodeCount + cluster);
  const hierarchy = new Hierarchy(nodeCount, Int32Array.from([...home, ...parent], asItem));
  const common = tail.map((from, link) => hierarchy.commonCluster(from, head[link]) - nodeCount);

  const measure = (insideEnds: Int32Array, outsideEnds: Int32Array): number[] => {
    const limited = new Array<Big>(parent.length).fill(new Big(0));
    const unlimitedCount = new Int32Array(parent.length);
    network.links.forEach(({ capacity }, link) => {
      if (tail[link] === head[link]) return;
      const amount = new Big(capacity ?? 0);
      for (const end of twoWay[link] ? [insideEnds[link], outsideEnds[link]] : [insideEnds[link]]) {
        limited[home[end]] = limited[home[end]].plus(amount);
        limited[common[link]] = limited[common[link]].minus(amount);
        if (capacity !== null) continue;
        unlimitedCount[home[end]]++;
        unlimitedCount[common[link]]--;
      }
    });
    for (let cluster = parent.length - 1; cluster > 0; cluster--) {
      limited[parent[cluster]] = limited[parent[cluster]].plus(limited[cluster]);
      unlimitedCount[parent[cluster]] += unlimitedCount[cluster];
    }
    return limited.map((amount, cluster) => (unlimitedCount[cluster] > 0 ? Infinity : amount.abs().toNumber()));
  };
  const entering = measure(head, tail);
  return { entering, leaving: twoWay.includes(0) ? measure(tail, head) : entering };
}

/**
 * The minimum cut of the tree that has just the nodes of `region` on its receiving side, by dynamic programming over
 * which side each cluster takes. O(clusters).
 */
function leastTreeCut(
  { parent, home }: Clusters,
  { entering, leaving }: Boundaries,
  region: readonly number[],
): Pick<Overload, 'treeCapacity' | 'clusters'> {
  // Stands for an unlimited edge, which unlike a node on the wrong side may have to be cut.
  const finite = (capacity: number): number => Math.min(capacity, Number.MAX_VALUE / (2 * parent.length));
  const ifInside = new Float64Array(parent.length);
  const ifOutside = new Float64Array(parent.length);
  const members = new Set(region);
  home.forEach((cluster, v) => ((members.has(v) ? ifOutside : ifInside)[cluster] = Infinity));
  for (let cluster = parent.length - 1; cluster > 0; cluster--) {
    ifInside[parent[cluster]] += Math.min(ifInside[cluster], ifOutside[cluster] + finite(leaving[cluster]));
    ifOutside[parent[cluster]] += Math.min(ifOutside[cluster], ifInside[cluster] + finite(entering[cluster]));
  }

  const isInside = [ifInside[0] < ifOutside[0]];
  const clusters: number[] = [];
  const capacities: number[] = [];
  for (let cluster = 1; cluster < parent.length; cluster++) {
    const parentInside = isInside[parent[cluster]];
    const [same, other] = parentInside ? [ifInside, ifOutside] : [ifOutside, ifInside];
    const capacity = (parentInside ? leaving : entering)[cluster];
    const isCut = other[cluster] + finite(capacity) < same[cluster];
    isInside.push(parentInside !== isCut);
    if (!isCut || capacity === 0) continue;
    clusters.push(cluster);
    capacities.push(capacity);
  }
  return { treeCapacity: capacities.includes(Infinity) ? null : sum(capacities), clusters };
}

/** The region that sets the peak load, then others apart from it, most short first. */
function shortRegions({ problem, statedCapacity }: Model, sites: readonly number[]): Cut[] {
  const { flow, unmet } = maxFlowFrom(problem, sites);
  if (unmet === 0) return [];
  const { cut: worst } = peakLoad(problem, sites, statedCapacity);
  const taken = new Set(worst?.nodes);
  const others = flow.cuts().filter(({ nodes }) => !nodes.some((v) => taken.has(v)));
  others.sort((a, b) => b.shortfall - a.shortfall);
  return (worst ? [worst, ...others] : others).slice(0, MOST_OVERLOADS);
}

export function explainEmbedding(model: Model, forest: Int32Array, sites: readonly number[]): EmbeddingExplanation {
  const { nodes, links } = model.network;
  const tree = joinForest(forest, nodes.length);
  const boundaries = measureBoundaries(model, tree);
  const clusters = tree.parent.map((parent, cluster): Cluster => {
    const capacity = boundaries.entering[cluster];
    return { parent: parent < 0 ? null : parent, nodes: [], capacity: capacity === Infinity ? null : capacity };
  });
  tree.home.forEach((cluster, v) => clusters[cluster].nodes.push(nodes[v].id));

  const open = new Set(sites);
  const overloads = shortRegions(model, sites).map((region): Overload => {
    const demand = sum(region.nodes.map((v) => demandOf(nodes[v])));
    const supply = sum(region.nodes.map((v) => (open.has(v) ? (nodes[v].supply ?? 0) : 0)));
    return {
      nodes: nodeIds(model, region.nodes),
      links: linkIds(model, region.links),
      need: subtract(demand, supply),
      capacity: sum(region.links.map((link) => links[link].capacity ?? 0)),
      ...leastTreeCut(tree, boundaries, region.nodes),
    };
  });
  return { clusters, overloads };
}
