/** The relaxation's last step: of the free sites, the set of least reduced cost that is large enough, or small enough. */
import { weightedThreshold } from './weighted-select';

export interface SiteChoice {
  /**
   * A lower bound on the least sum of `reduced`, which may give away `tolerance`; Infinity if no set will do.
   * Sets `chosen` for the free sites.
   */
  choose(reduced: Float64Array, chosen: Uint8Array, tolerance: number): number;
  /** After `choose`: whether that bound is sure to rise by `slack` if this site is made to go the other way. */
  risesIfFlipped(site: number, slack: number, reduced: Float64Array, chosen: Uint8Array): boolean;
}

/** Between `least` and `most` sites. */
export class ChoiceByCount implements SiteChoice {
  private readonly keys: Float64Array;
  private readonly ones: Float64Array;
  private count = 0;
  private dearestChosen = -Infinity;
  private cheapestLeft = Infinity;

  constructor(
    private readonly free: readonly number[],
    private readonly least: number,
    private readonly most: number,
  ) {
    this.keys = new Float64Array(free.length);
    this.ones = new Float64Array(free.length).fill(1);
  }

  choose(reduced: Float64Array, chosen: Uint8Array): number {
    const { free, keys, least, most } = this;
    if (least > Math.min(most, free.length) || most < 0) return Infinity;
    let gainful = 0;
    for (let at = 0; at < free.length; at++) gainful += +((keys[at] = -reduced[free[at]]) > 0);
    const count = (this.count = Math.max(least, Math.min(most, gainful)));
    let threshold = count === 0 ? -Infinity : 0;
    if (count > 0 && count !== gainful) threshold = -weightedThreshold(keys, this.ones, free.length, count);

    let ties = count;
    for (const site of free) ties -= +(reduced[site] < threshold);
    let sum = 0;
    this.dearestChosen = -Infinity;
    this.cheapestLeft = Infinity;
    for (const site of free) {
      const cost = reduced[site];
      chosen[site] = +(cost < threshold || (cost === threshold && ties-- > 0));
      if (chosen[site]) {
        sum += cost;
        if (cost > this.dearestChosen) this.dearestChosen = cost;
      } else if (cost < this.cheapestLeft) this.cheapestLeft = cost;
    }
    return sum;
  }

  risesIfFlipped(site: number, slack: number, reduced: Float64Array, chosen: Uint8Array): boolean {
    const { count, cheapestLeft, dearestChosen } = this;
    if (chosen[site]) return (count > this.least ? Math.min(0, cheapestLeft) : cheapestLeft) - reduced[site] >= slack;
    return reduced[site] - (count < this.most ? Math.max(0, dearestChosen) : dearestChosen) >= slack;
  }
}
