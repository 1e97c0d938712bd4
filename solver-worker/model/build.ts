import { HeadwaterError } from '../../shared/errors';
import {
  costOf,
  demandOf,
  distanceOf,
  indexById,
  isCandidate,
  isOneWay,
  type Network,
} from '../../shared/model/network';
import type { Model } from './model';
import { createProblem, type LinkSpec, type NodeSpec } from './problem';
import { Scale } from './scale';
import { buildPricing } from './pricing';

const ROUNDED_AMOUNTS =
  'Some demands or capacities have more digits than can be computed exactly beside the total demand. They were ' +
  'rounded against the placement when checking that it fits, with close calls settled exactly, and in its favour ' +
  'for bounds.';
const ROUNDED_COSTS =
  'Some site costs have more digits than can be computed exactly. Bounds use them rounded down, and a difference ' +
  'below both 0.0005 and a billionth of the cost counts as none.';

const statedLimits = (nodes: NodeSpec[], links: LinkSpec[]): Model['inFavour'] => ({
  statedCapacity: Float64Array.from(links, (link) => link.capacity),
  statedSupply: Float64Array.from(nodes, (node) => node.supply ?? Infinity),
});

function finiteSum(values: readonly number[], network: Network, what: 'demand' | 'cost'): number {
  const total = values.reduce((all, value) => all + value, 0);
  if (total < Infinity) return total;
  const largest = values.reduce((most, value, v) => (value > values[most] ? v : most), 0);
  const remedy = what === 'cost' ? 'To rule a site out, set its "candidate" to false.' : 'Use a larger unit.';
  const culprit = `The largest is ${values[largest]}, at "${network.nodes[largest].id}".`;
  throw new HeadwaterError('bad-input', `The ${what}s add up to more than can be computed with. ${culprit} ${remedy}`);
}

export function buildModel(network: Network): Model {
  const nodeIndex = indexById(network.nodes);
  const demands = network.nodes.map(demandOf);
  const total = finiteSum(demands, network, 'demand');
  const reach = network.terms?.reach ?? Infinity;
  // A limit well above the total demand never binds, so its digits do not matter.
  const binds = (limit: number | null | undefined): limit is number => limit != null && limit <= 2 * total;
  const limits = [...network.links.map((link) => link.capacity), ...network.nodes.map((node) => node.supply)];
  const amounts = new Scale([...demands, ...limits.filter(binds)], total);
  const costs = network.nodes.map((node) => (isCandidate(node) ? costOf(node) : 0));
  const prices = new Scale(costs, finiteSum(costs, network, 'cost'));

  const specify = (demandGoes: 'up' | 'down', limitGoes: 'up' | 'down'): [NodeSpec[], LinkSpec[]] => {
    const limit = (value: number | null | undefined): number =>
      binds(value) ? amounts.units(value, limitGoes) : amounts.roughUnits(value ?? Infinity);
    return [
      network.nodes.map((node, v) => ({
        demand: amounts.units(demands[v], demandGoes),
        cost: prices.units(costs[v], 'down'),
        supply: limit(node.supply),
        candidate: isCandidate(node),
        required: node.required === true,
      })),
      network.links.map((link) => ({
        tail: nodeIndex.get(link.source) as number,
        head: nodeIndex.get(link.target) as number,
        capacity: distanceOf(link) > reach ? 0 : limit(link.capacity),
        twoWay: !isOneWay(network, link),
      })),
    ];
  };

  const [nodes, links] = specify('up', 'down');
  const problem = createProblem(nodes, links);
  const stated = statedLimits(nodes, links);
  const favourable = amounts.rounded && specify('down', 'up');
  return {
    network,
    nodeIndex,
    problem,
    lenient: favourable ? createProblem(...favourable) : problem,
    ...stated,
    inFavour: favourable ? statedLimits(...favourable) : stated,
    costsRounded: prices.rounded,
    pricing: buildPricing(network, amounts.value(1), problem.totalDemand),
    amount: (units) => amounts.value(units),
    money: (units) => prices.value(units),
    notes: [...(amounts.rounded ? [ROUNDED_AMOUNTS] : []), ...(prices.rounded ? [ROUNDED_COSTS] : [])],
  };
}
