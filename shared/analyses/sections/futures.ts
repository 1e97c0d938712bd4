import { counted } from '../../format';
import { subtract } from '../../model/decimal';
import { listNames } from '../../scenario/describe';
import { describeStanding } from '../../verdict';
import type { Conflict, Futures } from '../types';
import { chartOf, tableOf } from './layout';
import { sentences, type SectionBody, type Wording } from './wording';

const PLAN = 'One plan for all scenarios';

const quoted = (scenarios: readonly string[]): string => listNames(scenarios, (name) => `“${name}”`, Infinity);

export function describeFutures(futures: Futures, { names, placement, objective, sites, total }: Wording): SectionBody {
  const { scenarios, plan, alone, conflicts, complete, reason } = futures;
  // The others are ruled out by their number of sites, which `reason` tells.
  const infeasible = futures.infeasible.filter(({ unmetDemand }) => unmetDemand > 0);
  const current = new Set(placement.sources);
  const underTerms = alone.some(({ planCost }) => planCost !== undefined);
  const describeConflict = ({ site, requiredBy, forbiddenBy }: Conflict): string =>
    `${names.node(site)} is required in ${quoted(requiredBy)} but forbidden in ${quoted(forbiddenBy)}.`;
  const costing = plan && objective.kind === 'money' ? `, costing ${total(plan.cost)},` : '';
  return {
    summary: sentences(
      plan && `One plan of ${counted(plan.sources.length, 'site')}${costing} fits ${quoted(scenarios)}.`,
      conflicts.length > 0 && `No plan obeys every scenario: ${describeConflict(conflicts[0])}`,
      conflicts.length > 1 && `There are ${counted(conflicts.length, 'conflict')} in all.`,
      infeasible.length > 0 &&
        `No plan fits ${quoted(infeasible.map(({ scenario }) => scenario))}, even with every site open that all the scenarios allow.`,
      reason ?? (!complete && 'Time ran out before a plan was found.'),
    ).join(' '),
    caveats: sentences(
      plan && `The plan is chosen at the costs of ${quoted(scenarios.slice(0, 1))}.`,
      plan && !plan.optimal && 'This is the cheapest plan found, and a cheaper one may exist.',
    ),
    improvable: !complete || plan?.optimal === false,
    charts: chartOf(
      plan && !underTerms ? [{ scenario: 'One plan for all', cost: plan.cost }, ...alone] : [],
      objective,
      {
        kind: 'bars',
        title: 'One plan, against each scenario solved alone',
        xLabel: 'Scenario',
        yLabel: objective.label,
        measure: 'total',
        point: ({ scenario, cost }) => ({ x: scenario, y: cost }),
      },
    ),
    tables: [
      ...tableOf(plan ? [plan] : [], objective, {
        title: 'The plan',
        columns: [
          { label: 'Sites', numeric: true, cell: ({ sources }) => sources.length },
          objective.kind !== 'sites' && { label: objective.label, measure: 'total', cell: ({ cost }) => cost },
          { label: 'Proof', cell: describeStanding },
          { label: 'Where', cell: ({ sources }) => sites(sources) || 'None' },
        ],
        subject: ({ sources }) => ({
          nodes: [],
          links: [],
          detail: `Sites: ${sites(sources, 12) || 'none'}.`,
          placement: { label: PLAN, sources },
        }),
      }),
      // Scenarios may have different goals, so these figures take no unit.
      ...tableOf(
        underTerms ? alone : [],
        { ...objective, units: undefined },
        {
          title: 'The plan in each scenario',
          columns: [
            { label: 'Scenario', cell: ({ scenario }) => scenario },
            { label: 'With this plan', measure: 'total', cell: ({ planCost = 0 }) => planCost },
            { label: 'With its own plan', measure: 'total', cell: ({ cost }) => cost },
            {
              label: 'Difference',
              measure: 'total',
              signed: true,
              cell: ({ planCost = 0, cost }) => subtract(planCost, cost),
            },
          ],
        },
      ),
      ...tableOf(plan?.sources ?? [], objective, {
        title: "The plan's sites",
        columns: [
          { label: 'Site', cell: names.node },
          { label: 'In this placement', cell: (site) => (current.has(site) ? 'Yes' : 'No') },
        ],
        subject: (site) => ({
          nodes: [site],
          links: [],
          detail: `${names.node(site)} is ${current.has(site) ? 'open in both this placement and' : 'open only in'} the plan.`,
          placement: { label: PLAN, sources: plan?.sources ?? [] },
        }),
      }),
      ...tableOf(conflicts, objective, {
        title: 'Conflicts',
        columns: [
          { label: 'Site', cell: ({ site }) => names.node(site) },
          { label: 'Required in', cell: ({ requiredBy }) => requiredBy.join(', ') },
          { label: 'Forbidden in', cell: ({ forbiddenBy }) => forbiddenBy.join(', ') },
        ],
        subject: (conflict) => ({ nodes: [conflict.site], links: [], detail: describeConflict(conflict) }),
      }),
      ...tableOf(infeasible, objective, {
        title: 'Scenarios that nothing fits',
        columns: [
          { label: 'Scenario', cell: ({ scenario }) => scenario },
          { label: 'Unmet demand', measure: 'amount', cell: ({ unmetDemand }) => unmetDemand },
        ],
      }),
    ],
  };
}
