import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_SEARCH_SECONDS, MOST_SEARCH_SECONDS, QUESTIONS } from '../../shared/analyses/questions';
import type { SiteRange } from '../../shared/analyses/steps';
import { DEFAULT_SWEEP_RANGES, sweepFactors, type SweepRange } from '../../shared/analyses/sweep';
import type { Question } from '../../shared/analyses/types';
import { HeadwaterError, toFailure } from '../../shared/errors';
import { storedRunsIn, type AnalysisRequest, type NamedScenario } from '../services/analysing';
import { scenarioInputs, type Input, type InputFlags } from './input';
import { numberFrom } from './number-flags';

export interface AnalysisFlags {
  only?: Question[];
  searchTime?: number;
  budget?: number;
  siteCount?: number;
  sweep?: SweepRange;
  siteRange?: SiteRange;
  combine?: string[];
  combineAll?: boolean;
  /** One of the algorithms' parameters, which the analyses' searches use too. */
  seed?: number;
}

function readQuestions(text: string): Question[] {
  return text.split(',').map((word) => {
    const question = QUESTIONS.find((known) => known === word.trim());
    if (question) return question;
    throw new InvalidArgumentError(`There is no question "${word}". Choose among: ${QUESTIONS.join(', ')}.`);
  });
}

function readSweep(text: string): SweepRange {
  const [field, ...numbers] = text.split(':');
  if ((field !== 'demand' && field !== 'capacity') || (numbers.length !== 0 && numbers.length !== 3)) {
    throw new InvalidArgumentError('Write demand or capacity, alone or with its factors: demand:1:2:0.25.');
  }
  if (numbers.length === 0) return DEFAULT_SWEEP_RANGES[field];
  const [from, to, step] = numbers.map((number) => numberFrom(0)(number));
  try {
    sweepFactors({ field, from, to, step });
  } catch (error) {
    throw new InvalidArgumentError(toFailure(error).message);
  }
  return { field, from, to, step };
}

function readSiteRange(text: string): SiteRange {
  const [from, to, ...rest] = text.split(':').map((count) => numberFrom(0, Infinity, true)(count));
  if (from <= to && rest.length === 0) return { from, to };
  throw new InvalidArgumentError('Write the least and the most sites to try: 2:10.');
}

export function addAnalysisFlags(command: Command): Command {
  const { from, to, step } = DEFAULT_SWEEP_RANGES.demand;
  return command
    .option('--only <questions>', `answer only these, separated by commas: ${QUESTIONS.join(', ')}`, readQuestions)
    .option('--budget <amount>', 'find the placement that serves most for this much', numberFrom(0))
    .option(
      '--site-count <count>',
      'find the placement that serves most with this many sites',
      numberFrom(0, Infinity, true),
    )
    .option(
      '--sweep <field:from:to:step>',
      `sweep demand or capacity (default: demand:${from}:${to}:${step})`,
      readSweep,
    )
    .option('--site-range <from:to>', 'find the total cost of each number of sites in this range', readSiteRange)
    .option(
      '--combine <scenario>',
      "find one plan for this and other scenarios; repeat it for each, the first one's costs apply",
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .addOption(new Option('--combine-all', 'find one plan for every scenario of the network').conflicts('combine'))
    .option(
      '--search-time <seconds>',
      `the time that each open-ended search may take (default: ${DEFAULT_SEARCH_SECONDS})`,
      numberFrom(0.001, MOST_SEARCH_SECONDS),
    );
}

function refuse(message: string): never {
  throw new HeadwaterError('bad-input', message);
}

function scenariosToCombine(input: Input, flags: AnalysisFlags & InputFlags): NamedScenario[] {
  if (!input.project) refuse('Combining scenarios needs a project, and a network file has none.');
  const all = scenarioInputs(input, flags).map(({ scenarioName, recipe, nodeCount }) => ({
    name: scenarioName ?? '',
    recipe,
    nodeCount,
  }));
  const known = all.map(({ name }) => `"${name}"`).join(', ');
  const named = (wanted: string): NamedScenario =>
    all.find(({ name }) => name === wanted) ??
    refuse(`There is no scenario "${wanted}" to combine. There are: ${known}.`);
  const chosen = flags.combine ? [...new Set(flags.combine)].map(named) : all;
  if (chosen.length < 2)
    refuse(`Combining needs at least two scenarios, each after its own --combine. There are: ${known}.`);
  return chosen;
}

/** What the flags ask, checked before any solving. A flag that belongs to a question asks it, whatever `--only` says. */
export function toAnalysisRequest(input: Input, flags: AnalysisFlags & InputFlags): AnalysisRequest {
  const { searchTime: seconds, seed, budget, siteCount, sweep, siteRange } = flags;
  const questions = new Set<Question>(flags.only);
  if (budget !== undefined || siteCount !== undefined) questions.add('budget');
  if (sweep) questions.add('sweep');
  if (siteRange) questions.add('siteCounts');
  if (flags.combine || flags.combineAll) questions.add('futures');
  const scenarios = questions.has('futures') ? scenariosToCombine(input, flags) : undefined;
  return {
    questions: [...questions],
    usualQuestions: flags.only ? [] : QUESTIONS.filter((question) => question !== 'futures'),
    options: { seconds, seed, budget, siteCount },
    runsOn: input.project ? storedRunsIn(input.project) : undefined,
    sweep,
    siteRange,
    scenarios,
  };
}
