import type { Command } from 'commander';
import { isProjectFile, PROJECT_EXTENSION } from '../../db/file-header';
import { ProjectReader } from '../../db/project-reader';
import { HeadwaterError } from '../../shared/errors';
import { counted } from '../../shared/format';
import { asArgument } from '../../shared/import/notice';
import type { ImportedScenario } from '../../shared/import/preview';
import type { ModelInputs, NetworkInfo, Run, Scenario } from '../../shared/project';
import { baseOf } from '../../shared/scenario/base';
import { ruleForAll, type Rule } from '../../shared/scenario/rule';
import type { ModelRecipe } from '../../solver-worker/job';
import { ModelRecipes, toSharedMemory } from '../services/model-recipes';
import type { Pool } from '../services/pool';
import { addImportFlags, toImportOptions, type ImportFlags } from './import-flags';
import { numberFrom } from './number-flags';
import { warn } from './print';
import { CLI_TASK } from './session';
import { addTermFlags, termFlagNames, termRules, type TermFlags } from './term-flags';

export { isProjectFile };

export interface InputFlags extends ImportFlags, TermFlags {
  network?: string;
  scenario?: string;
  allScenarios?: boolean;
  run?: number;
  demandScale?: number;
  capacityScale?: number;
  output?: string;
}

/** The flags under which a result is no longer that of a stored scenario. */
export const changesTheModel = [
  'demandScale',
  'capacityScale',
  'defaultDemand',
  'defaultCapacity',
  'defaultCost',
  'lanes',
  ...termFlagNames,
];

/** What FILES and its flags come to. */
export interface Input {
  recipe: ModelRecipe;
  /** Of the snapshot, before corrections. */
  nodeCount: number;
  /** The network's. */
  name: string;
  scenarioName: string | null;
  /** The rest is null unless FILES is a project. */
  scenarioId: number | null;
  run: Run | null;
  project: ProjectReader | null;
  networkId: number | null;
  /** Those that `--period each` makes of plain files. */
  periods?: ImportedScenario[];
}

/** A command that takes FILES, with the flags that work wherever FILES does. */
export function networkCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<files...>', 'one network in one or more files, or a project')
    .option('--scenario <name>', "apply one of the project's scenarios")
    .option('--network <name>', "use this one of the project's networks, not the first")
    .option('--demand-scale <factor>', 'multiply every demand', numberFrom(0))
    .option('--capacity-scale <factor>', 'multiply every link capacity', numberFrom(0));
  return addImportFlags(addTermFlags(command));
}

/** What the flags change in the model. */
export function flagRules(flags: Pick<InputFlags, 'demandScale' | 'capacityScale' | keyof TermFlags>): Rule[] {
  const scale = (field: 'demand' | 'capacity', value: number | undefined): Rule[] =>
    value === undefined ? [] : [ruleForAll({ kind: 'multiply', field, value })];
  return [...scale('demand', flags.demandScale), ...scale('capacity', flags.capacityScale), ...termRules(flags)];
}

function refuse(message: string): never {
  throw new HeadwaterError('bad-input', message);
}

function findNamed<Item extends { name: string }>(file: string, kind: string, items: Item[], name: string): Item {
  const names = [...new Set(items.map((item) => `"${item.name}"`))].join(', ') || 'none';
  return items.find((item) => item.name === name) ?? refuse(`${file} has no ${kind} "${name}". It has: ${names}.`);
}

/** The project's scenarios, or those of the network that `--network` names. */
export function chosenScenarios(project: ProjectReader, { network }: InputFlags): Scenario[] {
  if (network === undefined) return project.scenarios();
  const { id } = findNamed(project.file, 'network', project.networks(), network);
  return project.scenarios().filter((scenario) => scenario.networkId === id);
}

function chosenNetwork(project: ProjectReader, { network }: InputFlags): NetworkInfo {
  if (network !== undefined) return findNamed(project.file, 'network', project.networks(), network);
  return project.networks()[0] ?? refuse(`${project.file} holds no network.`);
}

const sourcesOf = new WeakMap<ProjectReader, ModelRecipes>();

function projectInput(project: ProjectReader, network: NetworkInfo, inputs: ModelInputs, flags: InputFlags): Input {
  const recipes = sourcesOf.get(project) ?? new ModelRecipes(project);
  sourcesOf.set(project, recipes);
  return {
    recipe: recipes.of({ ...inputs, rules: [...inputs.rules, ...flagRules(flags)] }),
    nodeCount: project.nodeCount(inputs.snapshot),
    name: network.name,
    scenarioName: null,
    scenarioId: null,
    run: null,
    project,
    networkId: network.id,
  };
}

export function scenarioInput(project: ProjectReader, scenario: Scenario, flags: InputFlags, run?: Run): Input {
  const inputs = run?.inputs ?? project.inputs({ scenarioId: scenario.id });
  const input = projectInput(project, project.network(scenario.networkId), inputs, flags);
  return { ...input, scenarioName: scenario.name, scenarioId: scenario.id, run: run ?? null };
}

/** Every scenario over the input's network; none for plain files. */
export function scenarioInputs({ project, networkId, recipe }: Input, flags: InputFlags): Input[] {
  if (!project) return [];
  const filled = (fillsGaps(flags) || flags.lanes) && {
    snapshot: recipe.snapshot,
    bytes: recipe.bytes,
    edits: recipe.edits,
  };
  return project
    .scenarios()
    .filter((scenario) => scenario.networkId === networkId)
    .map((scenario) => scenarioInput(project, scenario, flags))
    .map((input) => ({ ...input, recipe: { ...input.recipe, ...filled } }));
}

/** Reads a project without changing it. */
export async function readProject(pool: Pool, files: string[]): Promise<ProjectReader> {
  if (files.length > 1) refuse(`${files.find(isProjectFile)} is a project, and cannot be read with other files.`);
  const project = ProjectReader.read(files[0]);
  await new ModelRecipes(project).checkAll(pool, 'solving');
  return project;
}

/** The window shows Base with its rules, so an answer without them would quietly differ from it. */
function warnOfRulesLeftOut(project: ProjectReader, network: NetworkInfo): void {
  const base = baseOf(project.scenarios(), network.id);
  const count = base?.rules.filter((rule) => rule.enabled).length;
  if (!base || !count) return;
  warn(
    `warning: this is the network without the ${counted(count, 'rule')} of "${base.name}". ` +
      `Add --scenario ${asArgument(base.name)} to apply ${count === 1 ? 'it' : 'them'}.`,
  );
}

function pickFromProject(project: ProjectReader, flags: InputFlags): Input {
  if (flags.run !== undefined) {
    if (!project.runs().some((run) => run.id === flags.run)) {
      refuse(`${project.file} has no run ${flags.run}. "headwater runs" lists them.`);
    }
    const run = project.run(flags.run);
    return scenarioInput(project, project.scenario(run.scenarioId), flags, run);
  }
  if (flags.scenario !== undefined) {
    const scenario = findNamed(project.file, 'scenario', chosenScenarios(project, flags), flags.scenario);
    return scenarioInput(project, scenario, flags);
  }
  const network = chosenNetwork(project, flags);
  if (!flags.allScenarios) warnOfRulesLeftOut(project, network);
  return projectInput(project, network, { ...network, rules: [] }, flags);
}

const fillsGaps = (flags: InputFlags): boolean => Object.values(toImportOptions(flags).fill ?? {}).some(Boolean);

/** A stored network may still lack demands or costs, which the `--default-` flags then give it, or lanes. */
export async function withGapsFilled(pool: Pool, input: Input, flags: InputFlags): Promise<Input> {
  const options = toImportOptions(flags);
  let { recipe } = input;
  if (fillsGaps(flags)) {
    const read = await pool.run('refillNetwork', { bytes: recipe.bytes, options });
    for (const warning of read.warnings) warn(`warning: ${warning}`);
    recipe = { ...recipe, snapshot: read.hash, bytes: toSharedMemory(read.bytes) };
  }
  if (flags.lanes) {
    const read = await pool.run('makeLanes', { recipe, options }, { taskId: CLI_TASK });
    recipe = { ...recipe, snapshot: read.hash, bytes: toSharedMemory(read.bytes), edits: [] };
  }
  return { ...input, recipe };
}

export function refuseOpenQuestions(count: number | undefined, { strict }: InputFlags): void {
  if (strict && count)
    refuse(
      `${counted(count, 'question about the files is', 'questions about the files are')} open, and --strict is given.`,
    );
}

/** The one way from FILES to a model. */
export async function loadInput(pool: Pool, files: string[], flags: InputFlags): Promise<Input> {
  if (files.some(isProjectFile)) {
    return withGapsFilled(pool, pickFromProject(await readProject(pool, files), flags), flags);
  }
  for (const flag of ['scenario', 'network', 'run'] as const) {
    if (flags[flag] !== undefined) refuse(`--${flag} needs a project, and ${files[0]} is not one.`);
  }
  const read = await pool.run('readNetwork', { files, options: toImportOptions(flags) }, { taskId: CLI_TASK });
  for (const warning of read.warnings) warn(`warning: ${warning}`);
  refuseOpenQuestions(read.questionCount, flags);
  const [first] = read.scenarios ?? [];
  if (first && !flags.output?.toLowerCase().endsWith(PROJECT_EXTENSION)) {
    warn(
      `warning: only a project holds a scenario for each period, so this is ${first.name}. Make one with: convert FILES --period each -o plan${PROJECT_EXTENSION}`,
    );
  }
  return {
    periods: read.scenarios,
    recipe: { snapshot: read.hash, bytes: toSharedMemory(read.bytes), edits: [], rules: flagRules(flags) },
    nodeCount: read.nodeCount,
    name: read.name,
    scenarioName: null,
    scenarioId: null,
    run: null,
    project: null,
    networkId: null,
  };
}
