/**
 * The sites that can each replace a closed one: those from which all that was lost can flow to the needs. One that
 * cannot lies behind a small cut, which rules out every site behind it. In a tight placement a flow crosses thousands
 * of nodes many times over, so it is first tried within a ball around the site, whose horizon takes all that arrives.
 * That is a relaxation: a cut found there holds in the whole network.
 */
import { costOf } from '../../shared/model/network';
import { Augmenter } from '../flow/augmenter';
import type { FlowEngine } from '../flow/flow-engine';
import { Journal } from '../flow/journal';
import type { Model } from '../model/model';
import type { Deadline } from './study';

const MOST_REPLACEMENTS = 5;
/** Nodes inside each ball that is tried. */
const BALL_SIZES = [32, 256];

export class ReplacementSearch {
  /** As typed: the problem's may be rounded. */
  private readonly cost: Float64Array;
  /** A copy of the engine's residual network, for the flows within a ball. */
  private readonly residual: Journal;
  private readonly augmenter: Augmenter;
  /** Per node: what it can take of such a flow, and the number of the last ball that held it. */
  private readonly wanted: Float64Array;
  private readonly ballOf: Int32Array;
  private ballCount = 0;

  constructor(
    { network }: Model,
    private readonly engine: FlowEngine,
  ) {
    const { nodeCount } = engine.problem;
    this.cost = Float64Array.from(network.nodes, costOf);
    this.residual = new Journal(engine.room.length);
    this.residual.recording = true;
    this.ballOf = new Int32Array(nodeCount);
    this.augmenter = new Augmenter(
      engine.graph,
      this.residual,
      this.ballOf,
      (node, amount, wanted) => (wanted[node] -= amount),
    );
    this.wanted = new Float64Array(nodeCount);
  }

  /** The cheapest `candidates` that each win back `lost`; exact unless `expired`. The deficient set must be fresh. */
  find(candidates: readonly number[], lost: number, expired: Deadline): number[] {
    const { engine, cost } = this;
    const found: number[] = [];
    this.residual.values.set(engine.room);
    let waiting = candidates.filter((v) => engine.gainBound(v) >= lost);
    waiting.sort((a, b) => cost[a] - cost[b]).reverse();
    const behindCuts = new Set<number>();

    while (waiting.length > 0 && found.length < MOST_REPLACEMENTS && !expired()) {
      const site = waiting.pop() as number;
      if (!behindCuts.has(site)) for (const v of this.cutNearby(site, lost)) behindCuts.add(v);
      if (behindCuts.has(site)) continue;

      const mark = engine.mark();
      if (engine.open(site) >= lost) found.push(site);
      else {
        // What the site leaves short is a smaller deficient set, in which every replacement must lie.
        engine.deficientSet();
        waiting = waiting.filter((v) => engine.isDeficient(v));
      }
      engine.rollback(mark);
      // Fences the next search in again.
      engine.deficientSet();
    }
    return found;
  }

  /** Nodes, `site` among them, from which less than `lost` can reach the needs; none if no such cut lies near it. */
  private cutNearby(site: number, lost: number): Iterable<number> {
    const { augmenter, residual } = this;
    for (const size of BALL_SIZES) {
      const ball = this.markBall(site, size);
      const moved = augmenter.send(site, lost, this.wanted, ball);
      while (residual.size > 0) residual.undo();
      if (moved < lost) return augmenter.ball.subarray(0, augmenter.sealed);
    }
    return [];
  }

  /** Returns the ball's number. */
  private markBall(site: number, size: number): number {
    const { engine, ballOf, wanted } = this;
    const { first, to } = engine.graph;
    const ball = ++this.ballCount;
    const nodes = [site];
    ballOf[site] = ball;
    let next = 0;
    for (; next < nodes.length && next < size; next++) {
      const v = nodes[next];
      wanted[v] = engine.need[v];
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (ballOf[to[arc]] === ball || !engine.isDeficient(to[arc])) continue;
        ballOf[to[arc]] = ball;
        nodes.push(to[arc]);
      }
    }
    for (; next < nodes.length; next++) wanted[nodes[next]] = Infinity;
    return ball;
  }
}
