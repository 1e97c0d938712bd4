import { HeadwaterError } from '../../../shared/errors';
import { counted } from '../../../shared/format';
import type { Pricing } from '../../model/pricing';
import type { Problem } from '../../model/problem';
import { seededRandom } from '../../random';
import { Board, boardBytes, MOST_LANES } from '../best/board';
import type { SolveContext, TermsAnswer } from '../solver';
import { Incumbent } from './incumbent';
import { createInstance } from './instance';
import { leastSitesByCounting } from './least-sites';
import { firstPlacement } from './search/first-placement';
import { runThread } from './thread';

export async function bestUnderTerms(problem: Problem, pricing: Pricing, context: SolveContext): Promise<TermsAnswer> {
  const { lane = 0, lanes = 1, board: memory = new ArrayBuffer(boardBytes(problem.nodeCount)) } = context.team ?? {};
  const instance = createInstance(problem, pricing);
  const leastSites = leastSitesByCounting(instance);
  if (leastSites > pricing.maxSites) return { leastSites };
  const board = new Board(memory, problem.nodeCount);
  const thread = { number: lane, count: Math.min(lanes, MOST_LANES) };
  const incumbent = new Incumbent(instance, board, thread, ({ cost, lowerBound, sites }) => {
    if (lane > 0) return;
    context.improved({ cost, lowerBound });
    context.progress(`Best so far: ${counted(sites.length, 'site')}`);
  });
  const over = (): boolean => {
    incumbent.sync();
    return incumbent.proven || board.finished || context.expired();
  };
  const { memoryBytes, secondsLeft, parameters } = context;
  const run = { instance, incumbent, random: seededRandom(parameters.seed + 7919 * lane), memoryBytes, secondsLeft, over };
  try {
    await runThread(run, firstPlacement(instance, context.start ?? [], over));
  } finally {
    if (lane === 0) board.finish();
  }
  if (incumbent.cost === Infinity) throw new HeadwaterError('limit', 'No placement was found in the time allowed.');
  return { sites: [...incumbent.sites], lowerBound: incumbent.lowerBound, guarantee: null };
}
