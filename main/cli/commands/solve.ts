import { Option, type Command } from 'commander';
import { ProjectStore } from '../../../db/project-store';
import { HeadwaterError, toReply, type Reply } from '../../../shared/errors';
import { formatNumber, formatSeconds } from '../../../shared/format';
import { isInfeasible, type Outcome } from '../../../shared/result';
import { describeNoFit, describeVerdict, formatCost } from '../../../shared/verdict';
import type { Pool } from '../../services/pool';
import { describeResult } from '../describe-result';
import { exitCodes } from '../exit-codes';
import { answerInfeasible } from '../infeasible';
import {
  changesTheModel,
  chosenScenarios,
  isProjectFile,
  loadInput,
  networkCommand,
  readProject,
  scenarioInput,
  withGapsFilled,
  type Input,
} from '../input';
import { objectiveFor, peakLoadCell } from '../objective';
import { addSolveFlags, solveInput, type PlacementFlags } from '../placement';
import { formatTable, print, printJson, warn } from '../print';
import { withPool } from '../session';
import { MOST_NODES_EXPLAINED } from '../../../shared/explain/explanation';
import { describeExplanation, warnIfNothingToExplain } from '../describe-explanation';

interface SolveFlags extends PlacementFlags {
  save?: boolean;
  json?: boolean;
}

type Solve = (input: Input) => Promise<Outcome>;

async function solveOne(pool: Pool, files: string[], flags: SolveFlags, solve: Solve): Promise<void> {
  const input = await loadInput(pool, files, flags);
  const outcome = await solve(input);
  if (isInfeasible(outcome)) return answerInfeasible(pool, input, outcome, flags.json);
  if (flags.json) return printJson(outcome);
  const objective = await objectiveFor(pool, input);
  print([describeResult(outcome, objective), ...describeExplanation(outcome, objective)].join('\n\n'));
}

async function figureCells(pool: Pool, input: Input, reply: Reply<Outcome>): Promise<string[]> {
  if (!reply.ok) return ['', '', '', '', reply.message];
  const outcome = reply.value;
  const objective = await objectiveFor(pool, input);
  const { format, units } = objective;
  if (isInfeasible(outcome)) return ['', '', '', '', describeNoFit(outcome, units)];
  const { sources, cost, stretch, seconds } = outcome;
  const figures = [
    formatNumber(sources.length),
    formatCost(cost, format),
    peakLoadCell(stretch, objective),
    formatSeconds(seconds),
  ];
  return [...figures, describeVerdict(outcome)];
}

function exitCodeOf(reply: Reply<Outcome>): number {
  if (!reply.ok) return exitCodes[reply.code];
  return isInfeasible(reply.value) ? exitCodes.infeasible : 0;
}

/** A scenario that fails keeps no other from being solved. The exit code is the highest that any would give alone. */
async function solveAll(pool: Pool, files: string[], flags: SolveFlags, solve: Solve): Promise<void> {
  const project = await readProject(pool, files);
  const answers = await Promise.all(
    chosenScenarios(project, flags).map(async (scenario) => {
      const input = await withGapsFilled(pool, scenarioInput(project, scenario, flags), flags);
      return { network: input.name, scenario: scenario.name, input, reply: await toReply(() => solve(input)) };
    }),
  );
  if (flags.json) {
    printJson(
      answers.map(({ network, scenario, reply }) => ({
        network,
        scenario,
        ...(reply.ok ? reply.value : { error: reply.message }),
      })),
    );
  } else {
    const rows = await Promise.all(
      answers.map(async ({ network, scenario, input, reply }) => [
        network,
        scenario,
        ...(await figureCells(pool, input, reply)),
      ]),
    );
    print(formatTable([['Network', 'Scenario', 'Sites', 'Cost', 'Peak load', 'Time', 'Verdict'], ...rows]));
  }
  process.exitCode = answers.reduce((highest, { reply }) => Math.max(highest, exitCodeOf(reply)), 0);
}

function checkFlags(files: string[], { allScenarios, save, scenario }: SolveFlags): void {
  if ((allScenarios || save) && !files.some(isProjectFile)) {
    const flag = allScenarios ? '--all-scenarios' : '--save';
    throw new HeadwaterError('bad-input', `${flag} needs a project, and ${files[0]} is not one.`);
  }
  if (save && !allScenarios && scenario === undefined) {
    throw new HeadwaterError('bad-input', 'A run belongs to a scenario: give --save a --scenario, or --all-scenarios.');
  }
}

async function run(pool: Pool, files: string[], flags: SolveFlags): Promise<void> {
  checkFlags(files, flags);
  if (flags.explain) warnIfNothingToExplain(flags.algorithm);
  const store = flags.save ? ProjectStore.open(files[0]) : null;
  const solve: Solve = async (input) => {
    // A stored run keeps its explanation for the window.
    const explain = flags.explain || (store !== null && input.nodeCount <= MOST_NODES_EXPLAINED);
    const { algorithm, parameters, outcome } = await solveInput(pool, input, { ...flags, explain });
    const { scenarioId, recipe: inputs } = input;
    if (store && scenarioId !== null) {
      const id = store.addRun({ scenarioId, algorithm, parameters, inputs, outcome }, null);
      warn(`Saved run ${id} of ${input.scenarioName}.`);
    }
    if (!flags.explain && !isInfeasible(outcome)) delete outcome.explanation;
    return outcome;
  };
  await (flags.allScenarios ? solveAll : solveOne)(pool, files, flags, solve).finally(() => store?.close());
}

export function addSolveCommand(program: Command): void {
  const save = new Option('--save', 'keep the runs in the project').conflicts(changesTheModel);
  addSolveFlags(networkCommand(program, 'solve', 'choose the sites to open'))
    .addOption(new Option('--all-scenarios', 'solve every scenario of the project').conflicts('scenario'))
    .addOption(save)
    .option('--explain', 'add how the algorithm decided: its order of opening, clusters or bags')
    .option('--json', 'answer in JSON')
    .action((files: string[], flags: SolveFlags) => withPool((pool) => run(pool, files, flags)));
}
