import type { Steps } from '../../best/task';
import type { Run } from '../run';
import { FlowCutLoop } from './cut-loop';
import { FirstOrderProgram } from './first-order-program';

/** The weight of the newest answer in the average that is separated. Cuts from it last longer, as in the in-out method. */
const NEWEST = 0.3;
const CUTS_FROM_POOL = 100;
/** For each round, where sites are the whole cost and covering cuts count for most. */
const CHAINS = 20;

/** The relaxation under a first-order method: a round of cuts takes a tenth of the simplex method's time, or less. */
export class RoughLoop extends FlowCutLoop<FirstOrderProgram> {
  private average?: Float64Array;

  constructor(run: Run) {
    const { cost, sites } = run.incumbent;
    super(run, cost / Math.max(1, sites.length), (columns) => new FirstOrderProgram(columns));
  }

  /** A sound bound, though below the relaxation's best. */
  *solve(restarts: number): Steps<number> {
    return this.relaxation.take(yield* this.relaxation.program.improve(restarts));
  }

  /** One round of every kind of cut. */
  *cut(): Steps<boolean> {
    const { values } = this.relaxation;
    this.average = this.average?.map((value, column) => value + NEWEST * (values[column] - value)) ?? values;
    this.tidy();
    const added = [
      this.addPooledCuts(CUTS_FROM_POOL),
      yield* this.addReachCuts(),
      yield* this.addFlowCovers(this.average, { most: Infinity, closedToo: false }),
      yield* this.addFlowCovers(values, { most: Infinity, closedToo: true }),
      yield* this.addChainCuts(this.run.instance.pricesTransport ? 0 : CHAINS),
    ];
    return added.includes(true);
  }
}
