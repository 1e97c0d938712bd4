import type { PlacementCheck } from './result';

/** Where each node of a network is drawn, indexed as its `nodes` are. */
export interface Layout {
  /** True: x is longitude and y is latitude. Otherwise they are drawing units. In both, y grows upwards. */
  geographic: boolean;
  x: Float64Array;
  y: Float64Array;
}

/** The layout of an imported network, which outlives edits and rules because it names its nodes. */
export interface StoredLayout extends Layout {
  ids: string[];
}

/**
 * How a placement serves a network: free of cycles, and the cheapest by `unitCost` that keeps within its peak load.
 * Amounts are in the planner's units.
 */
export interface Routing extends PlacementCheck {
  stretch: number | null;
  /** Per link: positive from source to target. Only a result's `overloadedLinks` carry more than their capacity. */
  linkFlow: Float64Array;
  /** Per link: flow over capacity; 0 when unlimited. */
  linkLoad: Float64Array;
  /** Per node: index of the site in whose service area it lies; -1 if nothing reaches it. */
  servedBy: Int32Array;
  /** Per node: what a site there gives. */
  supplied: Float64Array;
  /** Per node: demand that this routing does not deliver. All 0 unless `stretch` is null. */
  unmet: Float64Array;
  /** Ids of the links that set the peak load: no routing can relieve them. */
  bottlenecks: string[];
}
