/**
 * Flow cover inequalities on a region R, with mixed-integer rounding (Van Roy and Wolsey 1986; Ortega and Wolsey 2003).
 * Take some entering arcs K as full, and some leaving arcs O as wanting to be full. What is then left to find is
 *
 *     r = demand(R) - capacity(K) + capacity(O),
 *
 * and in every placement the sites of R give it, unless the other entering arcs C, slack on O or unmet demand do:
 *
 *     sum of w_i y_i + flow(C) + slack(O) + unmet(R) >= r,
 *
 * where w_i is the most that site i can send into R and O. Rounding by a divisor then uses that sites open whole.
 */
import { graphOf, type Graph } from '../../flow/graph';
import { roundedNeed, roundedWeight } from './cut';
import { exactScale, type Row } from '../linear/program';
import type { FlowModel } from './flow-model';
import { addTerm, emptyRow, NO_COLUMN, type FlowColumns } from './flow-program';

/** A point of the relaxation, in whole units of amount. */
export interface FlowPoint {
  /** Per node. A required site has a share of 1. */
  share: Float64Array;
  unmet: Float64Array;
  /** Per arc of the graph. */
  flow: Float64Array;
}

export function toFlowPoint({ problem }: FlowModel, layout: FlowColumns, values: Float64Array): FlowPoint {
  const amounts = (columns: Int32Array): Float64Array =>
    new Float64Array(columns.length).map((_, at) =>
      columns[at] === NO_COLUMN ? 0 : values[columns[at]] * layout.amountUnit,
    );
  return {
    share: problem.demand.map((_, v) => (layout.site[v] === NO_COLUMN ? problem.required[v] : values[layout.site[v]])),
    unmet: amounts(layout.unmet),
    flow: amounts(layout.flow),
  };
}

/** Rounding by a divisor that goes into the need more often than this gains next to nothing. */
const MOST_PARTS = 20;
const LEAST_SHARE = 1e-6;
/** A leaving arc joins O only if that adds this share of its capacity to the violation. */
const WORTH_FILLING = 1e-3;
/** A site with a larger share than this is also tried as a constant, which is to complement it. */
const NEARLY_OPEN = 0.999;

/** One inequality of a region, as far as it takes to write it down. */
export interface FlowCover {
  region: number[];
  /** The share of a site by which the region falls short of a whole number. It decides the arcs in K and O. */
  shortfall: number;
  divisor: number;
  /** In whole units of amount. */
  violation: number;
}

/** The terms of an inequality before it is rounded. */
interface Terms {
  need: number;
  /** flow(C) + slack(O) + unmet(R), at the point. */
  slack: number;
}

export class FlowCovers {
  private readonly graph: Graph;
  /** Per node of the latest region: w. */
  private readonly weight: Float64Array;

  /** `inside` marks the region that a method is given. */
  constructor(
    private readonly model: FlowModel,
    private readonly layout: FlowColumns,
    private readonly inside: Uint8Array,
  ) {
    this.graph = graphOf(model.problem);
    this.weight = new Float64Array(model.problem.nodeCount);
  }

  /** The region's most violated rounding; its violation is not positive if there is none. */
  best(region: number[], shortfall: number, point: FlowPoint): FlowCover {
    const { need, slack } = this.terms(region, shortfall, point, null);
    const support = region.filter((v) => point.share[v] > LEAST_SHARE && this.weight[v] > 0);
    const best = { region, shortfall, divisor: need, violation: 0 };
    if (need <= 0) return best;
    for (const divisor of new Set([need, ...support.map((v) => Math.min(need, this.weight[v]))])) {
      if (divisor * MOST_PARTS < need) continue;
      let violation = roundedNeed(need, divisor) - slack;
      for (const v of support)
        violation -= point.share[v] * roundedWeight(Math.min(need, this.weight[v]), need, divisor);
      if (violation <= best.violation) continue;
      best.violation = violation;
      best.divisor = divisor;
    }
    return best;
  }

  toRow({ region, shortfall, divisor }: FlowCover, point: FlowPoint): Row {
    const { layout } = this;
    const row = emptyRow(0);
    const { need } = this.terms(region, shortfall, point, row);
    const unit = exactScale(roundedWeight(divisor, need, divisor));
    row.values = row.values.map((sign) => (sign * layout.amountUnit) / unit);
    row.lower = (row.lower + roundedNeed(need, divisor)) / unit;
    for (const v of region) {
      addTerm(row, layout.site[v], roundedWeight(Math.min(need, this.weight[v]), need, divisor) / unit);
    }
    return row;
  }

  /** Sets `weight`. With a `row`, it also writes the terms of flow and unmet demand there, in whole units. */
  private terms(region: number[], shortfall: number, point: FlowPoint, row: Row | null): Terms {
    const { problem, output } = this.model;
    const { first, to, mate, capacity } = this.graph;
    const { inside, layout, weight } = this;
    let wanted = 0;
    let given = 0;
    let slack = 0;
    for (const v of region) {
      let sendable = problem.demand[v];
      wanted += problem.demand[v];
      slack += point.unmet[v];
      if (row) addTerm(row, layout.unmet[v], 1);
      for (let leaving = first[v]; leaving < first[v + 1]; leaving++) {
        if (inside[to[leaving]]) {
          sendable += capacity[leaving];
          continue;
        }
        const entering = mate[leaving];
        if (point.flow[entering] > shortfall * capacity[entering]) {
          given += capacity[entering];
        } else {
          slack += point.flow[entering];
          if (row) addTerm(row, layout.flow[entering], 1);
        }
        if (point.flow[leaving] > (1 - shortfall + WORTH_FILLING) * capacity[leaving]) {
          wanted += capacity[leaving];
          sendable += capacity[leaving];
          slack += capacity[leaving] - point.flow[leaving];
          if (row) addTerm(row, layout.flow[leaving], -1);
          if (row) row.lower -= capacity[leaving];
        }
      }
      weight[v] = Math.min(output[v], sendable);
      if (point.share[v] > NEARLY_OPEN) {
        given += weight[v];
        weight[v] = 0;
      }
    }
    // Beyond 2^53 the sums would not be exact.
    return { need: wanted > Number.MAX_SAFE_INTEGER ? 0 : wanted - given, slack };
  }
}
