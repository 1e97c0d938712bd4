import { counted, formatNumber, formatSeconds } from '../../shared/format';
import { fits, type Result, type Service } from '../../shared/result';
import { describePeakLoad, describeVerdict, formatCost } from '../../shared/verdict';
import { formatTable, listSome } from './print';
import { BY_HAND } from '../../shared/algorithms/algorithm';

function costRows({ costs, unmetDemand }: Result): string[][] {
  if (!costs || costs.transport + costs.handling + costs.unmet === 0) return [];
  const parts = { Sites: costs.sites, Transport: costs.transport, Handling: costs.handling, Penalties: costs.unmet };
  const rows = Object.entries(parts).flatMap(([name, cost]) => (cost > 0 ? [[`  ${name}`, formatNumber(cost)]] : []));
  return unmetDemand ? [...rows, ['Unmet demand', formatNumber(unmetDemand)]] : rows;
}

const describeService = ({ mean, longest }: Service): string =>
  `${formatNumber(mean)} on average, ${formatNumber(longest)} at most`;

/** What `solve` and `check` print without `--json`. */
export function describeResult(result: Result): string {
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
  const rows = [
    ['Algorithm', result.algorithm !== BY_HAND && `${result.algorithm}, ${formatSeconds(result.seconds)}`],
    [service ? 'Total cost' : 'Cost', formatCost(result.cost)],
    ...costRows(result),
    ['Lower bound', result.lowerBound > 0 && formatNumber(result.lowerBound)],
    ['Distance', service && result.cost !== null && describeService(service)],
    [service ? 'Least peak load' : 'Peak load', describePeakLoad(result.stretch)],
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
    const heading = `Repaired to fit, at cost ${formatNumber(repaired.cost)}`;
    lines.push('', `${heading}, ${counted(repaired.sources.length, 'site')}: ${repaired.sources.join(', ')}`);
  }
  return lines.join('\n');
}
