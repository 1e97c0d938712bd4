import type { Command } from 'commander';
import { warn } from './print';

/**
 * PowerShell can drop the `--` of `npm run headwater -- ARGS`. npm then takes the flags for its own and passes them on
 * only in the environment, so the command would answer a different question without a word.
 */
export function warnOfSwallowedFlags(command: Command): void {
  const { env, argv } = process;
  if (env.npm_lifecycle_event !== 'headwater' || argv.slice(2).some((argument) => argument.startsWith('-'))) return;
  const swallowed = command.options.flatMap(({ long }) =>
    long && env[`npm_config_${long.slice(2).replaceAll('-', '_')}`] ? [long] : [],
  );
  if (swallowed.length === 0) return;
  warn(
    `warning: npm kept ${swallowed.join(', ')} for itself. Put -- before the arguments; in PowerShell, '--' in quotes.`,
  );
}
