import { counted, formatNumber } from '../../format';
import { listNames } from '../../scenario/describe';
import type { Rule } from '../../scenario/rule';
import { describeGap } from '../../verdict';
import type { Subject } from '../section';
import { sweepRule } from '../sweep';
import type { Sweep, SweepStep } from '../types';
import { bySite, chartOf, sentences, tableOf, type SectionBody, type Wording } from './wording';

const percent = (factor: number): string => `${formatNumber(100 * factor)}%`;

function describeStep(step: SweepStep): string {
  if (step.status === 'solved') return describeGap(step.cost, step.lowerBound);
  return step.status === 'infeasible' ? `Nothing fits: ${formatNumber(step.unmetDemand)} unmet` : step.reason;
}

export function describeSweep({ field, steps, sites, complete }: Sweep, { names }: Wording): SectionBody {
  const label = field === 'demand' ? 'Demand' : 'Capacity';
  const solved = steps.filter((step) => step.status === 'solved');
  const [first, last] = [solved.at(0), solved.at(-1)];
  const wall = steps.find(({ status }) => status === 'infeasible');
  const constant = sites.filter(({ openAt }) => openAt.length === solved.length).length;
  const entering = (factor: number): string[] =>
    sites.filter(({ entersAt }) => entersAt === factor).map(({ site }) => site);

  function subject(step: SweepStep): Subject {
    const name = `${label} at ${percent(step.factor)}`;
    const rules: Rule[] = [sweepRule(field, step.factor)];
    if (step.status !== 'solved') {
      return { nodes: [], links: [], detail: `${name}. ${describeStep(step)}`, scenario: { name, rules } };
    }
    const nodes = entering(step.factor);
    const detail = `${name}. Coming in: ${listNames(nodes, names.node, 12) || 'no new site'}.`;
    return {
      nodes,
      links: [],
      detail,
      placement: { label: `The sites for ${percent(step.factor)}, routed at 100%`, sources: step.sources },
      scenario: { name, rules },
    };
  }

  return {
    summary: sentences(
      first && first === last && `With ${field} at ${percent(first.factor)}, the cost is ${formatNumber(first.cost)}.`,
      first &&
        last &&
        first !== last &&
        `As ${field} goes from ${percent(first.factor)} to ${percent(last.factor)} of the forecast, the cost ${first.cost === last.cost ? 'stays at' : `rises from ${formatNumber(first.cost)} to`} ${formatNumber(last.cost)}.`,
      solved.length > 1 &&
        `${constant > 0 ? counted(constant, 'site is', 'sites are') : 'No site is'} open at every step${solved.length < steps.length ? ' solved' : ''}.`,
      wall && `With ${field} at ${percent(wall.factor)} or ${field === 'demand' ? 'more' : 'less'}, no placement fits.`,
      !first && !wall && 'No step was solved.',
    ).join(' '),
    caveats: sentences(
      !complete && 'Partial: some steps were not solved.',
      solved.some(({ optimal }) => !optimal) &&
        'Unless marked optimal, each step shows the cheapest placement found, and a cheaper one may exist.',
    ),
    improvable: !complete || solved.some(({ optimal }) => !optimal),
    charts: chartOf(
      { kind: 'line', title: `Cost as ${field} changes`, xLabel: `${label} (% of the forecast)`, yLabel: 'Cost' },
      solved.slice().sort((a, b) => a.factor - b.factor),
      ({ factor, cost }) => ({ x: Math.round(factor * 1e4) / 100, y: cost }),
      subject,
    ),
    tables: [
      ...tableOf(
        'Steps',
        steps,
        [
          { label, cell: ({ factor }) => percent(factor) },
          { label: 'Cost', numeric: true, cell: (step) => (step.status === 'solved' ? step.cost : '') },
          { label: 'Sites', numeric: true, cell: (step) => (step.status === 'solved' ? step.sources.length : '') },
          { label: 'Proof', cell: describeStep },
          { label: 'Coming in', cell: ({ factor }) => listNames(entering(factor), names.node) },
        ],
        subject,
      ),
      ...tableOf(
        'When each site comes in',
        sites,
        [
          { label: 'Site', cell: ({ site }) => names.node(site) },
          { label: 'Comes in at', cell: ({ entersAt }) => percent(entersAt) },
          {
            label: 'Open at',
            cell: ({ openAt }) => (openAt.length === solved.length ? 'Every step' : openAt.map(percent).join(', ')),
          },
        ],
        ({ site, entersAt }) => ({
          nodes: [site],
          links: [],
          detail: `${names.node(site)} comes in with ${field} at ${percent(entersAt)}.`,
        }),
        bySite,
      ),
    ],
  };
}
