/** Lanes that the files do not list: asks which to make, finds the places, and makes them. */
import { counted, formatNumber } from '../../../shared/format';
import { demandOf, isCandidate, type Network, type NetworkNode } from '../../../shared/model/network';
import type { DraftAnswer } from '../decisions';
import { addLanes, isOnGlobe, type LanePlaces } from '../lanes';
import { limits } from '../limits';
import { badInput, listed } from '../reader';
import type { Build } from './build';
import { hasOwnCost } from './goal-questions';
import { locate } from './locate';

/** Above this, every site to every customer is slow to solve, and is not the first thing offered. */
const MOST_QUICK_LANES = 250_000;
const NEAREST_OFFERED = 50;

function placesOf({ nodes }: Network, { hasSides, sites, customers, demands, options }: Build): LanePlaces {
  if (hasSides) {
    // A site that is ruled out gets lanes for the scenario that allows it again, but must not displace a nearest one.
    const getsLanes = (node: NetworkNode): boolean =>
      sites.has(node) && (isCandidate(node) || options.lanes?.kind !== 'nearest');
    return { sites: nodes.filter(getsLanes), customers: nodes.filter((node) => customers.has(node)) };
  }
  const everNeeds = (node: NetworkNode): boolean =>
    demandOf(node) > 0 || [...demands.values()].some((amounts) => amounts.has(node));
  return { sites: nodes.filter(isCandidate), customers: nodes.some(everNeeds) ? nodes.filter(everNeeds) : nodes };
}

function askWhichLanes({ sites, customers }: LanePlaces, evidence: string, { options, decisions }: Build): void {
  const isSite = new Set(sites);
  const count = sites.length * customers.length - customers.filter((customer) => isSite.has(customer)).length;
  const all: DraftAnswer = {
    label: `Every site to every customer, ${counted(count, 'lane')}`,
    choice: { lanes: { kind: 'all' } },
  };
  const nearest: DraftAnswer = {
    label: `The nearest ${NEAREST_OFFERED} sites to each`,
    choice: { lanes: { kind: 'nearest', count: NEAREST_OFFERED } },
  };
  decisions.ask({
    topic: 'lanes',
    text: 'Which lanes should be made from the positions?',
    evidence,
    answers: [
      ...(count > MOST_QUICK_LANES && sites.length > NEAREST_OFFERED ? [nearest] : []),
      ...(count <= limits.links ? [all] : []),
      { label: 'The nearest few sites to each customer', entry: { kind: 'nearest', unit: 'sites' } },
      {
        label: 'Sites within a distance',
        entry: { kind: 'within', unit: isOnGlobe(customers) ? (options.distanceUnit ?? 'km') : undefined },
      },
      { label: 'No lanes' },
    ],
  });
}

/** `lacksLanes`: the places come from tables that people typed, and none is of links. */
export async function settleLanes(network: Network, lacksLanes: boolean, build: Build): Promise<void> {
  const { options, decisions, ledger } = build;
  const places = placesOf(network, build);
  const all = [...new Set([...places.sites, ...places.customers])];
  const isNeeded = lacksLanes || options.lanes !== undefined;
  const unplaced = new Set(
    isNeeded || build.addresses.size > 0 ? await locate(isNeeded ? all : network.nodes, isNeeded, build) : [],
  );
  const hasPositions = unplaced.size < all.length && all.some(({ lat, y }) => (lat ?? y) !== undefined);
  const linked = new Set(build.hasSides || unplaced.size > 0 ? network.links.flatMap(({ target }) => target) : []);

  if (options.lanes && !hasPositions) {
    throw badInput(
      'No lanes can be made',
      'no place has a position. Give columns of latitude and longitude, of x and y, or of towns.',
    );
  }
  if (isNeeded && hasPositions && (options.unplaced ?? (options.lanes && 'drop')) === 'drop') {
    for (const { source } of network.links) linked.add(source);
    network.nodes = network.nodes.filter((node) => !unplaced.has(node) || linked.has(node.id));
  }
  const noLinks = `There are no links, so ${build.hasSides ? 'no customer can be served' : 'every demand would need its own site'}.`;
  if (options.lanes) {
    const [rule] = options.fill?.capacity ?? [];
    const count = addLanes(network, places, options, rule?.kind === 'constant' ? rule.value : null);
    const straight = isOnGlobe(all) ? 'great circles' : 'straight lines';
    const detour = (options.detour ?? 1) === 1 ? '' : `, times ${formatNumber(options.detour ?? 1)}`;
    decisions.note({
      topic: 'lanes',
      text: `${counted(count, 'lane was', 'lanes were')} made from positions.`,
      evidence: `Their lengths are ${straight}${detour}.`,
    });
    if (count > 0 && network.links.some(hasOwnCost)) {
      decisions.tell({
        topic: 'made-lanes-unpriced',
        text: 'The lanes that were made count their lengths as their costs.',
        evidence: 'The lanes in the files have costs of their own, which may not compare with those.',
      });
    }
    for (const { target } of network.links) linked.add(target);
  } else if (lacksLanes && hasPositions) {
    return askWhichLanes(places, noLinks, build);
  } else if (lacksLanes) {
    const flag = 'Give the file of links too, or positions or towns from which --lanes can make them.';
    return ledger.warn(noLinks, flag);
  }

  const kept = new Set(network.nodes);
  const cutOff =
    build.hasSides && network.directed
      ? places.customers.filter(
          (node) => kept.has(node) && !isCandidate(node) && !linked.has(node.id) && demandOf(node) > 0,
        )
      : [];
  if (cutOff.length === 0) return;
  const evidence = `No lane leads to ${counted(cutOff.length, 'customer')}: ${listed(
    cutOff.map(({ id }) => id),
    3,
  )}.`;
  if (hasPositions && !options.lanes) askWhichLanes(places, evidence, build);
  else decisions.tell({ topic: 'cut-off', text: 'Not all demand can be met.', evidence });
}
