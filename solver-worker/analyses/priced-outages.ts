import type { Region } from '../../shared/analyses/types';
import type { FlowEngine } from '../flow/flow-engine';
import type { Model } from '../model/model';
import type { Pricing } from '../model/pricing';
import { engineWith } from '../solvers/greedy';
import type { PlacementSavepoint } from '../solvers/total-cost/placement-flow';
import { during, type Outage } from './outage';
import { PricedFlow } from './priced-flow';
import { reachFrom, type ReachForest } from './reach';
import { starvedAround, toRegion } from './regions';
import type { Deadline, Study } from './study';

/** An outage as it stands: the flow before it, the whole units of demand that it loses, and who is out of reach. */
export interface Damage {
  before: PlacementSavepoint;
  lost: number;
  outOfReach: number[];
}

/** A placement's cheapest flow under terms, on which one outage at a time can be tried. */
export class PricedOutages {
  readonly flow: PricedFlow;
  /** False if time ran out before the placement's own flow was found. Nothing can then be tried. */
  readonly ready: boolean;
  private readonly model: Model;
  private readonly sites: readonly number[];
  private readonly reach: ReachForest | null;
  private engine?: FlowEngine;

  constructor({ model, sites, overdue }: Study, pricing: Pricing) {
    this.model = model;
    this.sites = sites;
    this.flow = new PricedFlow(model.problem, pricing);
    this.ready = this.flow.moveTo(sites, overdue);
    this.reach = reachFrom(model, sites);
  }

  /** Runs `look` while the outage lasts, then restores the flow. Undefined if time ran out first. */
  during<Value>(outage: Outage, expired: Deadline, look: (damage: Damage) => Value): Value | undefined {
    if (!this.ready || expired()) return undefined;
    const { flow } = this;
    const { kind, index } = outage;
    const outOfReach = this.reach?.lostTo(outage) ?? [];
    const before = flow.save();
    if (kind === 'site') flow.toggle(index);
    else if (outOfReach.length > 0 || flow.carriedBy(index) > 0) flow.failLink(index, outOfReach);
    const value = flow.settle(expired) ? look({ before, lost: flow.unmet - before.unmet, outOfReach }) : undefined;
    flow.rollBack(before);
    return value;
  }

  /** The region that the outage leaves short of capacity or supply, if there is one and all demand must be met. */
  regionShortDuring(outage: Outage): Region | null {
    if (!this.flow.instance.mustMeetAll) return null;
    const engine = (this.engine ??= engineWith(this.model.problem, this.sites));
    return during(engine, outage, (lost, anchor) =>
      lost > 0 ? toRegion(this.model, engine, starvedAround(engine, anchor)) : null,
    );
  }
}
