import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { HeadwaterError } from '../../../shared/errors';
import { networkFormatSchema, type NetworkFormat } from '../../../shared/export/format';
import { writeFileAtomically } from '../../services/atomic-file';
import { writeProject } from '../../services/new-project';
import { loadInput, networkCommand, type InputFlags } from '../input';
import { withPool } from '../session';

const FORMATS = [...networkFormatSchema.options, 'headwater'] as const;

function formatOf(output: string): NetworkFormat | 'headwater' {
  const format = FORMATS.find((each) => path.extname(output).toLowerCase() === `.${each}`);
  if (format) return format;
  throw new HeadwaterError('bad-input', `${output}: the name must end in one of .${FORMATS.join(', .')}.`);
}

/** Converting keeps only the network, so writing over the input would lose its other sheets, or its runs. */
function refuseOverwritingInput(files: string[], output: string): void {
  const real = (file: string): string => (fs.existsSync(file) ? fs.realpathSync(file) : path.resolve(file));
  if (!fs.existsSync(output) || !files.some((file) => real(file) === real(output))) return;
  throw new HeadwaterError('bad-input', `${output} is also an input. Choose another name with -o.`);
}

async function convert(files: string[], flags: InputFlags & { output?: string }): Promise<void> {
  const { output } = flags;
  const format = output === undefined ? 'json' : formatOf(output);
  if (output !== undefined) refuseOverwritingInput(files, output);
  await withPool(async (pool) => {
    const { source, name: ownName } = await loadInput(pool, files, flags);
    const name = flags.name ?? ownName;
    if (format === 'headwater') return writeProject(output as string, await pool.run('flattenModel', { source, name }));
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
