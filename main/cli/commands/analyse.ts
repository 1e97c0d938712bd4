import type { Command } from 'commander';
import { QUESTIONS } from '../../../shared/analyses/questions';
import { explainTermsLeftOut } from '../../../shared/analyses/terms';
import { isInfeasible } from '../../../shared/result';
import { analyse } from '../../services/analysing';
import type { Pool } from '../../services/pool';
import { addAnalysisFlags, toAnalysisRequest, type AnalysisFlags } from '../analysis-flags';
import { answerInfeasible } from '../infeasible';
import { loadInput, networkCommand } from '../input';
import { addPlacementFlags, solveInput, type PlacementFlags } from '../placement';
import { print, printJson, showStatus, warn } from '../print';
import { CLI_TASK, withPool } from '../session';

interface AnalyseFlags extends PlacementFlags, AnalysisFlags {
  json?: boolean;
}

async function run(pool: Pool, files: string[], flags: AnalyseFlags): Promise<void> {
  const input = await loadInput(pool, files, flags);
  const request = toAnalysisRequest(input, flags);
  const { algorithm, parameters, outcome } = input.run ?? (await solveInput(pool, input, flags));
  if (input.run?.outOfDate) warn('warning: this run is out of date. It is analysed on the inputs that it saw.');
  if (isInfeasible(outcome)) return answerInfeasible(pool, input, outcome, flags.json);

  const { recipe, nodeCount } = input;
  const analyses = await analyse(
    pool,
    { ...request, recipe, nodeCount, algorithm, parameters, outcome, sources: outcome.sources },
    { taskId: CLI_TASK, onSolved: ({ message }) => showStatus(message) },
  );
  const partial = QUESTIONS.filter((question) => analyses[question]?.complete === false);
  if (partial.length > 0) warn(`warning: only partly answered: ${partial.join(', ')}. Try a longer --search-time.`);
  // The text says the same in each answer.
  for (const question of flags.json ? QUESTIONS : []) {
    const ignored = explainTermsLeftOut(question, analyses[question]?.ignoredTerms ?? []);
    if (ignored.length > 0) warn(`warning: ${question}: ${ignored.join(' ')}`);
  }
  if (flags.json) printJson(analyses);
  else print(await pool.run('analysesText', { recipe, analyses }));
}

export function addAnalyseCommand(program: Command): void {
  const description = 'explain a placement and stress it: why each site, how many, failures, growth and more';
  addAnalysisFlags(addPlacementFlags(networkCommand(program, 'analyse', description)))
    .option('--json', 'answer in JSON')
    .action((files: string[], flags: AnalyseFlags) => withPool((pool) => run(pool, files, flags)));
}
