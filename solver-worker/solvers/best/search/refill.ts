import type { Random } from '../../../random';
import type { FlowEngine } from '../../../flow/flow-engine';
import { MinHeap } from '../../../flow/heap';

/** Scoring a site takes a flow. Many rough moves do better than few careful ones. */
const MOST_SCORES = 3;
const NOISE = 0.3;

/** Picks sites for demand that has gone unmet: greedily, with noise, and only among those that a budget allows. */
export class Refill {
  private readonly heap = new MinHeap();
  private readonly bound: Float64Array;
  private readonly price: Float64Array;

  constructor(
    private readonly engine: FlowEngine,
    private readonly output: Float64Array,
    /** Per site: its cost, plus whatever speaks against it. */
    private readonly burden: Float64Array,
    private readonly random: Random,
  ) {
    this.bound = new Float64Array(output.length);
    this.price = new Float64Array(output.length);
  }

  /** A site after which the rest of the demand might still be met within `budget`; -1 if none was found. */
  pick(budget: number, barred: number): number {
    const { engine, heap, bound, price, output, burden } = this;
    const { candidate } = engine.problem;
    const { unmet } = engine;
    const region = engine.deficientSet();
    let cheapest = Infinity;
    let bestRate = 0;
    for (let index = 0; index < region.length; index++) {
      const site = region[index];
      bound[site] = 0;
      if (!candidate[site] || burden[site] > budget || engine.isOpen(site)) continue;
      bound[site] = Math.min(output[site], engine.gainBound(site));
      cheapest = Math.min(cheapest, burden[site]);
      bestRate = Math.max(bestRate, bound[site] / burden[site]);
    }
    const leastGain = (site: number): number => {
      const left = budget - burden[site];
      return left < cheapest ? unmet : Math.max(1, unmet - left * bestRate);
    };
    heap.clear();
    for (let index = 0; index < region.length; index++) {
      const site = region[index];
      if (bound[site] === 0 || site === barred || bound[site] < leastGain(site)) continue;
      price[site] = burden[site] * (1 + NOISE * this.random());
      heap.push(price[site] / bound[site], site);
    }

    let best = -1;
    let bestPrice = Infinity;
    for (let scores = 0; scores < MOST_SCORES && heap.topKey < bestPrice;) {
      const queuedAt = heap.topKey;
      const site = heap.pop();
      if (bound[site] < leastGain(site)) continue;
      if (price[site] / bound[site] > queuedAt) {
        heap.push(price[site] / bound[site], site);
        continue;
      }
      const gain = engine.gain(site);
      scores++;
      for (const covered of engine.coveredByLastGain()) bound[covered] = Math.min(bound[covered], gain);
      if (gain < leastGain(site) || price[site] / gain >= bestPrice) continue;
      best = site;
      bestPrice = price[site] / gain;
    }
    return best;
  }
}
