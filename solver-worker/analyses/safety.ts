import type { FailureLoss, Protection, Safety } from '../../shared/analyses/types';
import { HeadwaterError } from '../../shared/errors';
import type { FlowEngine } from '../flow/flow-engine';
import { costOfSites, flagged } from '../model/problem';
import { engineWith, openGreedily } from '../solvers/greedy';
import { toPlacement } from '../verify/verify';
import type { Cases } from './cover/cover';
import { searchCover, type CoverHints, type CoverResult } from './cover/search';
import { toFailureLosses } from './failures';
import { during, linkOutage, siteOutage, type Outage } from './outage';
import { closedCandidates } from './regions';
import { provesBounds, type Study } from './study';

/** Region entries kept for each kind of failure. Past this, a failure is taken to concern every site. */
const MOST_REMEMBERED = 4_000_000;
const MOST_SEARCHED_UNREPAIRED = 100_000;

/** A failure that the placement does not survive but another would. With no outage: it does not fit as it is. */
interface Threat {
  outage: Outage | null;
  region: number[] | null;
}

interface Survey {
  complete: boolean;
  threats: Threat[];
  unsurvivable: FailureLoss[];
}

/** Opening more sites only shrinks a deficient set, so no site outside it will ever matter. */
const remediesIn = (engine: FlowEngine): number[] => closedCandidates(engine, Array.from(engine.deficientSet()));

function survey(study: Study, engine: FlowEngine, allOpen: FlowEngine, outages: Outage[]): Survey {
  const { model, overdue, progress } = study;
  const threats: Threat[] = [];
  const fatal: { outage: Outage; lost: number }[] = [];
  let remembered = 0;
  const complete = outages.every((outage, position) => {
    if (overdue()) return false;
    progress(`Failing each ${outage.kind} in turn`, position / outages.length);
    const lost = during(allOpen, outage, (amount) => amount);
    if (lost > 0) fatal.push({ outage, lost });
    else {
      during(engine, outage, () => {
        if (engine.unmet === 0) return;
        const region = remembered < MOST_REMEMBERED ? remediesIn(engine) : null;
        remembered += region?.length ?? 0;
        threats.push({ outage, region });
      });
    }
    return true;
  });
  return { complete, threats, unsurvivable: toFailureLosses(model, allOpen, fatal, overdue) };
}

/** Small regions come first: they leave least choice, and what mends them often mends the large ones too. */
function casesOf(engine: FlowEngine, unordered: Threat[]): Cases {
  const size = ({ outage, region }: Threat): number => (outage ? (region?.length ?? engine.problem.nodeCount) : -1);
  const threats = [...unordered].sort((a, b) => size(a) - size(b));
  return {
    problem: engine.problem,
    regions: threats.map(({ region }) => region),
    open: (sites) => engine.openAll(sites),
    close: (site) => engine.close(site),
    within(index, look) {
      const { outage } = threats[index];
      return outage ? during(engine, outage, () => look(engine)) : look(engine);
    },
  };
}

export function analyseSafety(study: Study): Safety {
  const { model, sites, progress } = study;
  const { problem } = model;
  const engine = engineWith(problem, sites);
  const allOpen = engineWith(problem, flagged(problem.candidate));
  if (allOpen.unmet > 0) {
    throw new HeadwaterError('not-applicable', 'No placement fits this network, so none can be made safe.');
  }

  // Every failure of a placement that does not fit concerns all that starves already. Where that is too much to search,
  // greedy repairs it first, and nothing is proven.
  const tooShort = engine.deficientSet().length * problem.linkCount > MOST_SEARCHED_UNREPAIRED;
  const fixed = tooShort ? openGreedily(engine, study.overdue) : [];
  // Otherwise the search picks the sites that make it fit, and those can fail too.
  const repairs = engine.unmet > 0 ? remediesIn(engine) : [];
  const asItIs: Threat[] = engine.unmet > 0 ? [{ outage: null, region: repairs }] : [];

  function protect(goal: string, { complete, threats }: Survey, hints: CoverHints = {}): CoverResult {
    if (!complete) return { complete, sites: [], lowerBound: 0 };
    progress(`Choosing extra sites against ${goal}`);
    return searchCover(casesOf(engine, asItIs.concat(threats)), study, { ...hints, share: 1 / 3 });
  }

  const siteSurvey = survey(study, engine, allOpen, sites.concat(fixed, repairs).map(siteOutage));
  const forSites = protect('site failures', siteSurvey);
  const linkSurvey = survey(study, engine, allOpen, Array.from(problem.capacity.keys(), linkOutage));
  const forLinks = protect('link failures', linkSurvey);
  const bothSurveys: Survey = {
    complete: siteSurvey.complete && linkSurvey.complete,
    threats: siteSurvey.threats.concat(linkSurvey.threats),
    unsurvivable: siteSurvey.unsurvivable.concat(linkSurvey.unsurvivable).sort((a, b) => b.lost - a.lost),
  };
  const forBoth = protect('either failure', bothSurveys, {
    starts: [forLinks.sites],
    lowerBound: Math.max(forSites.lowerBound, forLinks.lowerBound),
  });

  function toProtection(own: CoverResult, { unsurvivable }: Survey): Protection {
    // What survives either kind of failure survives each.
    const cheaper = forBoth.complete && costOfSites(problem, forBoth.sites) < costOfSites(problem, own.sites);
    const { complete, sites: extras } = cheaper ? forBoth : own;
    const { sources: extraSites, cost: extraCost } = toPlacement(model, fixed.concat(extras));
    const lowerBound = provesBounds(model) && !tooShort ? model.money(own.lowerBound) : 0;
    return { complete, extraSites, extraCost, lowerBound, optimal: complete && extraCost <= lowerBound, unsurvivable };
  }

  return {
    complete: forSites.complete && forLinks.complete && forBoth.complete,
    siteFailures: toProtection(forSites, siteSurvey),
    linkFailures: toProtection(forLinks, linkSurvey),
    anyFailure: toProtection(forBoth, bothSurveys),
  };
}
