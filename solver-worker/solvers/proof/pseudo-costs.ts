export const DOWN = 0;
export const UP = 1;
export const DIRECTIONS = [DOWN, UP] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** One side of a branching on a site or a region, which moves it by `distance` from the relaxation's answer. */
export interface Branching {
  item: number;
  up: Direction;
  distance: number;
}

/** Pseudo-costs (Bénichou and others 1971): the mean rise of the bound, for a unit of distance, on earlier branchings. */
export class PseudoCosts {
  /** Per item and direction. */
  private readonly rise: Float64Array;
  private readonly tries: Int32Array;
  /** Per direction. They count `firstGuess` as a try. */
  private readonly allRise: number[];
  private readonly allTries = [1, 1];

  constructor(itemCount: number, firstGuess: number) {
    this.rise = new Float64Array(2 * itemCount);
    this.tries = new Int32Array(2 * itemCount);
    this.allRise = [firstGuess, firstGuess];
  }

  knows(item: number): boolean {
    return this.tries[2 * item + DOWN] > 0 && this.tries[2 * item + UP] > 0;
  }

  record({ item, up, distance }: Branching, rise: number): void {
    const rate = Math.max(0, rise) / distance;
    this.rise[2 * item + up] += rate;
    this.tries[2 * item + up]++;
    this.allRise[up] += rate;
    this.allTries[up]++;
  }

  /** For an item never tried, what the others did on average. */
  expectedRise({ item, up, distance }: Branching): number {
    const at = 2 * item + up;
    return distance * (this.tries[at] > 0 ? this.rise[at] / this.tries[at] : this.allRise[up] / this.allTries[up]);
  }
}
