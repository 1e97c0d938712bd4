import type { Command } from 'commander';
import { describeResult } from '../describe-result';
import { loadInput, networkCommand, type InputFlags } from '../input';
import { objectiveFor } from '../objective';
import { print, printJson } from '../print';
import { CLI_TASK, withPool } from '../session';

interface CheckFlags extends InputFlags {
  open: string[];
  json?: boolean;
}

export function addCheckCommand(program: Command): void {
  networkCommand(program, 'check', "grade a placement of your own, such as today's sites")
    .requiredOption(
      '--open <sites>',
      'the open sites, by id or name, with commas; may be given several times',
      (sites: string, earlier: string[] = []) => [...earlier, sites],
    )
    .option('--json', 'answer in JSON')
    .action((files: string[], flags: CheckFlags) =>
      withPool(async (pool) => {
        const input = await loadInput(pool, files, flags);
        const { recipe } = input;
        const result = await pool.run('gradeGiven', { recipe, names: flags.open }, { taskId: CLI_TASK });
        if (flags.json) printJson(result);
        else print(describeResult(result, await objectiveFor(pool, input)));
      }),
    );
}
