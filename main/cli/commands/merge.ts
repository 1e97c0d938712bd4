import type { Command } from 'commander';
import { ProjectReader } from '../../../db/project-reader';
import { HeadwaterError } from '../../../shared/errors';
import { counted } from '../../../shared/format';
import { NAME_LIMIT } from '../../../shared/names';
import { mergeProjects } from '../../services/merging';
import { backUpWork } from '../backups';
import { outputFormat } from '../output-file';
import { formatTable, print } from '../print';
import { CLI_TASK, withPool } from '../session';

interface MergeFlags {
  output: string;
  name?: string;
  joinSame?: boolean;
}

/** Names that clashed have changed, and `--network` needs the new ones. */
function describeContents(file: string): string {
  const project = ProjectReader.read(file);
  const [networks, scenarios, runs] = [project.networks(), project.scenarios(), project.runs()];
  project.close();
  const rows = networks.map(({ id, name }) => {
    const own = new Set(scenarios.flatMap((scenario) => (scenario.networkId === id ? scenario.id : [])));
    const runCount = runs.filter(({ scenarioId }) => own.has(scenarioId)).length;
    return [`  ${name}`, counted(own.size, 'scenario'), counted(runCount, 'run')];
  });
  return `${file} holds ${counted(networks.length, 'network')}:\n${formatTable(rows)}`;
}

async function merge(files: string[], { output, name, joinSame = false }: MergeFlags): Promise<void> {
  if (files.length < 2) throw new HeadwaterError('bad-input', 'Name at least two projects to merge.');
  if (name !== undefined && (name.trim() === '' || name.length > NAME_LIMIT)) {
    throw new HeadwaterError('bad-input', `--name must have from 1 to ${NAME_LIMIT} characters.`);
  }
  outputFormat(output, ['headwater'], files);
  await withPool((pool) => {
    const replacing = { signal: pool.signalOf(CLI_TASK), backUp: backUpWork(output, { kind: 'project' }) };
    return mergeProjects(pool, { files, output, name: name?.trim(), joinSame, replacing });
  });
  print(describeContents(output));
}

export function addMergeCommand(program: Command): void {
  program
    .command('merge')
    .description('put the networks, scenarios and runs of several projects into a new one')
    .argument('<projects...>', 'two or more .headwater files, which are left as they are')
    .requiredOption('-o, --output <file>', 'the new project, ending in .headwater')
    .option('--name <name>', "the new project's name (default: that of the first)")
    .option('--join-same', 'keep once the networks, scenarios and runs that several projects have')
    .action(merge);
}
