/** What a plan needs and the files do not give: demand, site costs and the price of transport. */
import { counted } from '../../../shared/format';
import type { FillRule } from '../../../shared/import/options';
import { demandOf, isCandidate, labelOf, type Network, type NetworkLink } from '../../../shared/model/network';
import { oneOf } from '../../../shared/quantities';
import { columnChoice, type DraftAnswer } from '../decisions';
import { holdsAmounts } from '../mapping/keys';
import { withRole, type MappedTable } from '../mapping/mapped-table';
import { rankAsDemand } from '../mapping/planner-words';
import { spareColumns } from '../meaning/inference';
import { listed, quoted } from '../reader';
import type { Build } from './build';

const MOST_COLUMNS_OFFERED = 4;

const constant = (value: number): FillRule[] => [{ kind: 'constant', value }];

/** Customers with no demand at all count as 1 each meanwhile. Elsewhere nothing is assumed. */
export function askAboutDemand(
  { nodes }: Network,
  tables: readonly MappedTable[],
  { customers, decisions, options, demands, ledger }: Build,
): void {
  if (ledger.lacksSomeDemand) return;
  const anyPeriodHas = [...demands.values()].some((byNode) =>
    [...byNode.values()].some((amounts) => amounts.some(Boolean)),
  );
  if (nodes.length === 0 || nodes.some((node) => demandOf(node) > 0) || anyPeriodHas) return;
  const isAbsent = nodes.every(({ demand }) => demand === undefined);
  const countsCustomers = isAbsent && customers.size > 0 && !options.fill?.demand?.length;
  if (countsCustomers) for (const customer of customers) customer.demand = 1;
  const likelihood = (name: string): number => (rankAsDemand(name) < 0 ? Infinity : rankAsDemand(name));
  const columns = withRole(tables, 'nodes')
    .filter(({ side }) => side !== 'sites')
    .flatMap((mapped) => spareColumns(mapped).map(({ column }) => ({ table: mapped.table, column })))
    .filter(
      ({ table, column }) =>
        holdsAmounts(table, column) && !/(^|[^a-z])([xyz]|id|zip|code)([^a-z]|$)/i.test(column.name),
    )
    .sort((a, b) => likelihood(a.column.name) - likelihood(b.column.name) || 0)
    .slice(0, MOST_COLUMNS_OFFERED);
  const filling: DraftAnswer[] = [
    { label: '1 each', choice: { fill: { demand: constant(1) } }, taken: countsCustomers },
    { label: 'The same for each', entry: { kind: 'demand' } },
  ];
  decisions.ask({
    topic: 'demand',
    text: 'What does each place need?',
    evidence: countsCustomers
      ? 'No column gives the customers a demand.'
      : `No node has a demand${isAbsent ? '' : ' above 0'}, so no site is needed.`,
    answers: [
      ...(isAbsent ? filling : []),
      ...columns.map(({ table, column }) => ({
        label: quoted(column.name),
        choice: columnChoice(table, column, 'demand'),
      })),
      ...(countsCustomers ? [] : [{ label: 'Nothing for now' }]),
    ],
  });
}

/** A cost of 1 beside real costs would make a site all but free. */
export function settleUnpricedSites({ nodes }: Network, { options, decisions, hasFreeTables, ledger }: Build): void {
  if (ledger.hasFaultsIn('cost')) return;
  const unpriced = nodes.filter((node) => isCandidate(node) && !node.required && node.cost === undefined);
  if (unpriced.length === 0 || !nodes.some((node) => isCandidate(node) && node.cost !== undefined)) return;
  if (options.unpriced === 'forbid') for (const node of unpriced) node.candidate = false;
  if (options.unpriced || !hasFreeTables) return;
  decisions.ask({
    topic: 'unpriced',
    text: 'May a site open where no cost is given?',
    evidence: `${counted(unpriced.length, 'candidate has', 'candidates have')} no cost, which counts as 1, while others are priced: ${listed(unpriced.map(labelOf), 3)}.`,
    answers: [
      { label: 'No', choice: { unpriced: 'forbid' } },
      { label: 'Yes, at a cost of', entry: { kind: 'cost' } },
      { label: 'Yes, at a cost of 1', choice: { unpriced: 'allow' }, taken: true },
    ],
  });
}

export const hasOwnCost = ({ unitCost, length }: NetworkLink): boolean => unitCost !== undefined && unitCost !== length;

/** A lane without a cost counts as its length or as 1, and may then be the cheapest by far. */
export function settleUnpricedLanes(network: Network, { options, decisions, ledger }: Build): void {
  if (ledger.hasFaultsIn('unitCost', 'length')) return;
  const { links } = network;
  const field = links.some(hasOwnCost) ? 'unitCost' : 'length';
  const unpriced = links.filter((link) => link[field] === undefined);
  if (unpriced.length === 0 || unpriced.length === links.length) return;
  if (options.unpricedLanes === 'drop') network.links = links.filter((link) => link[field] !== undefined);
  if (options.unpricedLanes) return;
  const [{ source, target, length }] = unpriced;
  const noun = field === 'length' ? 'length' : 'cost';
  const lacking = `${counted(unpriced.length, 'lane has', 'lanes have')} no ${noun}`;
  decisions.ask({
    topic: 'unpriced-lanes',
    text: `May a lane be used where no ${noun} is given?`,
    evidence: `${lacking} while others do, starting with that from ${quoted(source)} to ${quoted(target)}.`,
    answers: [
      { label: 'No, leave them out', choice: { unpricedLanes: 'drop' } },
      {
        label: `Yes, counting ${length === undefined ? 'each as 1' : 'their lengths as their costs'}`,
        choice: { unpricedLanes: 'keep' },
        taken: true,
      },
    ],
  });
}

/** For sites and their lanes, where the least number of sites is seldom what is asked. */
export function askAboutGoal({ nodes, links, terms = {}, units = {} }: Network, { decisions, ledger }: Build): void {
  const hasOwnCosts = links.some(hasOwnCost);
  if ((!hasOwnCosts && !links.some(({ length }) => length !== undefined)) || terms.reach !== undefined) return;
  if (terms.transportRate === undefined) {
    const one = oneOf(units.amount?.replace(/\/(hour|day|week|month|quarter|year)$/, '') ?? 'unit');
    const byLength: DraftAnswer[] = [
      {
        label: units.distance ? `Cost per ${one} per ${units.distance}` : `Cost per ${one} over a length of 1`,
        entry: { kind: 'transportRate', unit: units.money },
      },
      { label: 'Only limit the distance to', entry: { kind: 'reach', unit: units.distance } },
    ];
    const byCost: DraftAnswer[] = [
      { label: 'Each lane’s cost is for one unit', choice: { terms: { transportRate: 1 } } },
      { label: 'Multiply the lanes’ costs by', entry: { kind: 'transportRate' } },
    ];
    decisions.ask({
      topic: 'transport-rate',
      text: 'What does transport cost?',
      evidence: `The lanes have ${hasOwnCosts ? 'costs' : 'lengths'} that nothing prices yet, so a plan would count only its sites.`,
      answers: [...(hasOwnCosts ? byCost : byLength), { label: 'Do not price transport' }],
    });
  }
  const arePriced = ledger.hasFaultsIn('cost') || nodes.some((node) => isCandidate(node) && node.cost !== undefined);
  if (terms.maxSites !== undefined || arePriced) return;
  decisions.ask({
    topic: 'site-cost',
    text: 'How many sites should open, or what does one cost?',
    evidence: 'No site has a cost, so each counts as 1, and with transport priced nearly all would open.',
    answers: [
      { label: 'The best N sites', entry: { kind: 'sites', unit: 'sites' }, choice: { fill: { cost: constant(0) } } },
      { label: 'Each site costs', entry: { kind: 'cost', unit: units.money } },
      { label: 'Each counts as 1' },
    ],
  });
}
