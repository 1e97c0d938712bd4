import type { Random } from '../../random';
import type { Incumbent } from './incumbent';
import type { Instance } from './instance';

/** What all the work of one thread shares. */
export interface Run {
  instance: Instance;
  incumbent: Incumbent;
  /** Whether this thread proves, and gives the answer. */
  leads: boolean;
  random: Random;
  memoryBytes: number;
  secondsLeft(): number;
  /** Also true once the answer is proven. */
  over(): boolean;
}
