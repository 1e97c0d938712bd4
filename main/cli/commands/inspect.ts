import type { Command } from 'commander';
import { formatNumber } from '../../../shared/format';
import type { Inspection } from '../../../solver-worker/jobs/import-jobs';
import type { Pool } from '../../services/pool';
import { toImportOptions } from '../import-flags';
import { isProjectFile, loadInput, networkCommand, flagRules, type InputFlags } from '../input';
import { formatTable, print, printJson, warn } from '../print';
import { CLI_TASK, withPool } from '../session';

async function inspect(pool: Pool, files: string[], flags: InputFlags): Promise<Inspection> {
  const wantsProject = files.some(isProjectFile) || flags.scenario !== undefined || flags.network !== undefined;
  if (wantsProject) return pool.run('inspectModel', (await loadInput(pool, files, flags)).source);
  const request = { files, options: toImportOptions(flags), rules: flagRules(flags) };
  return pool.run('inspectFiles', request, { taskId: CLI_TASK });
}

export function addInspectCommand(program: Command): void {
  networkCommand(program, 'inspect', 'say what was read from the files, and what is missing')
    .option('--json', 'answer in JSON')
    .action(async (files: string[], flags: InputFlags & { json?: boolean }) => {
      const inspection = await withPool((pool) => inspect(pool, files, flags));
      if (flags.json) return printJson(inspection);
      const { nodes, links, totalDemand, warnings } = inspection;
      const figures = { Nodes: nodes, Links: links, 'Total demand': totalDemand };
      print(formatTable(Object.entries(figures).map(([label, value]) => [label, formatNumber(value)])));
      for (const warning of warnings) warn(`warning: ${warning}`);
    });
}
