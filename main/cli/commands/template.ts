import type { Command } from 'commander';
import { writeFileAtomically } from '../../services/atomic-file';
import { outputFormat } from '../output-file';
import { withPool } from '../session';

export function addTemplateCommand(program: Command): void {
  program
    .command('template')
    .description('write a blank workbook to fill in and import')
    .requiredOption('-o, --output <file>', 'the .xlsx file to write')
    .action(async ({ output }: { output: string }) => {
      outputFormat(output, ['xlsx'], []);
      await writeFileAtomically(output, await withPool((pool) => pool.run('exportTemplate', undefined)));
    });
}
