import type { FlowEngine } from '../../../flow/flow-engine';

/** Every placement that fits has sites in this list whose weights add up to at least `need`. */
export interface Cut {
  sites: number[];
  /** Whole numbers of at most `need`; absent when every site is enough alone and `need` is 1. */
  weights?: number[];
  need: number;
}

export function coverage({ sites, weights, need }: Cut, share: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < sites.length; index++) sum += share[sites[index]] * (weights ? weights[index] : 1);
  return sum / need;
}

/** Reads cuts off an engine whose open sites fall short: what they leave unmet must come from the other sites. */
export class CutReader {
  private readonly enough: Int32Array;
  private readings = 0;

  constructor(private readonly engine: FlowEngine) {
    this.enough = new Int32Array(engine.problem.nodeCount);
  }

  /** Gain is submodular, so the sites of any placement must gain, one by one, as much as is unmet. */
  gainCut(exactFor: (site: number) => boolean): Cut {
    const { engine } = this;
    const cut = { sites: [] as number[], weights: [] as number[], need: engine.unmet };
    for (const site of engine.deficientSet()) {
      if (!engine.problem.candidate[site] || engine.isOpen(site)) continue;
      const gain = exactFor(site) ? engine.gain(site) : engine.gainBound(site);
      if (gain === 0) continue;
      cut.sites.push(site);
      cut.weights.push(gain);
    }
    return cut;
  }

  /**
   * A short list of which one site must open. Opens every site that still leaves demand unmet, `first` before the
   * others, and lists the rest. The caller rolls the engine back.
   */
  coverCut(first: readonly number[] = [], mostWork: number = Infinity): Cut {
    const { engine, enough } = this;
    const { candidate, supply } = engine.problem;
    const reading = ++this.readings;
    const lastWork = engine.work + mostWork;
    const consider = (v: number): void => {
      if (enough[v] === reading || !engine.isDeficient(v) || engine.isOpen(v)) return;
      if (this.roomTowardsEnough(v, reading) >= engine.unmet && (!candidate[v] || supply[v] >= engine.unmet)) {
        enough[v] = reading;
      } else if (!candidate[v]) return;
      else if (engine.gainBound(v) < engine.unmet || engine.gain(v) < engine.unmet) engine.open(v);
      else enough[v] = reading;
    };
    const region = engine.deficientSet();
    for (const site of first) consider(site);
    for (let index = 0; index < region.length && engine.work < lastWork; index++) consider(region[index]);
    const sites = Array.from(engine.deficientSet()).filter((v) => candidate[v] && !engine.isOpen(v));
    return { sites, need: 1 };
  }

  /** A node that can send all that is unmet to nodes which could meet it can meet it too, with no search. */
  private roomTowardsEnough(v: number, reading: number): number {
    const { first, to } = this.engine.graph;
    let room = this.engine.need[v];
    for (let arc = first[v]; arc < first[v + 1]; arc++)
      if (this.enough[to[arc]] === reading) room += this.engine.room[arc];
    return room;
  }
}
