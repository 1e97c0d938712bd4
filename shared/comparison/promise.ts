/** What an algorithm promised on one input and what happened, in figures that fit a table's cell. */
import type { AlgorithmInfo, ParameterValues } from '../algorithms/algorithm';
import { treeEmbeddingInfo, treeInfo, treewidthPtasInfo } from '../algorithms/catalogue';
import { formatNumber, formatPercent } from '../format';
import type { Result } from '../result';
import { proveStanding, shownGap, standingWith, UNPROVEN, type Standing } from '../verdict';

export interface Promised {
  /** The most that its sites cost, as a multiple of the cheapest that fit; null if nothing is promised. */
  costFactor: number | null;
  /** The most peak load; null if nothing is promised. */
  peakLoad: number | null;
}

/** These solve the network, or a roomier stand-in for it, exactly. */
const NEVER_DEARER = [treeInfo.id, treeEmbeddingInfo.id, treewidthPtasInfo.id];
/** The factor depends on the input, and the guarantee is where every run, however old, records it. */
const STATED_FACTOR = /costs at most (\d+(?:\.\d+)?) times/;

export function promiseOf(
  { id, mayOverload }: Pick<AlgorithmInfo, 'id' | 'mayOverload'>,
  { epsilon }: Partial<ParameterValues>,
  { guarantee }: Pick<Result, 'guarantee'>,
): Promised {
  const stated = guarantee?.match(STATED_FACTOR);
  const costFactor = NEVER_DEARER.includes(id) ? 1 : stated ? Number(stated[1]) : null;
  if (!mayOverload) return { costFactor, peakLoad: 1 };
  return { costFactor, peakLoad: epsilon !== undefined && guarantee !== null ? 1 + epsilon : null };
}

export function describePromisedCost({ costFactor }: Promised): string {
  if (costFactor === null) return 'None';
  return costFactor === 1 ? '≤ optimum' : `≤ ${formatNumber(costFactor)} × optimum`;
}

export const describePromisedLoad = ({ peakLoad }: Promised): string =>
  peakLoad === null ? 'None' : `≤ ${formatPercent(peakLoad)}`;

/** Of a result's repair, against the best bound proven on the same inputs. */
export const standingOfRepair = (result: Pick<Result, 'repaired' | 'fits'>, bound: number): Standing =>
  result.repaired ? proveStanding(result.repaired.cost, bound, result.fits !== undefined) : UNPROVEN;

/** Empty if nothing is proven, as for a placement that does not fit. */
export function describeAboveBound({ optimal, gap }: Standing): string {
  if (optimal) return 'Optimal';
  return gap === null ? '' : `+${formatPercent(shownGap(gap))}`;
}

/** The clock is read between steps, so a run that it ends may report a little less than its limit. */
const USED_UP = 0.95;

/** Whether more time could give a better answer. `bound` is the best proven on the same inputs. */
export function ranOutOfTime(
  { mayOverload, anytime }: Pick<AlgorithmInfo, 'mayOverload' | 'anytime'>,
  { timeLimit = Infinity }: Partial<ParameterValues>,
  result: Omit<Result, 'algorithm' | 'sources'>,
  bound: number,
): boolean {
  if (standingWith(result, bound).optimal) return false;
  if (result.notes?.some((note) => note.includes('out of memory'))) return false;
  // On a wide network the PTAS plans its work from the limit, and so falls short of epsilon long before the clock does.
  const missedEpsilon = mayOverload && result.guarantee === null;
  return anytime || missedEpsilon || result.seconds >= USED_UP * timeLimit;
}
