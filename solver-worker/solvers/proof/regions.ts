import type { Problem } from '../../model/problem';
import { Meter, unlimitedBudget } from '../budget';
import { mergeBottomUp } from '../tree-embedding/bottom-up';
import type { Hierarchy } from '../tree-embedding/hierarchy';
import type { LinearProgram } from '../linear/linear-program';
import type { Row } from '../linear/program';
import type { Branching, Direction } from './pseudo-costs';
import type { SiteProgram } from './site-program';

/** A limit on how many sites open in one cluster of the hierarchy. A leaf's is a limit on one site. */
export interface Limit {
  cluster: number;
  least: number;
  most: number;
}

export interface RegionCount {
  cluster: number;
  count: number;
}

const WHOLE = 1e-5;
const MOST_UNUSED_ROWS = 30;

/** Down is at most the count, rounded down, and up at least the count, rounded up. */
export const limitFor = ({ cluster, count }: RegionCount, up: Direction): Limit =>
  up ? { cluster, least: Math.ceil(count), most: Infinity } : { cluster, least: 0, most: Math.floor(count) };

export const branchingOn = ({ cluster, count }: RegionCount, up: Direction): Branching => ({
  item: cluster,
  up,
  distance: up ? Math.ceil(count) - count : count % 1,
});

/** Nested clusters of nodes that are well linked inside. */
export const clusterHierarchy = (problem: Problem): Hierarchy =>
  mergeBottomUp(problem, problem.capacity, new Meter(unlimitedBudget));

/**
 * Counts of open sites in nested regions, as things to branch on. Closing one site hardly moves the relaxation, which
 * opens its neighbour instead; "at most two here, or at least three" moves it both ways.
 */
export class RegionCounts {
  private readonly rows = new Map<number, Row>();
  private readonly count: Float64Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;

  /** `skipsWhole` is for equal costs: the count of all sites is then the cost, and limiting it flattens every bound below. */
  constructor(
    private readonly relaxation: SiteProgram<unknown, LinearProgram>,
    private readonly hierarchy: Hierarchy,
    private readonly skipsWhole: boolean,
  ) {
    this.count = new Float64Array(hierarchy.parent.length);
    this.least = new Float64Array(hierarchy.parent.length);
    this.most = new Float64Array(hierarchy.parent.length);
  }

  get clusterCount(): number {
    return this.count.length;
  }

  /** Regions whose count in the relaxation is not whole. Of nested ones with the same count, only the largest, and single sites. */
  fractional(): RegionCount[] {
    const { count, hierarchy } = this;
    count.fill(0).set(this.relaxation.share);
    for (const cluster of hierarchy.order)
      if (hierarchy.parent[cluster] >= 0) count[hierarchy.parent[cluster]] += count[cluster];
    const found: RegionCount[] = [];
    for (const cluster of hierarchy.order) {
      if (Math.abs(count[cluster] - Math.round(count[cluster])) < WHOLE) continue;
      const above = hierarchy.parent[cluster];
      const largest = above < 0 ? !this.skipsWhole : count[above] - count[cluster] > WHOLE;
      if (largest || cluster < hierarchy.nodeCount) found.push({ cluster, count: count[cluster] });
    }
    return found;
  }

  /** Makes these the only limits on the relaxation. */
  impose(limits: Iterable<Limit>): void {
    const { least, most, relaxation, rows } = this;
    const { program, sites, ruledOut } = relaxation;
    least.fill(0);
    most.fill(Infinity);
    for (const limit of limits) {
      least[limit.cluster] = Math.max(least[limit.cluster], limit.least);
      most[limit.cluster] = Math.min(most[limit.cluster], limit.most);
      if (limit.cluster >= this.hierarchy.nodeCount && !rows.has(limit.cluster)) this.addRow(limit.cluster);
    }
    sites.forEach((site, column) =>
      program.limitColumn(column, least[site], Math.max(least[site], ruledOut[site] ? 0 : Math.min(1, most[site]))),
    );
    for (const [cluster, row] of rows) program.limitRow(program.rows.lastIndexOf(row), least[cluster], most[cluster]);
  }

  /** Takes out the rows that limit nothing now, once there are enough of them to slow the program. */
  dropUnusedRows(): void {
    const unused = [...this.rows].filter(([, row]) => row.lower === 0 && row.upper === Infinity);
    if (unused.length < MOST_UNUSED_ROWS) return;
    this.relaxation.program.deleteRows(new Set(unused.map(([, row]) => row)));
    for (const [cluster] of unused) this.rows.delete(cluster);
  }

  private addRow(cluster: number): void {
    const { columnOf, ruledOut, program } = this.relaxation;
    const indices = Array.from(this.hierarchy.nodesOf(cluster)).flatMap((v) =>
      columnOf[v] < 0 || ruledOut[v] ? [] : columnOf[v],
    );
    const row = { indices, values: indices.map(() => 1), lower: 0, upper: Infinity };
    this.rows.set(cluster, row);
    program.addRows([row]);
  }
}
