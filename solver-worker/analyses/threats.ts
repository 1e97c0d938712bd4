/** Which single failures a placement does not survive, and which of those no placement would. */
import type { FailureLoss } from '../../shared/analyses/types';
import type { FlowEngine } from '../flow/flow-engine';
import type { Pricing } from '../model/pricing';
import { flagged } from '../model/problem';
import { engineWith } from '../solvers/greedy';
import { bestValue } from './best-value';
import { toFailureLosses } from './failures';
import { during, idOf, type Outage } from './outage';
import { unpriced } from './priced-flow';
import { PricedOutages } from './priced-outages';
import { reachFrom, type ReachForest } from './reach';
import { closedCandidates, toOutOfReach } from './regions';
import type { Study } from './study';
import { nearbyInTurn } from './walk';

/** Region entries kept for each kind of failure. Past this, one with a wide region is taken to concern every site. */
const MOST_REMEMBERED = 4_000_000;
/** Regions up to this size are always kept: they cost little, and give nearly all of the bound. */
const NARROW_REGION = 100;

/** Of the search time, after which a survey no longer looks for every threat. */
const THOROUGH_SHARE = 1 / 3;

/** A failure that the placement does not survive but another would. With no outage: it does not fit as it is. */
export interface Threat {
  outage: Outage | null;
  /** The only sites that can help, or null for any. */
  region: number[] | null;
  /** A customer is out of reach, and any one site of the region mends that. */
  isChoice?: boolean;
}

export interface Survey {
  complete: boolean;
  threats: Threat[];
  /** Failures that were survived with remedies open for earlier ones, and may yet be threats. */
  unconfirmed: Outage[];
  /** Those remedies, where together they meet every threat. */
  remedies?: number[];
  unsurvivable: FailureLoss[];
}

/** Opening more sites only shrinks a deficient set, so no site outside it will ever matter. */
const remediesIn = (engine: FlowEngine): number[] => closedCandidates(engine, Array.from(engine.deficientSet()));

/** Opens the best value until the engine survives an outage that can be survived. False if it needed no site. */
function mendGreedily(engine: FlowEngine, outage: Outage): boolean {
  const price = (site: number): number => engine.problem.cost[site];
  for (let opened = 0; ; opened++) {
    const site = during(engine, outage, () => (engine.unmet > 0 ? bestValue(engine, remediesIn(engine), price) : -1));
    if (site < 0) return opened > 0;
    engine.open(site);
  }
}

export class Surveyor {
  private readonly reach: ReachForest | null;
  private readonly reachOfAll: ReachForest | null;
  private readonly unreached: number[];
  private allOpenWithinReach?: PricedOutages;

  /** `engine` has the placement's sites open, and `allOpen` every candidate. */
  constructor(
    private readonly study: Study,
    private readonly engine: FlowEngine,
    private readonly allOpen: FlowEngine,
  ) {
    this.reach = reachFrom(study.model, engine.openSites());
    this.reachOfAll = reachFrom(study.model, allOpen.openSites());
    this.unreached = this.reach?.unreached() ?? [];
  }

  get anyPlacementFits(): boolean {
    return this.allOpen.unmet === 0 && !this.reachOfAll?.unreached().length;
  }

  /** What the placement lacks with nothing failed. */
  asItIs(): Threat[] {
    const short = this.engine.unmet > 0 ? [{ outage: null, region: remediesIn(this.engine) }] : [];
    return [...short, ...this.reachThreats(null, new Set())];
  }

  /**
   * In a large, tight placement most failures starve one and the same wide region, and each takes a search of it all.
   * So once the time for that is up, threats are generated lazily: a remedy opens for each one found, which spares
   * the searches of those that it mends too.
   */
  survey(outages: readonly Outage[]): Survey {
    const { engine, allOpen } = this;
    const { model, overdue, progress, search } = this.study;
    const isLate = search(THOROUGH_SHARE);
    let mended: FlowEngine | undefined;
    const unconfirmed: Outage[] = [];
    const threats: Threat[] = [];
    const fatal: { outage: Outage; lost: number }[] = [];
    const beyondReach: FailureLoss[] = [];
    const choices = new Set<string>();
    let remembered = 0;
    const isSurveyed = nearbyInTurn(model.problem, outages).every((outage, position) => {
      if (overdue()) return false;
      progress(`Failing each ${outage.kind} in turn`, position / outages.length);
      if (this.reachOfAll?.lostTo(outage).length) {
        const failure = this.lossBeyondReach(outage);
        return failure && beyondReach.push(failure);
      }
      const lost = during(allOpen, outage, (amount) => amount);
      if (lost > 0) return fatal.push({ outage, lost });
      for (const threat of this.reachThreats(outage, choices)) threats.push(threat);
      if (!mended && isLate()) mended = this.mendedAgainst(threats);
      if (mended && !mendGreedily(mended, outage)) return unconfirmed.push(outage);
      during(engine, outage, () => {
        if (engine.unmet === 0) return;
        const remedies = remediesIn(engine);
        const region = remembered < MOST_REMEMBERED || remedies.length <= NARROW_REGION ? remedies : null;
        remembered += region?.length ?? 0;
        threats.push({ outage, region });
      });
      return true;
    });
    const complete = isSurveyed && !(mended && overdue());
    const unsurvivable = toFailureLosses(model, allOpen, fatal, overdue).concat(beyondReach);
    unsurvivable.sort((a, b) => b.lost - a.lost);
    // The remedies take no notice of who is within reach.
    const remedies = this.reach ? undefined : mended?.openSites().filter((site) => !engine.isOpen(site));
    return { complete, threats, unconfirmed, remedies, unsurvivable };
  }

  /** The placement, with a remedy open for each of the threats. */
  private mendedAgainst(threats: readonly Threat[]): FlowEngine {
    const { model, overdue } = this.study;
    const mended = engineWith(model.problem, this.engine.openSites());
    for (const { outage } of threats) if (outage && !overdue()) mendGreedily(mended, outage);
    return mended;
  }

  /** One for each customer that is out of reach during the outage, but for those whose choice is `known` already. */
  private reachThreats(outage: Outage | null, known: Set<string>): Threat[] {
    const { reach } = this;
    if (!reach) return [];
    return this.unreached.concat(outage ? reach.lostTo(outage) : []).flatMap((customer) => {
      const region = reach.candidatesFor(customer, outage).sort((a, b) => a - b);
      const isNew = known.size < known.add(region.join()).size;
      return isNew ? { outage, region, isChoice: true } : [];
    });
  }

  /** What an outage loses with every candidate open, when it puts someone out of reach. Undefined if time ran out. */
  private lossBeyondReach(outage: Outage): FailureLoss | undefined {
    const { model, overdue } = this.study;
    const { length, reach } = model.pricing as Pricing;
    this.allOpenWithinReach ??= new PricedOutages(
      { ...this.study, sites: flagged(model.problem.candidate) },
      { ...unpriced(model.problem), length, reach },
    );
    return this.allOpenWithinReach.during(outage, overdue, ({ lost, outOfReach }) => ({
      kind: outage.kind,
      id: idOf(model, outage),
      lost: model.amount(lost),
      ...toOutOfReach(model, outOfReach),
    }));
  }
}
