import { FlowEngine } from '../../../flow/flow-engine';
import { bundledGraphOf } from '../../../flow/graph';
import { flagged } from '../../../model/problem';
import { closeUnnecessary, openGreedily } from '../../greedy';
import { expand, project } from '../reduce/reduce';
import type { Steps } from '../../task';
import type { Run } from '../run';
import { drawAllowance, temperatureAt } from './cooling';
import { LocalSearch } from './local-search';

/** Temperatures, as shares of what a site costs on average. */
const HOT = 0.1;
const COLD = 0.015;
/** Moves for each site: a cooling shorter than this starts cooler, as it has no time to undo what heat does. */
const FULL_COOLING = 15;
const FIRST_COOLING_MOVES = 60;
const LENGTHENING = 1.1;
/** Successive coolings weigh the relaxation's reduced costs by these: no one weight suits every network. */
const GUIDANCE_WEIGHTS = [3, 3, 1, 3, 0.3];
/** Reduced costs of this weight double the differences between placements, and so the temperatures. */
const DOUBLING_WEIGHT = 3;
const ROUNDING_SHARE_OF_TIME = 0.15;
/** In a rounding, a site that the relaxation opens fully keeps this share of its cost. */
const COST_KEPT = 0.01;
/** Large placements are improved a window at a time, and cooler: some window would always be too hot to count. */
const WINDOW = { fromSites: 200, sites: 40, movesPerSite: 2, hot: 0.025 };

/** What greedy finds on costs that favour the sites which the relaxation opens; null if the thread ends first. */
function roundRelaxation({ reduction, incumbent, over }: Run): number[] | null {
  const { problem, origin } = reduction;
  const { share, reducedCost } = incumbent.board;
  const cost = problem.cost.map(
    (own, v) => own * (1 + COST_KEPT - Math.min(1, share[origin[v]])) + Math.max(0, reducedCost[origin[v]]),
  );
  const engine = new FlowEngine({ ...problem, cost }, bundledGraphOf(problem));
  engine.openAll(flagged(problem.required));
  openGreedily(engine, over);
  closeUnnecessary(engine, over);
  return engine.unmet === 0 ? engine.openSites().filter((site) => !problem.required[site]) : null;
}

/** Simulated annealing in ever longer coolings, steered by the relaxation and by what other work finds. */
export class Annealing {
  private readonly search: LocalSearch;
  /** The incumbent's cost when it was last looked at. */
  private costSeen = Infinity;
  private guidanceSeen = 0;
  private guidanceWeight = 0;
  private nextRoundingAt = 0;
  /** The latest rounding of the relaxation in this cooling. */
  private rounded: number[] | null = null;

  constructor(private readonly run: Run) {
    this.search = new LocalSearch(run.reduction, run.random);
  }

  *steps(): Steps {
    const { search } = this;
    const { incumbent, secondsLeft } = this.run;
    this.moveToIncumbent();
    this.keepUp();
    let moves = FIRST_COOLING_MOVES;
    for (let cooling = 0; search.sites.length > 0; cooling++) {
      const siteCount = search.sites.length;
      const secondsBefore = secondsLeft();
      const costBefore = incumbent.cost;
      yield* this.cool(cooling, moves);

      // A cooling that found nothing is followed by one from wherever the proof is looking now.
      if (this.rounded && incumbent.cost === costBefore) search.moveTo(this.rounded);
      this.rounded = null;

      // The next is longer, as far as the time left allows.
      const affordable = (moves * secondsLeft()) / (secondsBefore - secondsLeft());
      const wanted = Math.max(LENGTHENING * moves, FULL_COOLING * siteCount);
      moves = Math.max(FIRST_COOLING_MOVES, Math.min(affordable, wanted) || 0);
    }
  }

  private *cool(cooling: number, moves: number): Steps {
    const { search } = this;
    const { reduction, random } = this.run;
    const siteCount = search.sites.length;
    const isWindowed = siteCount > WINDOW.fromSites;
    this.guidanceWeight = GUIDANCE_WEIGHTS[isWindowed ? 0 : cooling % GUIDANCE_WEIGHTS.length];
    this.applyGuidance();
    const hottest = Math.max(COLD, (isWindowed ? WINDOW.hot : HOT) * Math.min(1, moves / (FULL_COOLING * siteCount)));
    const scale = (search.cost / siteCount) * (1 + (this.guidanceSeen > 0 ? this.guidanceWeight / DOUBLING_WEIGHT : 0));
    const windowNodes = (WINDOW.sites * reduction.problem.nodeCount) / siteCount;

    let move = 0;
    while (move < moves && search.sites.length > 0) {
      const temperature = scale * temperatureAt(move / moves, hottest, COLD);
      const window = isWindowed ? search.enterWindow(windowNodes) : null;
      const end = move + (window ? WINDOW.movesPerSite * window.siteCount : 1);
      for (; move < end; move++) {
        search.move(drawAllowance(temperature, random));
        yield;
      }
      window?.leave();
      this.keepUp();
    }
  }

  /** Takes in new guidance and others' placements, and offers its own. */
  private keepUp(): void {
    const { incumbent, reduction } = this.run;
    if (incumbent.board.guidanceVersion !== this.guidanceSeen && performance.now() >= this.nextRoundingAt) {
      this.takeGuidance();
    }
    const ownCost = (): number => this.search.cost + reduction.fixedCost;
    if (incumbent.cost < Math.min(this.costSeen, ownCost())) this.moveToIncumbent();
    if (ownCost() < incumbent.cost) incumbent.offer(expand(reduction, this.search.sites));
    this.costSeen = incumbent.cost;
  }

  private takeGuidance(): void {
    const { incumbent, reduction } = this.run;
    const started = performance.now();
    this.guidanceSeen = incumbent.board.guidanceVersion;
    this.applyGuidance();
    this.rounded = incumbent.sites.length > WINDOW.fromSites ? null : roundRelaxation(this.run);
    if (this.rounded) incumbent.offer(expand(reduction, this.rounded));
    this.nextRoundingAt = started + (performance.now() - started) / ROUNDING_SHARE_OF_TIME;
  }

  private applyGuidance(): void {
    const { incumbent, reduction } = this.run;
    this.search.handicap((site) => this.guidanceWeight * incumbent.board.reducedCost[reduction.origin[site]]);
  }

  private moveToIncumbent(): void {
    this.search.moveTo(project(this.run.reduction, this.run.incumbent.sites));
  }
}
