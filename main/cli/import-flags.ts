import { InvalidArgumentError, type Command } from 'commander';
import type { FillRule, ImportOptions } from '../../shared/import/options';

export interface ImportFlags {
  defaultDemand?: FillRule[];
  defaultCapacity?: FillRule[];
}

function fillRules(text: string): FillRule[] {
  const value = Number(text);
  if (text.trim() === '' || !(value >= 0)) throw new InvalidArgumentError('Give a number, 0 or more.');
  return [{ kind: 'constant', value }];
}

export function addImportFlags(command: Command): Command {
  return command
    .option('--default-demand <rule>', 'demand of the nodes that have none', fillRules)
    .option('--default-capacity <rule>', 'capacity of the links that have none', fillRules);
}

export function toImportOptions(flags: ImportFlags): ImportOptions {
  return { fill: { demand: flags.defaultDemand, capacity: flags.defaultCapacity } };
}
