import type { Columns, Program, Row } from '../linear/program';
import type { Steps } from '../task';
import type { FlowModel } from './flow-model';
import type { Searcher } from './separator';
import { toFlowPoint } from './flow-cover';
import { addTerm, emptyRow, FlowProgram } from './flow-program';
import { RegionGrowth, type Seeds } from './region-growth';

/** Solves in a row with slack before a cut leaves the program. */
const IDLE_SOLVES = 3;
const MOST_POOLED_TERMS = 1e6;
/** A cut is broken once the answer falls this far short. Rows are scaled so that a site gives about 1. */
const BROKEN = 0.005;
/** For rows that are part of the model. */
const BARELY_BROKEN = 1e-7;

function shortfallOf({ indices, values, lower }: Row, point: Float64Array): number {
  let shortfall = lower;
  for (let term = 0; term < indices.length; term++) shortfall -= values[term] * point[indices[term]];
  return shortfall;
}

/** The flow model's relaxation, with the means to tighten it. Each method that adds cuts says whether it found any. */
export class FlowCutLoop<Solver extends Program> {
  readonly relaxation: FlowProgram<Solver>;
  /** Cuts that have left the program, oldest first. */
  pool: Row[] = [];
  private readonly growth: RegionGrowth | null;
  /** Per customer. A rough answer can break a row that is in the program, which must not be added again. */
  private readonly reachRows = new Map<number, Row>();

  /** Loops with the same `costPerSite` have the same columns, and can share cuts. */
  constructor(
    protected readonly model: FlowModel,
    { random }: Searcher,
    readonly costPerSite: number,
    createSolver: (columns: Columns) => Solver,
  ) {
    this.relaxation = new FlowProgram(model, costPerSite, createSolver);
    this.growth = model.needsFlows ? new RegionGrowth(model, this.relaxation.layout, random) : null;
  }

  /** Moves idle cuts to the pool, which forgets the oldest. */
  tidy(): void {
    for (const row of this.relaxation.dropIdleCuts(IDLE_SOLVES)) this.pool.push(row);
    let oldest = this.pool.length;
    let terms = 0;
    while (oldest > 0 && terms < MOST_POOLED_TERMS) terms += this.pool[--oldest].indices.length;
    this.pool.splice(0, oldest);
  }

  addPooledCuts(most: number): boolean {
    const broken = this.pool
      .map((row) => ({ row, shortfall: shortfallOf(row, this.relaxation.values) }))
      .filter(({ shortfall }) => shortfall > BROKEN)
      .sort((a, b) => b.shortfall - a.shortfall);
    const recalled = new Set(broken.slice(0, most).map(({ row }) => row));
    if (recalled.size > 0) this.pool = this.pool.filter((row) => !recalled.has(row));
    return this.add([...recalled]);
  }

  /** A customer has an open site within reach, or all its demand is unmet. */
  *addReachCuts(): Steps<boolean> {
    const { problem, coverage } = this.model;
    const { layout, values, activeCuts } = this.relaxation;
    if (!coverage) return false;
    const active = new Set(activeCuts);
    const rows: Row[] = [];
    for (const [customer, demand] of problem.demand.entries()) {
      const known = this.reachRows.get(customer);
      if (demand === 0 || (known && active.has(known))) continue;
      const sites = coverage.sitesOf(customer);
      if (sites.some((site) => problem.required[site])) continue;
      const row = emptyRow(1);
      for (const site of sites) addTerm(row, layout.site[site], 1);
      // Rounded up, so that the row is not overstated.
      addTerm(row, layout.unmet[customer], (layout.amountUnit / demand) * (1 + 2 * Number.EPSILON));
      if (shortfallOf(row, values) > BARELY_BROKEN) rows.push(known ?? row);
      if (!known && rows.at(-1) === row) this.reachRows.set(customer, row);
      yield;
    }
    const added = new Set(rows);
    this.pool = this.pool.filter((row) => !added.has(row));
    return this.add(rows);
  }

  /** Separates `point`, and keeps the cuts that the relaxation's own answer breaks too. */
  *addFlowCovers(point: Float64Array, seeds: Seeds): Steps<boolean> {
    const { layout, values } = this.relaxation;
    if (!this.growth) return false;
    const rows = yield* this.growth.separate(toFlowPoint(this.model, layout, point), seeds);
    return this.add(rows.filter((row) => shortfallOf(row, values) > BROKEN));
  }

  protected add(rows: Row[]): boolean {
    this.relaxation.addCuts(rows);
    return rows.length > 0;
  }
}
