/** What an algorithm promised on one input and what happened, in figures that fit a table's cell. */
import type { AlgorithmInfo, ParameterValues } from '../algorithms/algorithm';
import { treeEmbeddingInfo, treeInfo, treewidthPtasInfo } from '../algorithms/catalogue';
import { formatNumber, formatPercent } from '../format';
import type { Result } from '../result';
import { proveStanding, shownGap, standingWith, UNPROVEN, type Standing } from '../verdict';

export interface Promised {
  /** The most that it costs, as a multiple of the optimum; null if nothing is promised. */
  costFactor: number | null;
  /** Transport is priced, but the factor is of site cost alone. */
  ofSiteCost: boolean;
  /** The most peak load; null if nothing is promised. */
  peakLoad: number | null;
}

/** These solve the network, or a relaxation of it, exactly. */
const NEVER_DEARER = [treeInfo.id, treeEmbeddingInfo.id, treewidthPtasInfo.id];
/** The factor depends on the input, and the guarantee is where every run, however old, records it. */
const STATED_FACTOR = /costs at most (\d+(?:\.\d+)?) times/;

type Promiser = Pick<AlgorithmInfo, 'id' | 'mayOverload' | 'anytime' | 'takesTerms'>;
type Outturn = Pick<Result, 'guarantee'> & Partial<Pick<Result, 'optimal' | 'gap' | 'costs'>>;

function costFactorOf({ id, anytime }: Promiser, { guarantee, optimal, gap }: Outturn): number | null {
  // An anytime algorithm promises what it has proved by the end of the run. Rounding up keeps that true.
  if (anytime) return optimal ? 1 : gap ? Math.ceil(1000 * (1 + shownGap(gap))) / 1000 : null;
  if (NEVER_DEARER.includes(id)) return 1;
  const stated = guarantee?.match(STATED_FACTOR);
  return stated ? Number(stated[1]) : null;
}

export function promiseOf(info: Promiser, { epsilon }: Partial<ParameterValues>, result: Outturn): Promised {
  const cost = { costFactor: costFactorOf(info, result), ofSiteCost: result.costs !== undefined && !info.takesTerms };
  if (!info.mayOverload) return { ...cost, peakLoad: 1 };
  return { ...cost, peakLoad: epsilon !== undefined && result.guarantee !== null ? 1 + epsilon : null };
}

export function describePromisedCost({ costFactor, ofSiteCost }: Promised): string {
  if (costFactor === null) return 'None';
  const times = costFactor === 1 ? '' : `${formatNumber(costFactor)} × `;
  return ofSiteCost ? `Sites ≤ ${times}least` : `≤ ${times}optimum`;
}

export const describePromisedLoad = ({ peakLoad }: Promised): string =>
  peakLoad === null ? 'None' : `≤ ${formatPercent(peakLoad)}`;

/** Of a result's repair, against the best bound proven on the same inputs. */
export const standingOfRepair = (result: Pick<Result, 'repaired'>, bound: number): Standing =>
  result.repaired ? proveStanding(result.repaired.cost, bound) : UNPROVEN;

/** Empty if nothing is proven, as for a placement that does not fit. */
export function describeAboveBound({ optimal, gap }: Standing): string {
  if (optimal) return 'Optimal';
  return gap === null ? '' : `+${formatPercent(shownGap(gap))}`;
}

/** The clock is read between steps, so a run that it ends may report a little less than its limit. */
const USED_UP = 0.95;

/** Whether more time could give a better answer. `bound` is the best proven on the same inputs. */
export function ranOutOfTime(
  { anytime }: Pick<AlgorithmInfo, 'anytime'>,
  { timeLimit = Infinity, epsilon }: Partial<ParameterValues>,
  result: Omit<Result, 'algorithm' | 'sources'>,
  bound: number,
): boolean {
  if (standingWith(result, bound).optimal) return false;
  if (result.notes?.some((note) => note.includes('out of memory'))) return false;
  // On a wide network the PTAS plans its work from the limit, and so falls short of epsilon long before the clock does.
  if (epsilon !== undefined) return result.guarantee === null;
  return anytime || result.seconds >= USED_UP * timeLimit;
}
