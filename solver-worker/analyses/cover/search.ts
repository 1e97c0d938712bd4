import { randomBelow, type Random } from '../../random';
import type { Deadline, Effort } from '../study';
import { Cover, type Cases } from './cover';
import { boundCover, proveCover } from './proof';

export interface CoverResult {
  /** False if time ran out before `sites` met every case. */
  complete: boolean;
  sites: number[];
  /** In whole cost units. */
  lowerBound: number;
}

export interface CoverHints {
  /** Extra sites to start from, each list in turn. They need not be enough. */
  starts?: Iterable<readonly number[]>;
  lowerBound?: number;
  /** Of the search time. */
  share?: number;
}

const PATIENCE_PER_SITE = 60;
const PRICE_NOISE = 0.5;

/** Closes one site, perhaps opens one of its remedies, mends and prunes; keeps the result unless it is dearer. */
function tryMove(cover: Cover, random: Random, expired: Deadline): void {
  const { cost } = cover.cases.problem;
  const before = { sites: new Set(cover.extras), cost: cover.cost, witnesses: new Map(cover.witnesses) };
  const closed = [...cover.extras][randomBelow(random, cover.extras.size)];
  const remedies = cover.witnesses.get(closed)?.remedies.filter((site) => !cover.extras.has(site));
  if (remedies?.length === 0) return;
  if (remedies && random() < 0.5) cover.add([remedies[randomBelow(random, remedies.length)]]);
  cover.remove(closed);
  const price = (site: number): number => (site === closed ? Infinity : cost[site] * (1 + PRICE_NOISE * random()));
  const mended = cover.mend(cover.casesOf(closed), price, expired);
  if (mended) cover.prune(expired, (site) => !before.sites.has(site));
  if (mended && cover.cost <= before.cost) return;
  cover.moveTo(before.sites);
  cover.witnesses = before.witnesses;
}

function improve(cover: Cover, lowerBound: number, random: Random, expired: Deadline): void {
  for (let idle = 0; idle < PATIENCE_PER_SITE * cover.extras.size && cover.cost > lowerBound && !expired(); idle++) {
    const before = cover.cost;
    tryMove(cover, random, expired);
    if (cover.cost < before) idle = 0;
  }
}

/** `found`, with the sites added that greedy needs to meet these further cases too. */
export function extendCover(found: CoverResult, cases: Cases, { overdue }: Effort): CoverResult {
  const cover = new Cover(cases);
  cover.add(found.sites);
  const complete = cover.mend(cover.allCases, (site) => cases.problem.cost[site], overdue);
  const sites = [...cover.extras];
  cover.moveTo([]);
  return { ...found, complete, sites };
}

/**
 * The cheapest extra sites found that meet every case, given that all candidates together do: greedy, then local
 * search, then an attempt at proof. The cases are left with none of them open.
 */
export function searchCover(cases: Cases, effort: Effort, hints: CoverHints = {}): CoverResult {
  const { overdue, random } = effort;
  const { starts = [[]], share = 1 } = hints;
  const cover = new Cover(cases);
  const finish = (complete: boolean, lowerBound: number): CoverResult => {
    const sites = [...cover.extras];
    cover.moveTo([]);
    return { complete, sites, lowerBound };
  };

  // A site that lies in many regions is likelier to help the cases still to come.
  const popularity = new Float64Array(cases.problem.nodeCount).fill(1);
  for (const region of cases.regions) for (const site of region ?? []) popularity[site]++;
  const price = (site: number): number => cases.problem.cost[site] / Math.sqrt(popularity[site]);

  let best: { sites: number[]; cost: number } | undefined;
  for (const start of starts) {
    cover.moveTo(start);
    if (!cover.mend(cover.allCases, price, overdue)) break;
    cover.prune(effort.search(share));
    if (!best || cover.cost < best.cost) best = { sites: [...cover.extras], cost: cover.cost };
  }
  if (!best) return finish(false, 0);
  cover.moveTo(best.sites);

  const [improveUntil, expired] = [effort.search(0.7 * share), effort.search(share)];
  cover.prune(expired);
  let lowerBound = Math.max(hints.lowerBound ?? 0, boundCover(cover));
  improve(cover, lowerBound, random, improveUntil);
  lowerBound = Math.max(lowerBound, boundCover(cover));
  if (lowerBound < cover.cost && proveCover(cover, expired)) lowerBound = cover.cost;
  cover.prune(expired);
  return finish(true, lowerBound);
}
