import { counted, formatNumber } from '../../format';
import { listNames } from '../../scenario/describe';
import { describeGap } from '../../verdict';
import type { Conflict, Futures } from '../types';
import { chartOf, sentences, tableOf, type SectionBody, type Wording } from './wording';

const PLAN = 'One plan for several futures';

const quoted = (scenarios: readonly string[]): string => listNames(scenarios, (name) => `“${name}”`);

export function describeFutures(futures: Futures, { names, placement }: Wording): SectionBody {
  const { scenarios, plan, alone, conflicts, infeasible, complete } = futures;
  const current = new Set(placement.sources);
  const describeConflict = ({ site, requiredBy, forbiddenBy }: Conflict): string =>
    `${names.node(site)} is required in ${quoted(requiredBy)} but forbidden in ${quoted(forbiddenBy)}.`;
  return {
    summary: sentences(
      plan &&
        `One plan of ${counted(plan.sources.length, 'site')}, costing ${formatNumber(plan.cost)}, fits ${quoted(scenarios)}.`,
      conflicts.length > 0 && `No plan obeys every scenario: ${describeConflict(conflicts[0])}`,
      conflicts.length > 1 &&
        `There ${conflicts.length === 2 ? 'is' : 'are'} ${counted(conflicts.length - 1, 'more conflict')}.`,
      infeasible.length > 0 &&
        `No plan fits ${quoted(infeasible.map(({ scenario }) => scenario))}, even with every site open that all the scenarios allow.`,
      !complete && 'Time ran out before a plan was found.',
    ).join(' '),
    caveats: sentences(
      plan && `Costs are those of ${quoted(scenarios.slice(0, 1))}.`,
      plan && !plan.optimal && 'This is the cheapest plan found, and a cheaper one may exist.',
    ),
    improvable: !complete || plan?.optimal === false,
    charts: chartOf(
      { kind: 'bars', title: 'One plan, against each scenario solved alone', xLabel: 'Scenario', yLabel: 'Cost' },
      plan ? [{ scenario: 'One plan for all', cost: plan.cost }, ...alone] : [],
      ({ scenario, cost }) => ({ x: scenario, y: cost }),
    ),
    tables: [
      ...tableOf(
        'The plan',
        plan ? [plan] : [],
        [
          { label: 'Sites', numeric: true, cell: ({ sources }) => sources.length },
          { label: 'Cost', numeric: true, cell: ({ cost }) => cost },
          { label: 'Proof', cell: ({ cost, lowerBound }) => describeGap(cost, lowerBound) },
          { label: 'Where', cell: ({ sources }) => listNames(sources, names.node) || 'None' },
        ],
        ({ sources }) => ({
          nodes: [],
          links: [],
          detail: `Sites: ${listNames(sources, names.node, 12) || 'none'}.`,
          placement: { label: PLAN, sources },
        }),
      ),
      ...tableOf(
        "The plan's sites",
        plan?.sources ?? [],
        [
          { label: 'Site', cell: names.node },
          { label: 'In this placement', cell: (site) => (current.has(site) ? 'Yes' : 'No') },
        ],
        (site) => ({
          nodes: [site],
          links: [],
          detail: `${names.node(site)} is ${current.has(site) ? 'open in both this placement and' : 'open only in'} the plan.`,
          placement: { label: PLAN, sources: plan?.sources ?? [] },
        }),
      ),
      ...tableOf(
        'Conflicts',
        conflicts,
        [
          { label: 'Site', cell: ({ site }) => names.node(site) },
          { label: 'Required in', cell: ({ requiredBy }) => requiredBy.join(', ') },
          { label: 'Forbidden in', cell: ({ forbiddenBy }) => forbiddenBy.join(', ') },
        ],
        (conflict) => ({ nodes: [conflict.site], links: [], detail: describeConflict(conflict) }),
      ),
      ...tableOf('Scenarios that nothing fits', infeasible, [
        { label: 'Scenario', cell: ({ scenario }) => scenario },
        { label: 'Unmet demand', numeric: true, cell: ({ unmetDemand }) => unmetDemand },
      ]),
    ],
  };
}
