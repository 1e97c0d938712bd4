import type { Command } from 'commander';
import { networkFormatSchema } from '../../../shared/export/format';
import { writeFileAtomically } from '../../services/atomic-file';
import { writeProject } from '../../services/new-project';
import { loadInput, networkCommand, type InputFlags } from '../input';
import { outputFormat } from '../output-file';
import { withPool } from '../session';

const FORMATS = [...networkFormatSchema.options, 'headwater'] as const;

async function convert(files: string[], flags: InputFlags & { output?: string }): Promise<void> {
  const { output } = flags;
  const format = output === undefined ? 'json' : outputFormat(output, FORMATS, files);
  await withPool(async (pool) => {
    const { source, name: ownName, nodeCount, project } = await loadInput(pool, files, flags);
    const name = flags.name ?? ownName;
    if (format === 'headwater') {
      const asRead = !project && source.rules.length === 0;
      const network = asRead
        ? { name, bytes: source.bytes, hash: source.snapshot, nodeCount }
        : await pool.run('flattenModel', { source, name });
      return writeProject(output as string, network);
    }
    const bytes = await pool.run('exportNetwork', { source, format, name });
    if (output === undefined) process.stdout.write(bytes);
    else await writeFileAtomically(output, bytes);
  });
}

export function addConvertCommand(program: Command): void {
  networkCommand(program, 'convert', 'write the network as JSON, GraphML, a workbook or a project')
    .option('-o, --output <file>', '.json, .graphml, .xlsx or .headwater; without it, JSON on standard output')
    .action(convert);
}
