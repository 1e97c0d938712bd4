import { graphOf, type Graph } from '../../flow/graph';
import { shuffle, type Random } from '../../random';
import type { Row } from '../linear/program';
import type { Steps } from '../task';
import type { FlowModel } from './flow-model';
import { FlowCovers, type FlowCover, type FlowPoint } from './flow-cover';
import type { FlowColumns } from './flow-program';

const LEAST_SHARE = 1e-6;
/** As a share of what a site gives in it: a cut that is broken by less is not worth a row. */
const LEAST_VIOLATION = 0.01;
/** Growth ends after this many steps without a better cut, and as many again as that cut has nodes. */
const PATIENCE = 15;
const MOST_NODES = 200;
/** Lets regions from one seed differ between rounds. */
const NOISE = 0.3;
/** A node that is in this many of a round's cuts is no seed, as it would find the same again. */
const MOST_CUTS_PER_NODE = 1;

/** Regions grow from the sites that are partly open, and then perhaps from the other customers. */
export interface Seeds {
  most: number;
  closedToo: boolean;
}

/**
 * Finds broken flow covers by growing regions greedily. With a shortfall s, the region's inequality is broken by about
 *
 *     s demand(R) - sum over entering arcs of min(f, s capacity) + sum over leaving arcs of max(0, f - (1 - s) capacity),
 *
 * so each step adds the neighbour that raises this most, less what its own share takes off s.
 */
export class RegionGrowth {
  private readonly graph: Graph;
  private readonly covers: FlowCovers;
  private readonly inside: Uint8Array;
  private readonly isNeighbour: Uint8Array;

  constructor(
    private readonly model: FlowModel,
    layout: FlowColumns,
    private readonly random: Random,
  ) {
    this.graph = graphOf(model.problem);
    this.inside = new Uint8Array(model.problem.nodeCount);
    this.isNeighbour = new Uint8Array(model.problem.nodeCount);
    this.covers = new FlowCovers(model, layout, this.inside);
  }

  *separate(point: FlowPoint, { most, closedToo }: Seeds): Steps<Row[]> {
    const { share } = point;
    const { demand } = this.model.problem;
    const isPartlyOpen = (v: number): boolean => share[v] > LEAST_SHARE && share[v] < 1 - LEAST_SHARE;
    const nodes = shuffle(Array.from(share.keys()), this.random);
    const seeds = [
      ...nodes.filter(isPartlyOpen),
      ...(closedToo ? nodes.filter((v) => demand[v] > 0 && share[v] <= LEAST_SHARE) : []),
    ];
    const cutsAt = new Uint8Array(share.length);
    const seen = new Set<string>();
    const rows: Row[] = [];
    for (const seed of seeds) {
      if (cutsAt[seed] >= MOST_CUTS_PER_NODE) continue;
      if (most-- <= 0) break;
      yield;
      const cover = this.grow(seed, point);
      const key = cover && [...cover.region].sort().join();
      if (!cover || !key || seen.has(key)) continue;
      seen.add(key);
      for (const v of cover.region) {
        this.inside[v] = 1;
        cutsAt[v]++;
      }
      rows.push(this.covers.toRow(cover, point));
      for (const v of cover.region) this.inside[v] = 0;
    }
    return rows;
  }

  private grow(seed: number, point: FlowPoint): FlowCover | null {
    const { first, to, mate } = this.graph;
    const { inside, isNeighbour } = this;
    const region: number[] = [];
    const neighbours = [seed];
    isNeighbour[seed] = 1;
    let shares = 0;
    let demand = 0;
    let best: FlowCover | null = null;
    let bestScore = 0;

    while (neighbours.length > 0 && region.length < Math.min(MOST_NODES, PATIENCE + 2 * (best?.region.length ?? 0))) {
      const at = this.bestNeighbour(neighbours, 1 - (shares % 1), demand, point);
      const v = neighbours[at];
      neighbours[at] = neighbours[neighbours.length - 1];
      neighbours.pop();
      region.push(v);
      inside[v] = 1;
      shares += point.share[v];
      demand += this.model.problem.demand[v];

      // Only arcs in use lead anywhere, since the others add nothing at this point.
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (isNeighbour[to[arc]] || (point.flow[arc] <= 0 && point.flow[mate[arc]] <= 0)) continue;
        isNeighbour[to[arc]] = 1;
        neighbours.push(to[arc]);
      }

      const cover = this.covers.best(region, 1 - (shares % 1), point);
      const score = cover.violation / Math.sqrt(region.length);
      if (cover.violation <= LEAST_VIOLATION * cover.divisor || score <= bestScore) continue;
      bestScore = score;
      best = { ...cover, region: [...region] };
    }
    for (const v of [...region, ...neighbours]) inside[v] = isNeighbour[v] = 0;
    return best;
  }

  /** Its place among `neighbours`. */
  private bestNeighbour(neighbours: number[], shortfall: number, demand: number, point: FlowPoint): number {
    const { first, to, mate, capacity } = this.graph;
    const { flow, share, unmet } = point;
    const asEntering = (arc: number): number => -Math.min(flow[arc], shortfall * capacity[arc]);
    const asLeaving = (arc: number): number => Math.max(0, flow[arc] - (1 - shortfall) * capacity[arc]);
    let best = 0;
    let bestRise = -Infinity;
    for (let at = 0; at < neighbours.length; at++) {
      const v = neighbours[at];
      const own = this.model.problem.demand[v];
      let rise = shortfall * own - unmet[v] - share[v] * Math.min(demand + own, this.model.output[v]);
      for (let arc = first[v]; arc < first[v + 1]; arc++) {
        if (this.inside[to[arc]]) rise -= asEntering(arc) + asLeaving(mate[arc]);
        else rise += asEntering(mate[arc]) + asLeaving(arc);
      }
      rise += NOISE * Math.abs(rise) * this.random();
      if (rise <= bestRise) continue;
      bestRise = rise;
      best = at;
    }
    return best;
  }
}
