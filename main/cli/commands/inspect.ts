import type { Command } from 'commander';
import { formatNumber } from '../../../shared/format';
import { describeDecision, isQuestion } from '../../../shared/import/decision';
import type { Inspection } from '../../../solver-worker/jobs/import-jobs';
import type { Pool } from '../../services/pool';
import { toImportOptions } from '../import-flags';
import { isProjectFile, loadInput, networkCommand, flagRules, refuseOpenQuestions, type InputFlags } from '../input';
import { formatTable, print, printJson, warn } from '../print';
import { CLI_TASK, withPool } from '../session';

async function inspect(pool: Pool, files: string[], flags: InputFlags): Promise<Inspection> {
  const wantsProject = files.some(isProjectFile) || flags.scenario !== undefined || flags.network !== undefined;
  if (wantsProject) return pool.run('inspectModel', (await loadInput(pool, files, flags)).recipe);
  const request = { files, options: toImportOptions(flags), rules: flagRules(flags) };
  return pool.run('inspectFiles', request, { taskId: CLI_TASK });
}

function describeInspection(
  { nodes, links, totalDemand, summary, decisions }: Inspection,
  withDecisions?: boolean,
): string {
  const figures = { Nodes: nodes, Links: links, 'Total demand': totalDemand };
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [[title, ...lines].join('\n- ')] : [];
  return [
    summary.join(' '),
    formatTable(Object.entries(figures).map(([label, value]) => [label, formatNumber(value)])),
    ...section(
      'Open questions',
      decisions.filter(isQuestion).map(({ evidence, text }) => `${evidence} ${text}`),
    ),
    ...section('Decided', decisions.filter((decision) => withDecisions && !isQuestion(decision)).map(describeDecision)),
  ].join('\n\n');
}

export function addInspectCommand(program: Command): void {
  networkCommand(program, 'inspect', 'say what the files describe, and what is missing or in doubt')
    .option('--json', 'answer in JSON')
    .option('--decisions', 'list all that was worked out about the files, with the flags that override it')
    .action(async (files: string[], flags: InputFlags & { json?: boolean; decisions?: boolean }) => {
      const inspection = await withPool((pool) => inspect(pool, files, flags));
      const { nodes, links, totalDemand, warnings, decisions } = inspection;
      if (flags.json) printJson(flags.decisions ? inspection : { nodes, links, totalDemand, warnings });
      else {
        print(describeInspection(inspection, flags.decisions));
        for (const warning of warnings) warn(`warning: ${warning}`);
      }
      refuseOpenQuestions(decisions.filter(isQuestion).length, flags);
    });
}
