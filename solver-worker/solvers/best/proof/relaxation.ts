import type { Highs } from 'highs';
import { optionalSites, type Reduction } from '../reduce/reduce';
import type { Cut } from './cut';
import { addFlowModel } from './flow-model';
import { exactScale, LEAST_COEFFICIENT, LinearProgram, type Columns, type Row } from './linear-program';
import type { Fractional } from './separator';

/** Solves in a row with slack before a cut leaves the program. */
const IDLE_SOLVES = 6;

/** The problem with sites that may open in part: a column for each optional site, and a row for each cut. */
export class Relaxation implements Fractional {
  readonly program: LinearProgram;
  readonly sites: number[];
  readonly share: Float64Array;
  readonly reducedCost: Float64Array;
  readonly ruledOut: Uint8Array;
  /** Per node: its column, or -1. */
  readonly columnOf: Int32Array;
  /** The problem's whole units in one unit of the program's. */
  private readonly costUnit: number;
  /** The bound that `reducedCost` goes with. */
  bound = 0;
  private readonly cuts = new Map<Row, { cut: Cut; idle: number }>();

  /** With `pairPrice`, the flows are columns too, at those prices. That needs fewer cuts, but each solve is slower. */
  constructor(
    highs: Highs,
    readonly reduction: Pick<Reduction, 'problem' | 'reach'>,
    pairPrice?: Float64Array,
  ) {
    const { problem } = reduction;
    const sites = (this.sites = optionalSites(problem));
    this.share = new Float64Array(problem.nodeCount);
    this.reducedCost = new Float64Array(problem.nodeCount);
    this.ruledOut = new Uint8Array(problem.nodeCount);
    this.columnOf = new Int32Array(problem.nodeCount).fill(-1);
    sites.forEach((site, column) => (this.columnOf[site] = column));
    this.costUnit = exactScale(sites.reduce((sum, site) => sum + problem.cost[site], 0) / sites.length / 16);
    const columns: Columns = {
      cost: sites.map((site) => problem.cost[site] / this.costUnit),
      lower: sites.map(() => 0),
      upper: sites.map(() => 1),
    };
    const scaledPrice = pairPrice?.map((price) => price / this.costUnit);
    const flowRows = scaledPrice ? addFlowModel(reduction, columns, this.columnOf, scaledPrice) : [];
    this.program = new LinearProgram(highs, columns);
    this.program.addRows(flowRows);
  }

  get activeCuts(): Cut[] {
    return Array.from(this.cuts.values(), ({ cut }) => cut);
  }

  addCuts(cuts: readonly Cut[]): void {
    const rows = cuts.map((cut): Row => {
      const unit = exactScale(cut.weights.reduce((most, weight) => Math.max(most, weight), 0));
      const row: Row = { indices: [], values: [], lower: cut.need / unit, upper: Infinity };
      cut.sites.forEach((site, at) => {
        if (this.ruledOut[site]) return;
        row.indices.push(this.columnOf[site]);
        row.values.push(Math.max(LEAST_COEFFICIENT, cut.weights[at] / unit));
      });
      this.cuts.set(row, { cut, idle: 0 });
      return row;
    });
    this.program.addRows(rows);
  }

  /** Takes the cuts that have long had slack out of the program, and returns them. */
  dropIdleCuts(idleSolves: number = IDLE_SOLVES): Cut[] {
    const idle = [...this.cuts].filter(([, entry]) => entry.idle >= idleSolves);
    this.program.deleteRows(new Set(idle.map(([row]) => row)));
    for (const [row] of idle) this.cuts.delete(row);
    return idle.map(([, { cut }]) => cut);
  }

  /** A checked lower bound in the problem's cost units, not yet rounded up; null if HiGHS failed or ran out of time. */
  solve(seconds: number): number | null {
    const solution = this.program.solve(seconds);
    if (!solution || solution.bound === Infinity) return solution && Infinity;
    this.sites.forEach((site, column) => {
      this.share[site] = solution.values[column];
      this.reducedCost[site] = solution.reducedCost[column] * this.costUnit;
    });
    const { rows } = this.program;
    for (let at = 0; at < rows.length; at++) {
      const entry = this.cuts.get(rows[at]);
      if (entry) entry.idle = solution.rowValues[at] > rows[at].lower + 1e-4 ? entry.idle + 1 : 0;
    }
    return (this.bound = solution.bound * this.costUnit);
  }

  /** The sites that are free to open, but would raise the bound by more than `slack`. */
  sitesDearerThan(slack: number): number[] {
    const { lower, upper } = this.program.columns;
    return this.sites.filter((site, column) => lower[column] < upper[column] && this.reducedCost[site] > slack);
  }

  ruleOut(site: number): void {
    this.ruledOut[site] = 1;
    this.program.limitColumn(this.columnOf[site], 0, 0);
  }
}
