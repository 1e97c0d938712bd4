import type { Protection, Safety } from '../../shared/analyses/types';
import { HeadwaterError } from '../../shared/errors';
import { proveStanding, UNPROVEN } from '../../shared/verdict';
import type { FlowEngine } from '../flow/flow-engine';
import { costOfSites, flagged } from '../model/problem';
import { engineWith, openGreedily } from '../solvers/greedy';
import { withCostsCapped } from '../solving/rounding';
import { settledFor } from '../verify/close-calls';
import { evaluate } from '../verify/evaluate';
import { toPlacement } from '../verify/verify';
import { boundInMoney } from './cover/bound';
import type { Cases } from './cover/cover';
import { extendCover, searchCover, type CoverHints, type CoverResult } from './cover/search';
import { during, linkOutage, siteOutage } from './outage';
import { withServedDemand } from './served-demand';
import { provesBounds, type Study } from './study';
import { Surveyor, type Survey, type Threat } from './threats';

const MOST_SEARCHED_UNREPAIRED = 100_000;

/** Small regions come first: they leave least choice, and what mends them often mends the large ones too. */
function casesOf(engine: FlowEngine, unordered: Threat[]): Cases {
  const size = ({ outage, region }: Threat): number => (outage ? (region?.length ?? engine.problem.nodeCount) : -1);
  const threats = [...unordered].sort((a, b) => size(a) - size(b));
  return {
    problem: engine.problem,
    regions: threats.map(({ region }) => region),
    isChoice: (index) => threats[index].isChoice === true,
    open: (sites) => engine.openAll(sites),
    close: (site) => engine.close(site),
    within(index, look) {
      const { outage } = threats[index];
      return outage ? during(engine, outage, () => look(engine)) : look(engine);
    },
  };
}

export function analyseSafety(given: Study): Safety {
  const capped = settledFor(withCostsCapped(given.model), given.sites);
  const study = { ...given, model: withServedDemand({ ...given, model: capped }) };
  const { model, sites, progress } = study;
  const { problem } = model;
  const engine = engineWith(problem, sites);
  const allOpen = engineWith(problem, flagged(problem.candidate));

  // Every failure of a placement that does not fit concerns all that is short already. Where that is too much to search,
  // greedy repairs it first, and nothing is proven.
  const tooShort = engine.deficientSet().length * problem.linkCount > MOST_SEARCHED_UNREPAIRED;
  const fixed = tooShort ? openGreedily(engine, study.overdue) : [];
  const surveyor = new Surveyor(study, engine, allOpen);
  if (!surveyor.anyPlacementFits) {
    throw new HeadwaterError('not-applicable', 'No placement fits this network, so none can be made safe.');
  }
  // Otherwise the search picks the sites that make it fit, and those can fail too.
  const asItIs = surveyor.asItIs();
  const repairs = [...new Set(asItIs.flatMap(({ region }) => region ?? []))];

  function protect(
    goal: string,
    { complete, threats, unconfirmed, remedies }: Survey,
    hints: CoverHints = {},
  ): CoverResult {
    if (!complete) return { complete, sites: [], lowerBound: 0 };
    progress(`Choosing extra sites against ${goal}`);
    const found = searchCover(casesOf(engine, asItIs.concat(threats)), study, { ...hints, share: 1 / 3 });
    const others = unconfirmed.map((outage): Threat => ({ outage, region: null }));
    const cover = found.complete && others.length > 0 ? extendCover(found, casesOf(engine, others), study) : found;
    return cover.complete || !remedies ? cover : { ...cover, complete: true, sites: remedies };
  }

  const siteSurvey = surveyor.survey(sites.concat(fixed, repairs).map(siteOutage));
  const forSites = protect('site failures', siteSurvey);
  const linkSurvey = surveyor.survey(Array.from(problem.capacity.keys(), linkOutage));
  const forLinks = protect('link failures', linkSurvey);
  const bothSurveys: Survey = {
    complete: siteSurvey.complete && linkSurvey.complete,
    threats: siteSurvey.threats.concat(linkSurvey.threats),
    unconfirmed: siteSurvey.unconfirmed.concat(linkSurvey.unconfirmed),
    unsurvivable: siteSurvey.unsurvivable.concat(linkSurvey.unsurvivable).sort((a, b) => b.lost - a.lost),
  };
  // The two sets together survive either kind, which is an answer even if no time is left to improve on it.
  const union: CoverResult = {
    complete: forSites.complete && forLinks.complete,
    sites: [...new Set(forSites.sites.concat(forLinks.sites))],
    lowerBound: Math.max(forSites.lowerBound, forLinks.lowerBound),
  };
  const searched = protect('either failure', bothSurveys, { starts: [forLinks.sites], lowerBound: union.lowerBound });
  const forBoth = searched.complete || !union.complete ? searched : union;

  function toProtection(own: CoverResult, { unsurvivable }: Survey): Protection {
    // What survives either kind of failure survives each.
    const cheaper = forBoth.complete && costOfSites(problem, forBoth.sites) < costOfSites(problem, own.sites);
    const { complete, sites: extras } = cheaper ? forBoth : own;
    const { sources: extraSites, cost: extraCost } = toPlacement(model, fixed.concat(extras));
    const lowerBound = provesBounds(model) && !tooShort ? boundInMoney(model, extras, own.lowerBound) : 0;
    const standing = complete ? proveStanding(extraCost, lowerBound) : UNPROVEN;
    const total = complete && model.pricing && { totalCost: evaluate(given.model, sites.concat(fixed, extras)).cost };
    return { complete, extraSites, extraCost, lowerBound, ...standing, unsurvivable, ...total };
  }

  return {
    complete: forSites.complete && forLinks.complete && forBoth.complete,
    siteFailures: toProtection(forSites, siteSurvey),
    linkFailures: toProtection(forLinks, linkSurvey),
    anyFailure: toProtection(forBoth, bothSurveys),
  };
}
