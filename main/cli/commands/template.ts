import type { Command } from 'commander';
import { writeFileAtomically } from '../../services/atomic-file';
import { backUpWork } from '../backups';
import { outputFormat } from '../output-file';
import { CLI_TASK, withPool } from '../session';

export function addTemplateCommand(program: Command): void {
  program
    .command('template')
    .description('write a blank workbook to fill in and import')
    .requiredOption('-o, --output <file>', 'the .xlsx file to write')
    .action(async ({ output }: { output: string }) => {
      outputFormat(output, ['xlsx'], []);
      await withPool(async (pool) => {
        const content = await pool.run('exportTemplate', undefined, { taskId: CLI_TASK });
        const backUp = backUpWork(output, { kind: 'network', content });
        await writeFileAtomically(output, content, { backUp, signal: pool.signalOf(CLI_TASK) });
      });
    });
}
