import type { CostParts, PlacementCheck, Service } from './result';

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
 * Who is served from where: a row for each pair of a site and a customer, by customer and largest first, held as columns.
 * A customer with several rows is split between sites. Sites and customers are indices of nodes.
 */
export interface Deliveries {
  site: Int32Array;
  customer: Int32Array;
  amount: Float64Array;
  /** Travelled; the mean by amount, where the goods take several routes. */
  distance: Float64Array;
  /** Transport and handling, for the whole amount. 0 without a transport rate. */
  cost: Float64Array;
}

/**
 * How a placement serves a network, free of cycles and in the planner's units. Under terms it is the cheapest flow,
 * which may fill links beyond `stretch`. With none it is the cheapest by `unitCost` that keeps within `stretch`.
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
  /** Per node: demand that this routing does not deliver. All 0 unless `stretch` is null or there is a penalty. */
  unmet: Float64Array;
  /** Ids of the links that set the peak load: no routing can relieve them. */
  bottlenecks: string[];
  costs: CostParts;
  service: Service;
  deliveries: Deliveries;
}
