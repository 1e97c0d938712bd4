import { counted, formatSeconds } from '../../../shared/format';
import type { ReportFacts } from '../../../shared/reports/facts';
import type { Block, Fact } from '../model';
import { firstRows, pickColumns, tabulate, type ReportTable } from '../table';
import { formatMoment } from './dates';
import type { Subject } from '../subject';

const MOST_RULES = 1000;
const RULES_ON_FRONT_PAGE = 5;

export function rulesTable(subjects: readonly Subject[]): ReportTable {
  const rules = subjects.flatMap(({ scenario }) => scenario.rules.map((rule, step) => ({ ...rule, scenario, step })));
  return tabulate('Rules', rules, [
    ['scenario', 'Scenario', 'text', ({ scenario }) => scenario.name],
    ['step', 'Step', 'number', ({ step }) => step + 1],
    ['rule', 'Rule', 'text', ({ text, enabled }) => (enabled ? text : `${text} (switched off)`)],
    ['touched', 'Items selected', 'number', ({ touched }) => touched],
    ['note', 'Note', 'text', ({ note }) => note || null],
  ]);
}

export function ruleBlocks(subject: Subject): Block[] {
  const { name, note, rules } = subject.scenario;
  const noted: Block[] = note ? [{ kind: 'text', text: note, muted: true }] : [];
  if (rules.length === 0)
    return [{ kind: 'text', text: `The scenario “${name}” has no rules: it is the network unchanged.` }, ...noted];
  const table = pickColumns(rulesTable([subject]), ['step', 'rule', 'touched', 'note']);
  return [{ kind: 'table', table: { ...firstRows(table, MOST_RULES), title: name } }, ...noted];
}

/** The front page's line on the rules in force. */
export function describeAssumptions({ scenario }: Subject): Fact[] {
  const rules = scenario.rules.filter((rule) => rule.enabled).map((rule) => rule.text);
  const text =
    rules.length > RULES_ON_FRONT_PAGE
      ? `The ${counted(rules.length, 'rule')} listed under Scenario rules`
      : rules.join('; ');
  return rules.length ? [['It assumes', `${text}.`]] : [];
}

const quoted = (word: string): string =>
  /^[\p{L}\p{N}_.,:=/@+-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** What is needed to make the report again. */
export function provenanceOf(
  facts: ReportFacts,
  { scenario, network, run, result, totalDemand, amount }: Subject,
): Fact[] {
  const size = `${counted(network.nodes.length, 'node')}, ${counted(network.links.length, 'link')}`;
  const corrections = scenario.editCount ? `\nCorrected since by ${counted(scenario.editCount, 'edit')}.` : '';
  const stored = run.stored
    ? `Run ${run.stored.id} of ${formatMoment(run.stored.createdAt)}`
    : 'Solved for this report';
  const lines: [string, string | null | undefined][] = [
    ['Network', `${scenario.networkName}: ${size} and total demand of ${amount(totalDemand)} in this scenario`],
    ['About it', network.description],
    ['Fingerprint', `SHA-256 of the network as imported:\n${scenario.snapshot}${corrections}`],
    ['Scenario', scenario.name],
    ['Algorithm', [run.algorithmLabel, ...run.settings].join(' · ')],
    ['Guarantee', result?.guarantee],
    ['Run', result ? `${stored}, in ${formatSeconds(result.seconds)}` : stored],
    ['Notes', (result?.notes ?? []).concat(facts.notes).join('\n')],
    ['Command', facts.command.map(quoted).join(' ')],
    ['Made with', `Headwater ${facts.version}, on ${formatMoment(facts.createdAt)}`],
  ];
  return lines.filter((line): line is Fact => Boolean(line[1]));
}
