import type { Command } from 'commander';
import { HeadwaterError, toReply, type Failure } from '../../../shared/errors';
import { formatNumber, formatSeconds } from '../../../shared/format';
import { fits, isInfeasible, type Result } from '../../../shared/result';
import { describeStanding, describeVerdict, formatCost, provenBy, standingWith } from '../../../shared/verdict';
import { algorithms, findAlgorithm } from '../../../shared/algorithms/catalogue';
import type { Pool } from '../../services/pool';
import { exitCodes } from '../exit-codes';
import { answerInfeasible } from '../infeasible';
import { loadInput, networkCommand, type InputFlags } from '../input';
import { objectiveFor, peakLoadCell, type InputObjective } from '../objective';
import { addParameterFlags, algorithmOption, parametersFor, solveInput } from '../placement';
import { formatTable, print, printJson, warn } from '../print';
import { withPool } from '../session';
import {
  describePromisedCost,
  describePromisedLoad,
  promiseOf,
  standingOfRepair,
} from '../../../shared/comparison/promise';

interface CompareFlags extends InputFlags {
  algorithm?: string[];
  explain?: boolean;
  json?: boolean;
}

/** The cost of the placement that fits, which is the repaired one where the algorithm's own overloads. */
const fittingCost = (result: Result): number => (fits(result) ? result.cost : (result.repaired?.cost ?? Infinity));

function describeDistance(result: Result, bound: number): string {
  if (fits(result)) return describeStanding(standingWith(result, bound));
  return result.repaired ? `Once repaired: ${describeStanding(standingOfRepair(result, bound)).toLowerCase()}` : '';
}

function describePromise(result: Result, flags: CompareFlags): string[] {
  const promised = promiseOf(findAlgorithm(result.algorithm), parametersFor(result.algorithm, flags), result);
  return [describePromisedCost(promised), describePromisedLoad(promised)];
}

function describeComparison(results: Result[], objective: InputObjective, flags: CompareFlags): string {
  const bound = Math.max(...results.map(provenBy));
  const cheapest = Math.min(...results.map(fittingCost));
  const marked = (cost: number): string => `${objective.format(cost)}${cost === cheapest ? ' *' : ''}`;
  const rows = results.map((result) => [
    result.algorithm,
    formatNumber(result.sources.length),
    fits(result) ? marked(result.cost) : formatCost(result.cost, objective.format),
    peakLoadCell(result.stretch, objective),
    fits(result) ? 'yes' : 'NO',
    result.repaired ? marked(result.repaired.cost) : '',
    formatSeconds(result.seconds),
    describeDistance(result, bound),
    ...describePromise(result, flags),
  ]);
  const header = [
    'Algorithm',
    'Sites',
    objective.kind === 'sites' ? 'Cost' : objective.label,
    'Peak load',
    'Fits',
    'Repaired',
    'Time',
    'Against the best bound',
  ];
  header.push('Promised cost', 'Promised load');
  const remarks = results.flatMap((result) => {
    const overload = fits(result) ? [] : [`${describeVerdict(result)}.`];
    const sentences = [...overload, result.guarantee ?? 'No guarantee on this input.', ...(result.notes ?? [])];
    return sentences.map((sentence, at) => [at === 0 ? result.algorithm : '', sentence]);
  });
  const [best, beats] = objective.kind === 'money' ? ['cheapest', 'costs less'] : ['best', 'does better'];
  const least = objective.format(bound, { period: true, round: bound < cheapest ? 'down' : undefined });
  const proven = bound > 0 ? ` No placement that fits ${beats} than ${least}.` : '';
  const legend = `* The ${best} found that fits.${proven}`;
  return [formatTable([header, ...rows]), legend, formatTable(remarks)].join('\n\n');
}

const isExplained = ({ code }: Failure): boolean => code === 'not-applicable' || code === 'limit';

async function compare(pool: Pool, files: string[], flags: CompareFlags): Promise<void> {
  const chosen = algorithms.map(({ id }) => id).filter((id) => flags.algorithm?.includes(id) ?? true);
  for (const algorithm of chosen) parametersFor(algorithm, flags);
  const input = await loadInput(pool, files, flags);
  const replies = await Promise.all(
    chosen.map((algorithm) => toReply(() => solveInput(pool, input, { ...flags, algorithm }))),
  );

  const outcomes = replies.flatMap((reply) => (reply.ok ? [reply.value.outcome] : []));
  const infeasible = outcomes.find(isInfeasible);
  if (infeasible) return answerInfeasible(pool, input, infeasible, flags.json);
  const results = outcomes as Result[];
  const failures = replies.flatMap((reply, at) => (reply.ok ? [] : [{ ...reply, algorithm: chosen[at] }]));
  const common = results.length === 0 && failures.find((failure) => !isExplained(failure));
  if (common) throw new HeadwaterError(common.code, common.message);

  for (const { algorithm, message } of failures) warn(`${algorithm} is left out: ${message}`);
  if (results.length === 0) throw new HeadwaterError('limit', 'No algorithm gave an answer.');
  if (flags.json) printJson(results);
  else print(describeComparison(results, await objectiveFor(pool, input), flags));
  if (failures.some(({ code }) => code === 'internal')) process.exitCode = exitCodes.internal;
}

export function addCompareCommand(program: Command): void {
  const command = networkCommand(program, 'compare', 'run every algorithm that applies, side by side');
  const only = algorithmOption('run only this one; may be given several times');
  const checked = only.parseArg as (name: string) => string;
  only.argParser((name: string, earlier: string[] = []) => [...earlier, checked(name)]);
  addParameterFlags(command.addOption(only))
    .option('--explain', 'with --json, add how each algorithm decided')
    .option('--json', 'answer with an array of results')
    .action((files: string[], flags: CompareFlags) => withPool((pool) => compare(pool, files, flags)));
}
