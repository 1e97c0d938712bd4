import { usableArcsOf } from '../../../flow/graph';
import { PathSearch } from '../../../flow/path-search';
import type { Steps } from '../../task';
import type { Instance } from '../instance';

/**
 * The problem as one of assigning customers to sites, each pair at the price of its cheapest path. It is a relaxation:
 * link capacities count only on lanes that run straight from a site to a customer.
 * Sites and customers are numbered as in the instance's `candidates` and `customers`.
 */
export interface AssignmentTable {
  /** The pairs of customer j are first[j] .. first[j + 1] - 1, cheapest first. */
  first: Int32Array;
  site: Int32Array;
  /** For one unit, handling included. */
  price: Float64Array;
  /** The most that the site can deliver to the customer. */
  amount: Float64Array;
  /** Per customer: a unit costs at least this by any way that is not listed, the penalty included. */
  otherwise: Float64Array;
  /** The customers with pairs beyond reach, which serve them only while one of these sites is open. */
  covers: { customer: number; sites: Int32Array }[];
  /** Whether each customer simply goes to its cheapest open site, so that the table prices a placement exactly. */
  nearestServes: boolean;
}

/** Beyond this, each customer lists only its nearest sites. */
const MOST_PAIRS = 3e6;
const LEAST_PAIRS_EACH = 24;

export function* buildAssignmentTable(instance: Instance, mostPairs: number = MOST_PAIRS): Steps<AssignmentTable> {
  const { problem, pricing, candidates, customers, coverage, output } = instance;
  const mostEach = Math.min(
    candidates.length,
    Math.max(Math.min(mostPairs, LEAST_PAIRS_EACH), Math.floor(mostPairs / customers.length)),
  );
  const room = mostEach * customers.length;
  const unlimited = !instance.limitsLinks && !instance.limitsSupply;
  const table: AssignmentTable = {
    first: new Int32Array(customers.length + 1),
    site: new Int32Array(room),
    price: new Float64Array(room),
    amount: new Float64Array(room),
    otherwise: new Float64Array(customers.length).fill(pricing.penalty),
    covers: [],
    nearestServes: unlimited,
  };
  const numberOf = new Int32Array(problem.nodeCount);
  candidates.forEach((node, site) => (numberOf[node] = site));
  const lanes = instance.hasOnlyLanes ? usableArcsOf(problem, 'backward') : null;
  const paths = new PathSearch(problem, pricing.linkPrice, 'backward');
  const price = new Float64Array(problem.nodeCount);
  const laneCapacity = new Float64Array(problem.nodeCount);
  const withinReachOf = new Int32Array(problem.nodeCount).fill(-1);

  for (const [customer, node] of customers.entries()) {
    // Find the nearest sites, and what any further one would cost at least.
    let found: number[] = [];
    paths.run([node], pricing.penalty, (v, distance) => {
      if (output[v] === 0) return false;
      if (found.length === mostEach) table.otherwise[customer] = distance;
      else price[v] = distance + pricing.handling[v];
      return found.length === mostEach || void found.push(v);
    });
    const truncated = table.otherwise[customer] < pricing.penalty;
    found = found.filter((v) => price[v] < table.otherwise[customer]).sort((a, b) => price[a] - price[b]);

    // A served customer has an open site within reach. With no limits, a site dearer than all of those is never used.
    let needsCover = false;
    if (coverage) {
      const near = coverage.sitesOf(node);
      for (const v of near) withinReachOf[v] = customer;
      const allListed = found.filter((v) => withinReachOf[v] === customer).length === near.length;
      if (near.length === 0 || (unlimited && allListed)) {
        const dearest = near.reduce((most, v) => Math.max(most, price[v]), -Infinity);
        found = found.filter((v) => withinReachOf[v] === customer || price[v] < dearest);
        table.otherwise[customer] = pricing.penalty;
      }
      needsCover = table.otherwise[customer] < pricing.penalty || found.some((v) => withinReachOf[v] !== customer);
      if (needsCover) table.covers.push({ customer, sites: near.map((v) => numberOf[v]) });
    }
    if (truncated || needsCover) table.nearestServes = false;

    for (const v of found) laneCapacity[v] = lanes && v !== node ? 0 : Infinity;
    for (let arc = lanes?.first[node] ?? 0; lanes && arc < lanes.first[node + 1]; arc++) {
      laneCapacity[lanes.to[arc]] += lanes.capacity[arc];
    }
    let pair = table.first[customer];
    for (const v of found) {
      table.site[pair] = numberOf[v];
      table.price[pair] = price[v];
      table.amount[pair++] = Math.min(problem.demand[node], output[v], laneCapacity[v]);
    }
    table.first[customer + 1] = pair;
    yield;
  }
  return table;
}
