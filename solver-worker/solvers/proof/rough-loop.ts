import { FirstOrderProgram } from '../linear/first-order-program';
import type { Steps } from '../task';
import { CoveringCuts, DISTRICT_NODES } from './covering-cuts';
import { FlowCutLoop } from './flow-cut-loop';
import type { FlowModel } from './flow-model';
import type { Searcher } from './separator';
import type { Target } from './tree-search';

/** The weight of the newest answer in the average that is separated. Cuts from it last longer, as in the in-out method. */
const NEWEST = 0.3;
const CUTS_FROM_POOL = 100;
const ROUNDS_LOOKED_BACK = 8;

/** A run of rounds of cuts. */
export interface Stage {
  /** Of the first-order method, for each round. */
  restarts: number;
  /** The stage ends when the latest rounds close less than this share of the gap. */
  stall: number;
  /** Whether to look for covering cuts too, which hold only while all demand must be met. */
  covering: boolean;
  /** Whether flow covers also grow from the nodes where no site is open. */
  everywhere: boolean;
  /** Whether to settle for the cuts that are quickest to find. */
  hurried?: boolean;
}

/** The relaxation under a first-order method: a round of cuts takes a tenth of the simplex method's time, or less. */
export class RoughLoop extends FlowCutLoop<FirstOrderProgram> {
  private average?: Float64Array;
  private covering?: CoveringCuts;

  constructor(
    model: FlowModel,
    private readonly searcher: Searcher,
    costPerSite: number,
    private readonly districtNodes: readonly number[] = DISTRICT_NODES,
  ) {
    super(model, searcher, costPerSite, (columns) => new FirstOrderProgram(columns));
  }

  /** Solves and cuts by turns, and reports each bound. */
  *cutUntilStalled(stage: Stage, incumbent: Target, shareGuidance: () => void): Steps {
    const bounds: number[] = [];
    let best = -Infinity;
    for (;;) {
      best = Math.max(best, yield* this.solve(stage.restarts));
      incumbent.raiseBound(best);
      shareGuidance();
      const earlier = bounds.at(-ROUNDS_LOOKED_BACK) ?? -Infinity;
      if (best > incumbent.cutoff || best - earlier <= stage.stall * (incumbent.cutoff - best)) return;
      bounds.push(best);
      yield* this.cut(stage);
    }
  }

  /** A sound bound, though below the relaxation's best. */
  *solve(restarts: number): Steps<number> {
    return this.relaxation.take(yield* this.relaxation.program.improve(restarts));
  }

  /** One round of every kind of cut. */
  *cut({ covering, everywhere, hurried }: Omit<Stage, 'restarts' | 'stall'>): Steps {
    const { relaxation } = this;
    const { values } = relaxation;
    this.average = this.average?.map((value, column) => value + NEWEST * (values[column] - value)) ?? values;
    this.tidy();
    this.addPooledCuts(CUTS_FROM_POOL);
    yield* this.addReachCuts();
    if (!hurried) yield* this.addFlowCovers(this.average, { most: Infinity, closedToo: false });
    yield* this.addFlowCovers(values, { most: Infinity, closedToo: everywhere });
    if (!covering) return;
    this.covering ??= new CoveringCuts(this.model, this.searcher, this.districtNodes);
    this.add((yield* this.covering.separate(relaxation, hurried)).map((cut) => relaxation.rowOf(cut)));
  }
}
