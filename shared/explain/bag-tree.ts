import { counted, formatNumber } from '../format';
import { indexById, labelOf, type Network } from '../model/network';
import { listNames } from '../scenario/describe';
import type { DecompositionExplanation } from './explanation';
import { Outline, type ItemLook } from './outline';

/** A bag, and the parts that it keeps apart, largest first: no link joins two of them. All are indices of nodes. */
export interface Separator {
  nodes: number[];
  parts: number[][];
}

/** Up to these sizes, the number of subsets is below a million, and below a thousand trillion. */
const LARGEST_BAG = { inDigits: 19, inWords: 49 };
const compact = new Intl.NumberFormat('en', { notation: 'compact', compactDisplay: 'long' });

function describeSubsetCount(size: number): string {
  if (size <= LARGEST_BAG.inDigits) return formatNumber(2 ** size);
  return size <= LARGEST_BAG.inWords ? `about ${compact.format(2 ** size)}` : `2 to the power of ${formatNumber(size)}`;
}

/** A tree decomposition, read against its network. */
export class BagTree {
  readonly outline: Outline;
  /** The first of the largest bags. */
  readonly widest: number = 0;
  /** For each node, the bag nearest to the root that holds it. All others that do lie below that one. */
  readonly home: Int32Array;
  readonly nodeIndex: Map<string, number>;

  constructor(
    readonly explanation: DecompositionExplanation,
    private readonly network: Network,
  ) {
    const { bags } = explanation;
    this.nodeIndex = indexById(network.nodes);
    this.outline = new Outline(bags, () => 1);
    this.home = new Int32Array(network.nodes.length);
    for (let bag = bags.length - 1; bag >= 0; bag--) {
      for (const v of this.nodesOf(bag)) this.home[v] = bag;
      if (this.size(bag) >= this.size(this.widest)) this.widest = bag;
    }
  }

  size(bag: number): number {
    return this.explanation.bags[bag].nodes.length;
  }

  name(bag: number): string {
    return listNames(this.nodesOf(bag), (v) => labelOf(this.network.nodes[v]), 2);
  }

  look(bag: number): ItemLook {
    return {
      label: this.name(bag),
      figure: formatNumber(this.size(bag)),
      strong: this.size(bag) === this.size(this.widest),
    };
  }

  /** There is a part for each branch of the tree at this bag. O(nodes + bags). */
  separator(bag: number): Separator {
    const { parent } = this.outline;
    const ABOVE = -1;
    const branch = new Int32Array(parent.length).fill(ABOVE);
    for (let other = bag + 1; other < parent.length; other++) {
      branch[other] = parent[other] === bag ? other : branch[parent[other]];
    }
    const nodes = this.nodesOf(bag);
    const inBag = new Set(nodes);
    const parts = new Map<number, number[]>();
    this.home.forEach((home, v) => {
      if (inBag.has(v)) return;
      if (!parts.has(branch[home])) parts.set(branch[home], []);
      parts.get(branch[home])!.push(v);
    });
    return { nodes, parts: Array.from(parts.values()).sort((a, b) => b.length - a.length) };
  }

  describeSeparator({ nodes, parts }: Separator): string {
    const these = nodes.length === 1 ? 'this node' : `these ${formatNumber(nodes.length)} nodes`;
    if (parts.length === 0) return 'This bag holds the whole network.';
    if (parts.length === 1) return `This bag lies at an edge of the network: all else is on one side of ${these}.`;
    const sizes = `${counted(parts.length, 'part')}, the largest with ${counted(parts[0].length, 'node')}`;
    return `Without ${these}, the network splits into ${sizes}. All that flows from one part to another passes through this bag.`;
  }

  /** Why the width matters to the algorithm that was run. */
  describeWidth(fillsTables: boolean): string {
    const size = this.size(this.widest);
    const widest = `The widest bag holds ${counted(size, 'node')}, so the width is ${formatNumber(size - 1)}.`;
    if (!fillsTables)
      return `${widest} One shortfall can open a whole bag: the wider the bags, the more this can overpay.`;
    const tables = `Each choice of sites is weighed on every subset of a bag, ${describeSubsetCount(size)} of them here, and each node more doubles that.`;
    const relaxed =
      ' That is too many, so this run worked on a simplified network, with smaller bags and more capacity.';
    return `${widest} ${tables}${this.explanation.simplified ? relaxed : ''}`;
  }

  private nodesOf(bag: number): number[] {
    return this.explanation.bags[bag].nodes.flatMap((id) => this.nodeIndex.get(id) ?? []);
  }
}
