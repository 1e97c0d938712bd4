import type { Command } from 'commander';
import { networkFormatSchema } from '../../../shared/export/format';
import { counted } from '../../../shared/format';
import { writeFileAtomically } from '../../services/atomic-file';
import { writeProject } from '../../services/new-project';
import { backUpWork } from '../backups';
import { loadInput, networkCommand, type Input, type InputFlags } from '../input';
import { outputFormat } from '../output-file';
import { warn } from '../print';
import { CLI_TASK, withPool } from '../session';

const FORMATS = [...networkFormatSchema.options, 'headwater'] as const;

/** A project made by `convert` holds one network with its base scenario, whatever it was made from. */
function warnOfWhatIsLeftOut({ project, scenarioName, name }: Input): void {
  if (!project) return;
  const scenarios = project.scenarios().filter((each) => each.name !== 'Base' || each.rules.length > 0 || each.note);
  const counts: [number, string][] = [
    [project.networks().length - 1, 'other network'],
    [scenarios.length, 'scenario'],
    [project.runs().length, 'run'],
  ];
  const leftOut = counts.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
  if (leftOut.length === 0) return;
  const kept = scenarioName === null ? name : `${name} as ${scenarioName} changes it`;
  warn(`warning: the new project holds only ${kept}. Left out: ${leftOut.join(', ')}. To keep them, copy the file.`);
}

async function convert(files: string[], flags: InputFlags & { output?: string }): Promise<void> {
  const { output } = flags;
  const format = output === undefined ? 'json' : outputFormat(output, FORMATS, files);
  await withPool(async (pool) => {
    const input = await loadInput(pool, files, flags);
    const { recipe, nodeCount, project } = input;
    const name = flags.name ?? input.name;
    const signal = pool.signalOf(CLI_TASK);
    if (format === 'headwater') {
      const asRead = !project && recipe.rules.length === 0;
      const network = asRead
        ? { name, bytes: recipe.bytes, hash: recipe.snapshot, nodeCount }
        : await pool.run('flattenModel', { recipe, name }, { taskId: CLI_TASK });
      const file = output as string;
      await writeProject(
        file,
        { ...network, scenarios: input.periods },
        { signal, backUp: backUpWork(file, { kind: 'project', networkName: name }) },
      );
      return warnOfWhatIsLeftOut(input);
    }
    const content = await pool.run('exportNetwork', { recipe, format, name }, { taskId: CLI_TASK });
    if (output === undefined) process.stdout.write(content);
    else
      await writeFileAtomically(output, content, { signal, backUp: backUpWork(output, { kind: 'network', content }) });
  });
}

export function addConvertCommand(program: Command): void {
  networkCommand(program, 'convert', 'write the network as JSON, GraphML, a workbook or a project')
    .option('-o, --output <file>', '.json, .graphml, .xlsx or .headwater; without it, JSON on standard output')
    .action(convert);
}
