import { Command } from 'commander';
import { description, version } from '../../package.json';
import { addAnalyseCommand } from './commands/analyse';
import { addCheckCommand } from './commands/check';
import { addCompareCommand } from './commands/compare';
import { addConvertCommand } from './commands/convert';
import { addInspectCommand } from './commands/inspect';
import { addMergeCommand } from './commands/merge';
import { addOpenCommand } from './commands/open';
import { addReportCommand } from './commands/report';
import { addRunsCommand } from './commands/runs';
import { addSolveCommand } from './commands/solve';
import { addTemplateCommand } from './commands/template';
import { warnOfSwallowedFlags } from './swallowed-flags';

const commands = [
  addSolveCommand,
  addCheckCommand,
  addCompareCommand,
  addInspectCommand,
  addConvertCommand,
  addTemplateCommand,
  addAnalyseCommand,
  addReportCommand,
  addRunsCommand,
  addMergeCommand,
  addOpenCommand,
];

export function createProgram(): Command {
  const program = new Command('headwater').description(description).version(version).exitOverride();
  program.hook('preSubcommand', (_, command) => warnOfSwallowedFlags(command));
  for (const addCommand of commands) addCommand(program);
  return program;
}
