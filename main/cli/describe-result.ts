import { counted, formatNumber, formatSeconds } from '../../shared/format';
import type { Result } from '../../shared/result';
import { describePeakLoad, describeVerdict } from '../../shared/verdict';
import { formatTable, listSome } from './print';

/** What `solve` prints without `--json`. */
export function describeResult(result: Result): string {
  const { sources, repaired, overloadedLinks, guarantee, width, alternatives = [], notes = [] } = result;
  const rows = [
    ['Algorithm', `${result.algorithm}, ${formatSeconds(result.seconds)}`],
    ['Cost', formatNumber(result.cost)],
    ['Lower bound', result.lowerBound > 0 && formatNumber(result.lowerBound)],
    ['Peak load', describePeakLoad(result.stretch)],
    ['Verdict', describeVerdict(result)],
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
