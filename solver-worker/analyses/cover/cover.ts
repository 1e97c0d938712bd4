import { least } from 'd3-array';
import type { FlowEngine } from '../../flow/flow-engine';
import { costOfSites, type Problem } from '../../model/problem';
import { bestValue } from '../best-value';
import { closedCandidates, starvedAround } from '../regions';
import type { Deadline } from '../study';

/** Networks that one placement must all fit: one under each failure, or under each scenario. */
export interface Cases {
  /** Gives the costs and the candidates, which all cases share. */
  problem: Problem;
  /** Per case: the only sites that can matter to it, or null for any. Cases are mended in this order. */
  regions: readonly (readonly number[] | null)[];
  /** True of a case that needs no flow, and is met by opening any site of its region: a customer to bring within reach. */
  isChoice?(index: number): boolean;
  open(sites: readonly number[]): void;
  close(site: number): void;
  /** `look` must leave the flow as it found it. */
  within<Value>(index: number, look: (engine: FlowEngine) => Value): Value;
}

/** A case that falls short, and closed sites of which every solution must open one. */
export interface Shortage {
  index: number;
  remedies: readonly number[];
}

/** In place of a site: the case needs none. */
const FITS = -2;

/** The sites opened on top of those that the cases began with. */
export class Cover {
  readonly extras = new Set<number>();
  /** Why each extra site was last found necessary. That holds for as long as no other of its remedies is open. */
  witnesses = new Map<number, Shortage>();
  readonly allCases: readonly number[];
  private readonly isExtra: Uint8Array;
  private readonly casesBySite: number[][] = [];
  private readonly casesEverywhere: number[] = [];

  constructor(readonly cases: Cases) {
    this.allCases = Array.from(cases.regions.keys());
    this.isExtra = new Uint8Array(cases.problem.nodeCount);
    cases.regions.forEach((region, index) => {
      if (region) for (const site of region) (this.casesBySite[site] ??= []).push(index);
      else this.casesEverywhere.push(index);
    });
  }

  get cost(): number {
    return costOfSites(this.cases.problem, this.extras);
  }

  casesOf(site: number): readonly number[] {
    return (this.casesBySite[site] ?? []).concat(this.casesEverywhere);
  }

  add(sites: readonly number[]): void {
    this.cases.open(sites);
    for (const site of sites) {
      this.extras.add(site);
      this.isExtra[site] = 1;
    }
  }

  remove(site: number): void {
    this.cases.close(site);
    this.extras.delete(site);
    this.isExtra[site] = 0;
  }

  moveTo(sites: Iterable<number>): void {
    const wanted = new Set(sites);
    this.add([...wanted].filter((site) => !this.extras.has(site)));
    for (const site of this.extras) if (!wanted.has(site)) this.remove(site);
  }

  /** The first of these cases that falls short; null if none does; undefined if time ran out. */
  findShortage(indices: readonly number[], expired: Deadline): Shortage | null | undefined {
    for (const index of indices) {
      if (expired()) return undefined;
      const remedies = this.cases.isChoice?.(index)
        ? this.unmetChoice(index)
        : this.cases.within(index, (engine) =>
            engine.unmet > 0 ? closedCandidates(engine, starvedAround(engine)) : null,
          );
      if (remedies) return { index, remedies };
    }
    return null;
  }

  /** Opens the best value for each case until it fits. A site priced Infinity stays closed. False if that fails. */
  mend(indices: readonly number[], price: (site: number) => number, expired: Deadline): boolean {
    for (const index of indices) {
      for (;;) {
        if (expired()) return false;
        const site = this.bestRemedy(index, price);
        if (site === FITS) break;
        if (site < 0) return false;
        this.add([site]);
      }
    }
    return true;
  }

  /** Closes, dearest first, each extra site that all cases can do without. Those to `keep` are tried last. */
  prune(expired: Deadline, keep: (site: number) => boolean = () => false): void {
    const { cost } = this.cases.problem;
    const doubtful = [...this.extras].filter((site) => !this.isWitnessed(site));
    doubtful.sort((a, b) => Number(keep(a)) - Number(keep(b)) || cost[b] - cost[a]);
    for (const site of doubtful) {
      if (expired()) return;
      if (this.isWitnessed(site)) continue;
      const likeliest = this.witnesses.get(site)?.index;
      const indices = this.casesOf(site);
      this.remove(site);
      const shortage = this.findShortage(likeliest === undefined ? indices : [likeliest].concat(indices), expired);
      if (shortage) this.witnesses.set(site, shortage);
      if (shortage !== null) this.add([site]);
    }
  }

  private unmetChoice(index: number): readonly number[] | null {
    const choice = this.cases.regions[index] ?? [];
    return choice.some((site) => this.isExtra[site]) ? null : choice;
  }

  /** The site to open next for a case; FITS if it needs none, and -1 if none helps. */
  private bestRemedy(index: number, price: (site: number) => number): number {
    if (!this.cases.isChoice?.(index)) {
      return this.cases.within(index, (engine) =>
        engine.unmet > 0 ? bestValue(engine, closedCandidates(engine, starvedAround(engine)), price) : FITS,
      );
    }
    const choice = this.unmetChoice(index);
    if (!choice) return FITS;
    const cheapest = least(choice, price);
    return cheapest !== undefined && price(cheapest) < Infinity ? cheapest : -1;
  }

  private isWitnessed(site: number): boolean {
    return this.witnesses.get(site)?.remedies.every((other) => other === site || !this.isExtra[other]) ?? false;
  }
}
