import { Option, type Command } from 'commander';
import type { ParameterInfo, ParameterValues } from '../../shared/algorithms/algorithm';
import type { Outcome, Progress } from '../../shared/result';
import { algorithms, findAlgorithm } from '../../shared/algorithms/catalogue';
import { resolveParameters } from '../../shared/algorithms/parameters';
import type { Pool } from '../services/pool';
import { solveModel } from '../services/solving';
import { describeProgress } from './describe-progress';
import { changesTheModel, type Input, type InputFlags } from './input';
import { numberFrom } from './number-flags';
import { objectiveFor } from './objective';
import { showStatus } from './print';
import { CLI_TASK } from './session';

/** Also holds a value for each parameter flag given, under the parameter's name. */
export interface PlacementFlags extends InputFlags {
  algorithm: string;
  explain?: boolean;
}

export interface ObtainedPlacement {
  algorithm: string;
  parameters: ParameterValues;
  outcome: Outcome;
}

const declared = algorithms.flatMap((algorithm) => algorithm.parameters);
const parameterNames = [...new Set(declared.map((parameter) => parameter.name))];

/** Algorithms may declare one parameter differently. The flag takes what any allows; each then checks for itself. */
function parameterOption(variants: ParameterInfo[]): Option {
  const { name, help, unit, whole } = variants[0];
  const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const defaults = new Set(variants.map((variant) => variant.default));
  const fallback = defaults.size === 1 ? variants[0].default : "the algorithm's own";
  const min = Math.min(...variants.map((variant) => variant.min));
  const max = Math.max(...variants.map((variant) => variant.max));
  const description = `${help[0].toLowerCase()}${help.slice(1).replace(/\.$/, '')} (default: ${fallback})`;
  const placeholder = unit === 's' ? 'seconds' : 'number';
  return new Option(`--${flag} <${placeholder}>`, description).argParser(numberFrom(min, max, whole));
}

/** One flag for each parameter that any algorithm declares. */
export function addParameterFlags(command: Command): Command {
  for (const name of parameterNames) command.addOption(parameterOption(declared.filter((one) => one.name === name)));
  return command;
}

export const algorithmOption = (description: string): Option =>
  new Option('--algorithm <name>', description).choices(algorithms.map((algorithm) => algorithm.id));

export function addSolveFlags(command: Command): Command {
  return addParameterFlags(command.addOption(algorithmOption('what to solve with').default(algorithms[0].id)));
}

export function addPlacementFlags(command: Command): Command {
  const changesTheRun = ['scenario', 'network', 'algorithm', ...changesTheModel];
  const run = new Option('--run <id>', 'take a run stored in the project instead of solving');
  return addSolveFlags(command).addOption(run.argParser(numberFrom(1, Infinity, true)).conflicts(changesTheRun));
}

export const parametersFor = (algorithm: string, flags: object): ParameterValues =>
  resolveParameters(findAlgorithm(algorithm), flags as Partial<ParameterValues>);

export async function solveInput(pool: Pool, input: Input, flags: PlacementFlags): Promise<ObtainedPlacement> {
  const { algorithm, explain } = flags;
  const parameters = parametersFor(algorithm, flags);
  const order = { recipe: input.recipe, nodeCount: input.nodeCount, algorithm, parameters, explain };
  const objective = process.stderr.isTTY ? await objectiveFor(pool, input) : undefined;
  const onProgress = (progress: Progress): void => showStatus(describeProgress(progress, objective));
  const outcome = await solveModel(pool, order, { taskId: CLI_TASK, onProgress });
  return { algorithm, parameters, outcome };
}
