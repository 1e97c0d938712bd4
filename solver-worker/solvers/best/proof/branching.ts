import type { Limit, RegionCount } from './regions';

export const DIRECTIONS = [0, 1] as const;
/** Down (at most the count, rounded down) or up. */
export type Direction = (typeof DIRECTIONS)[number];

export const limitFor = ({ cluster, count }: RegionCount, up: Direction): Limit =>
  up ? { cluster, least: Math.ceil(count), most: Infinity } : { cluster, least: 0, most: Math.floor(count) };

const distance = ({ count }: RegionCount, up: Direction): number => (up ? Math.ceil(count) - count : count % 1);

/** How far the bound rose, for each unit of count, when a region was branched on before. */
export class BranchHistory {
  private readonly rise: Float64Array;
  private readonly tries: Int32Array;
  private readonly allRise = [0, 0];
  private readonly allTries = [0, 0];

  constructor(clusterCount: number) {
    this.rise = new Float64Array(2 * clusterCount);
    this.tries = new Int32Array(2 * clusterCount);
  }

  knows({ cluster }: RegionCount): boolean {
    return this.tries[2 * cluster] > 0 && this.tries[2 * cluster + 1] > 0;
  }

  record(region: RegionCount, up: Direction, rise: number): void {
    const rate = Math.max(0, rise) / distance(region, up);
    this.rise[2 * region.cluster + up] += rate;
    this.tries[2 * region.cluster + up]++;
    this.allRise[up] += rate;
    this.allTries[up]++;
  }

  /** For a region never tried, what the others did on average. */
  expectedRise(region: RegionCount, up: Direction): number {
    const at = 2 * region.cluster + up;
    const rate = this.tries[at] > 0 ? this.rise[at] / this.tries[at] : (this.allRise[up] + 1) / (this.allTries[up] + 1);
    return rate * distance(region, up);
  }
}
