import { optionalSites, type Problem } from '../../model/problem';
import {
  exactScale,
  LEAST_COEFFICIENT,
  type Columns,
  type LinearSolution,
  type Program,
  type Row,
} from '../linear/program';
import type { Fractional } from './separator';
import type { Cut } from './cut';

/** A cut with more slack than this is idle. */
const IDLE_SLACK = 1e-4;

/** The first columns of a relaxation: one for each optional site, from closed to open. */
export function siteColumns(problem: Problem, costOf: (site: number) => number): Columns {
  const sites = optionalSites(problem);
  return { cost: sites.map(costOf), lower: sites.map(() => 0), upper: sites.map(() => 1) };
}

/** Per node: its column among `siteColumns`, or -1. */
export function columnsOfSites(problem: Problem): Int32Array {
  const columnOf = new Int32Array(problem.nodeCount).fill(-1);
  optionalSites(problem).forEach((site, column) => (columnOf[site] = column));
  return columnOf;
}

/**
 * A linear relaxation that begins with `siteColumns`, and whose rows include cuts that come and go.
 * `Kept` is the form in which it remembers them.
 */
export class SiteProgram<Kept, Solver extends Program> implements Fractional {
  readonly sites: number[];
  /** Per node. */
  readonly columnOf: Int32Array;
  readonly share: Float64Array;
  readonly reducedCost: Float64Array;
  readonly ruledOut: Uint8Array;
  /** The latest answer, per column, and the bound that goes with it. */
  values: Float64Array = new Float64Array();
  bound = 0;
  private readonly cuts = new Map<Row, { cut: Kept; idleSolves: number }>();

  /** `costUnit` is what one unit of the program's objective stands for. */
  constructor(
    readonly problem: Problem,
    readonly program: Solver,
    protected readonly costUnit: number,
  ) {
    this.sites = optionalSites(problem);
    this.columnOf = columnsOfSites(problem);
    this.share = new Float64Array(problem.nodeCount);
    this.reducedCost = new Float64Array(problem.nodeCount);
    this.ruledOut = new Uint8Array(problem.nodeCount);
  }

  get activeCuts(): Kept[] {
    return Array.from(this.cuts.values(), ({ cut }) => cut);
  }

  /** Takes the cuts that have had slack in this many solves in a row out of the program, and returns them. */
  dropIdleCuts(idleSolves: number): Kept[] {
    const idle = [...this.cuts].filter(([, entry]) => entry.idleSolves >= idleSolves);
    this.program.deleteRows(new Set(idle.map(([row]) => row)));
    for (const [row] of idle) this.cuts.delete(row);
    return idle.map(([, { cut }]) => cut);
  }

  /** The sites that are free to open, but would raise the bound by more than `slack`. */
  sitesDearerThan(slack: number): number[] {
    const { lower, upper } = this.program.columns;
    return this.sites.filter((site, column) => lower[column] < upper[column] && this.reducedCost[site] > slack);
  }

  rowOf(cut: Cut): Row {
    const { columnOf, ruledOut } = this;
    const unit = exactScale(cut.weights.reduce((most, weight) => Math.max(most, weight), 0));
    const row: Row = { indices: [], values: [], lower: cut.need / unit, upper: Infinity };
    cut.sites.forEach((site, at) => {
      if (ruledOut[site]) return;
      row.indices.push(columnOf[site]);
      row.values.push(Math.max(LEAST_COEFFICIENT, cut.weights[at] / unit));
    });
    return row;
  }

  protected addCutRows(cuts: readonly Kept[], rows: readonly Row[]): void {
    rows.forEach((row, at) => this.cuts.set(row, { cut: cuts[at], idleSolves: 0 }));
    this.program.addRows(rows);
  }

  /** Makes this the latest answer, and returns its bound. */
  take({ values, rowValues, reducedCost, bound }: LinearSolution): number {
    if (bound === Infinity) return bound;
    this.values = values;
    this.bound = bound * this.costUnit;
    this.sites.forEach((site, column) => {
      this.share[site] = values[column];
      this.reducedCost[site] = reducedCost[column] * this.costUnit;
    });
    this.program.rows.forEach((row, at) => {
      const entry = this.cuts.get(row);
      if (entry) entry.idleSolves = rowValues[at] > row.lower + IDLE_SLACK ? entry.idleSolves + 1 : 0;
    });
    return this.bound;
  }
}
