import { HeadwaterError } from '../../../shared/errors';
import { counted } from '../../../shared/format';
import type { Pricing } from '../../model/pricing';
import type { Problem } from '../../model/problem';
import { Board, boardBytes, MOST_THREADS, randomOfThread } from '../best/board';
import type { Solution, SolveContext, TermsAnswer } from '../solver';
import { findFewestSites } from './fewest-sites';
import { Incumbent } from './incumbent';
import { createInstance } from './instance';
import { leastSitesByCounting } from './least-sites';
import type { Run } from './run';
import { finish } from './search/finish';
import { firstPlacement } from './search/first-placement';
import { onlyCountsSites, solveIgnoringCounts } from './site-cost';
import { improveAndProve, offerFirst } from './thread';
import { secondsToFinish } from '../best/finish-time';

/** A proof that comes early leaves more: this share of the time that it took, and no more than this. */
const AFTER_PROOF = { share: 0.1, seconds: 1 };

function describeGuarantee({ proven, lowerBound }: Incumbent): string | null {
  const keeps = 'Keeps every capacity and term, and no placement that does';
  if (proven) return `${keeps} costs less, to one part in a million.`;
  return lowerBound > 0 ? `${keeps} costs less than the bound shown.` : null;
}

/** Ends with an answer of its own only where the incumbent cannot give one. */
async function search(run: Run, context: SolveContext): Promise<TermsAnswer | null> {
  const { instance, incumbent } = run;
  const { maxSites } = instance.pricing;
  if (run.leads && onlyCountsSites(instance)) await solveIgnoringCounts(run, context);
  if (incumbent.proven) return null;

  const sites = firstPlacement(instance, context.start ?? incumbent.sites, run.over);
  if (run.leads && incumbent.cost === Infinity) offerFirst(run, sites);

  // A proof needs a placement to beat, and with few sites allowed there may be none.
  if (run.leads && incumbent.cost === Infinity) {
    context.progress(`Looking for ${counted(maxSites, 'site')} or fewer that meet the demand`);
    const leastSites = await findFewestSites(run, context);
    if (leastSites > maxSites) return { leastSites };
    if (incumbent.cost === Infinity) return null;
  }
  await improveAndProve(run, sites);
  return null;
}

function answer(run: Run, seconds: number): Solution {
  const { incumbent, instance } = run;
  if (incumbent.cost === Infinity) {
    const allowed = counted(instance.pricing.maxSites, 'site');
    const message = `No placement of at most ${allowed} (maxSites) was found in the time allowed, and none is ruled out.`;
    throw new HeadwaterError('limit', `${message} Allow more time or more sites.`);
  }
  const [sites, ...alternatives] = finish(run, seconds);
  return { sites, alternatives, lowerBound: incumbent.lowerBound, guarantee: describeGuarantee(incumbent) };
}

/** `best` under terms. Every thread of a team runs this; the first proves, and gives the answer. */
export async function bestUnderTerms(problem: Problem, pricing: Pricing, context: SolveContext): Promise<TermsAnswer> {
  const {
    thread = 0,
    threads = 1,
    board: memory = new ArrayBuffer(boardBytes(problem.nodeCount)),
  } = context.team ?? {};
  const nothing = { sites: [], lowerBound: 0, guarantee: null };
  if (thread >= MOST_THREADS) return nothing;
  const started = performance.now();
  const leads = thread === 0;
  const instance = createInstance(problem, pricing);
  const leastSites = leastSitesByCounting(instance);
  if (leastSites > pricing.maxSites) return { leastSites };

  const board = new Board(memory, problem.nodeCount);
  const place = { number: thread, count: Math.min(threads, MOST_THREADS) };
  const incumbent = new Incumbent(instance, board, place, ({ cost, lowerBound, sites }) => {
    if (!leads) return;
    context.improved({ cost, lowerBound });
    context.progress(`Best so far: ${counted(sites.length, 'site')}`);
  });
  const kept = secondsToFinish(context.parameters.timeLimit);
  const secondsLeft = (): number => context.secondsLeft() - kept;
  const over = (): boolean => {
    incumbent.sync();
    return incumbent.proven || board.finished || secondsLeft() <= 0;
  };
  const random = randomOfThread(context.parameters.seed, thread);
  const run: Run = { instance, incumbent, leads, random, memoryBytes: context.memoryBytes, secondsLeft, over };
  try {
    const own = await search(run, context);
    if (own || !leads) return own ?? nothing;
  } finally {
    if (leads) board.finish();
  }
  const earned = Math.min(AFTER_PROOF.seconds, (AFTER_PROOF.share * (performance.now() - started)) / 1000);
  return answer(run, Math.max(kept, Math.min(context.secondsLeft(), earned)));
}
