import type { Problem } from '../../model/problem';

/** The end of a run is kept for tidying and for alternatives: this share of the limit, and no more than this. */
const FINISH = { share: 0.03, seconds: 0.15 };
const FINISHABLE_SIZE_PER_SECOND = 400_000;

export const secondsToFinish = (timeLimit: number): number => Math.min(FINISH.share * timeLimit, FINISH.seconds);

/** Whether even setting up a flow would overrun `seconds`. */
export const isTooLargeToFinish = ({ nodeCount, linkCount }: Problem, seconds: number): boolean =>
  nodeCount + linkCount > FINISHABLE_SIZE_PER_SECOND * seconds;
