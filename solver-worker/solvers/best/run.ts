import type { Random } from '../../random';
import type { Reduction } from './reduce/reduce';
import type { Incumbent } from './incumbent';

/** What all the work of one thread shares. */
export interface Run {
  incumbent: Incumbent;
  reduction: Reduction;
  random: Random;
  memoryBytes: number;
  secondsLeft(): number;
  /** Also true once the answer is proven. */
  over(): boolean;
}
