import { counted, formatNumber } from '../../format';
import type { Rule } from '../../scenario/rule';
import type { Subject } from '../section';
import { sweepRule } from '../sweep';
import type { Sweep, SweepStep } from '../types';
import { bySite, chartOf, tableOf } from './layout';
import { describeProof, ifSolved, isImprovable, isSolved, stepCaveats } from './steps';
import { sentences, type SectionBody, type Wording } from './wording';

const percent = (factor: number): string => `${formatNumber(100 * factor)}%`;

function summarise({ field, steps, sites }: Sweep, { objective, total }: Wording): string[] {
  const solved = steps.filter(isSolved);
  const [first, last] = [solved.at(0), solved.at(-1)];
  const wall = steps.find(({ status }) => status === 'infeasible');
  const constant = sites.filter(({ openAt }) => openAt.length === solved.length).length;
  const measured = objective.kind === 'sites' ? 'plan' : objective.label.toLowerCase();
  const short = (cost: number): string => objective.format(cost, { short: objective.units?.money !== undefined });
  const course = first && last && first.cost !== last.cost ? `rises from ${short(first.cost)} to` : 'stays at';
  return sentences(
    first && first === last && `With ${field} at ${percent(first.factor)}, the ${measured} is ${total(first.cost)}.`,
    first &&
      last &&
      first !== last &&
      `As ${field} goes from ${percent(first.factor)} to ${percent(last.factor)} of the forecast, the ${measured} ${course} ${total(last.cost)}.`,
    solved.length > 1 &&
      `${constant > 0 ? counted(constant, 'site is', 'sites are') : 'No site is'} open at every step${solved.length < steps.length ? ' solved' : ''}.`,
    wall && `With ${field} at ${percent(wall.factor)} or ${field === 'demand' ? 'more' : 'less'}, no placement fits.`,
    !first && !wall && 'No step was solved.',
  );
}

export function describeSweep(sweep: Sweep, wording: Wording): SectionBody {
  const { field, steps, sites } = sweep;
  const { names, objective } = wording;
  const label = field === 'demand' ? 'Demand' : 'Capacity';
  const solved = steps.filter(isSolved);
  const entering = (factor: number): string[] =>
    sites.filter(({ entersAt }) => entersAt === factor).map(({ site }) => site);

  function subject(step: SweepStep): Subject {
    const name = `${label} at ${percent(step.factor)}`;
    const rules: Rule[] = [sweepRule(field, step.factor)];
    if (!isSolved(step)) {
      const detail = `${name}. ${step.reason ?? describeProof(step, wording)}`;
      return { nodes: [], links: [], detail, scenario: { name, rules } };
    }
    const nodes = entering(step.factor);
    return {
      nodes,
      links: [],
      detail: `${name}. Coming in: ${wording.sites(nodes, 12) || 'no new site'}.`,
      placement: { label: `The sites for ${percent(step.factor)}, routed at 100%`, sources: step.sources },
      scenario: { name, rules },
    };
  }

  const rising = solved.slice().sort((a, b) => a.factor - b.factor);
  return {
    summary: summarise(sweep, wording).join(' '),
    caveats: stepCaveats(steps),
    improvable: isImprovable(steps),
    charts: chartOf(rising, objective, {
      kind: 'line',
      title: `${objective.label} as ${field} changes`,
      xLabel: `${label} (% of the forecast)`,
      yLabel: objective.label,
      measure: 'total',
      point: ({ factor, cost }) => ({ x: Math.round(factor * 1e4) / 100, y: cost }),
      subject,
    }),
    tables: [
      ...tableOf(steps, objective, {
        title: 'Steps',
        columns: [
          { label, cell: ({ factor }) => percent(factor) },
          objective.kind !== 'sites' && {
            label: objective.label,
            measure: 'total',
            cell: ifSolved(({ cost }) => cost),
          },
          { label: 'Sites', numeric: true, cell: ifSolved(({ sources }) => sources.length) },
          {
            label: 'Unmet demand',
            measure: 'amount',
            optional: true,
            cell: ifSolved(({ unmetDemand }) => unmetDemand),
          },
          { label: 'Proof', cell: (step) => describeProof(step, wording) },
          { label: 'Coming in', cell: ({ factor }) => wording.sites(entering(factor)) },
        ],
        subject,
      }),
      ...tableOf(sites, objective, {
        title: 'When each site comes in',
        columns: [
          { label: 'Site', cell: ({ site }) => names.node(site) },
          { label: 'Comes in at', cell: ({ entersAt }) => percent(entersAt) },
          {
            label: 'Open at',
            cell: ({ openAt }) => (openAt.length === solved.length ? 'Every step' : openAt.map(percent).join(', ')),
          },
        ],
        subject: ({ site, entersAt }) => ({
          nodes: [site],
          links: [],
          detail: `${names.node(site)} comes in with ${field} at ${percent(entersAt)}.`,
        }),
        key: bySite,
      }),
    ],
  };
}
