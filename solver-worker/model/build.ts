import { costOf, demandOf, distanceOf, indexById, isCandidate, isOneWay, type Network } from '../../shared/model/network';
import type { Model } from './model';
import { createProblem, type LinkSpec, type NodeSpec } from './problem';
import { Scale } from './scale';
import { buildPricing } from './pricing';

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

const ROUNDED_AMOUNTS =
  'Some demands or capacities have more digits than can be computed exactly beside the total demand. They were ' +
  'rounded against the placement when checking that it fits, and in its favour for bounds.';
const ROUNDED_COSTS = 'Some site costs have more digits than can be computed exactly. Bounds use them rounded down.';

export function buildModel(network: Network): Model {
  const nodeIndex = indexById(network.nodes);
  const demands = network.nodes.map(demandOf);
  const total = sum(demands);
  const reach = network.terms?.reach ?? Infinity;
  // A limit well above the total demand never binds, so its digits do not matter.
  const binds = (limit: number | null | undefined): limit is number => limit != null && limit <= 2 * total;
  const limits = [...network.links.map((link) => link.capacity), ...network.nodes.map((node) => node.supply)];
  const amounts = new Scale([...demands, ...limits.filter(binds)], total);
  const costs = network.nodes.map((node) => (isCandidate(node) ? costOf(node) : 0));
  const prices = new Scale(costs, sum(costs));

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
  return {
    network,
    nodeIndex,
    problem,
    lenient: amounts.rounded ? createProblem(...specify('down', 'up')) : problem,
    statedCapacity: Float64Array.from(links, (link) => link.capacity),
    statedSupply: Float64Array.from(nodes, (node) => node.supply ?? Infinity),
    pricing: buildPricing(network, amounts.value(1), problem.totalDemand),
    amount: (units) => amounts.value(units),
    money: (units) => prices.value(units),
    notes: [...(amounts.rounded ? [ROUNDED_AMOUNTS] : []), ...(prices.rounded ? [ROUNDED_COSTS] : [])],
  };
}
