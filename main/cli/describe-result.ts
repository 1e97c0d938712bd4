import { BY_HAND } from '../../shared/algorithms/algorithm';
import { counted, formatSeconds } from '../../shared/format';
import type { Objective } from '../../shared/objective';
import { formatAmount, formatDistance } from '../../shared/quantities';
import { fits, type Result, type Service } from '../../shared/result';
import { describePeakLoad, describeVerdict, formatCost } from '../../shared/verdict';
import type { InputObjective } from './objective';
import { formatTable, listSome } from './print';

function costRows({ costs, unmetDemand }: Result, { kind, format, units }: Objective): string[][] {
  if (!costs || kind !== 'money') return [];
  const parts = { Sites: costs.sites, Transport: costs.transport, Handling: costs.handling, Penalties: costs.unmet };
  const hasParts = costs.transport + costs.handling + costs.unmet > 0;
  const rows = Object.entries(parts).flatMap(([name, cost]) =>
    hasParts && cost > 0 ? [[`  ${name}`, format(cost)]] : [],
  );
  return unmetDemand ? [...rows, ['Unmet demand', formatAmount(unmetDemand, units, { period: true })]] : rows;
}

const describeService = ({ mean, longest }: Service, { units }: Objective): string =>
  `${formatDistance(mean, units)} on average, ${formatDistance(longest, units)} at most`;

/** What `solve` and `check` print without `--json`. */
export function describeResult(result: Result, objective: InputObjective): string {
  const {
    sources,
    repaired,
    overloadedLinks,
    guarantee,
    width,
    service,
    violations = [],
    alternatives = [],
    notes = [],
  } = result;
  const total = (cost: number): string => objective.format(cost, { period: true });
  const bound = objective.format(result.lowerBound, { period: true, round: result.optimal ? undefined : 'down' });
  const rows = [
    ['Algorithm', result.algorithm !== BY_HAND && `${result.algorithm}, ${formatSeconds(result.seconds)}`],
    [objective.label, formatCost(result.cost, total)],
    ...costRows(result, objective),
    ['Lower bound', result.lowerBound > 0 && bound],
    ['Distance', service && result.cost !== null && objective.showsDistances && describeService(service, objective)],
    [service ? 'Least peak load' : 'Peak load', objective.hasLimitedLinks && describePeakLoad(result.stretch)],
    ['Verdict', result.algorithm === BY_HAND && fits(result) ? 'Fits' : describeVerdict(result)],
    ...violations.slice(1).map((violation) => ['Also', violation]),
    ['Overloaded links', overloadedLinks && listSome(overloadedLinks)],
    ['Guarantee', guarantee],
    ['Width', width?.toString()],
    ['Alternatives', alternatives.length > 0 && `${counted(alternatives.length, 'other placement')}, in --json`],
    ...notes.map((note) => ['Note', note]),
  ];
  const lines = [formatTable(rows.filter((row): row is string[] => Boolean(row[1]))), ''];
  lines.push(`${counted(sources.length, 'site')}: ${sources.join(', ') || 'none is needed'}`);
  if (repaired) {
    const heading = `Repaired to fit${objective.kind === 'sites' ? '' : `, at ${objective.label.toLowerCase()} ${total(repaired.cost)}`}`;
    lines.push('', `${heading}, ${counted(repaired.sources.length, 'site')}: ${repaired.sources.join(', ')}`);
  }
  return lines.join('\n');
}
