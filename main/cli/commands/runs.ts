import type { Command } from 'commander';
import { ProjectReader } from '../../../db/project-reader';
import { formatNumber } from '../../../shared/format';
import { objectiveOf } from '../../../shared/objective';
import type { RunSummary } from '../../../shared/project';
import type { ObjectiveBasis } from '../../../shared/scenario/heading';
import { describeVerdict, formatCost } from '../../../shared/verdict';
import { ModelRecipes } from '../../services/model-recipes';
import { objectiveBases } from '../../services/run-objectives';
import { formatTable, print, printJson } from '../print';
import { withPool } from '../session';

function describeRun(
  { figures, standing, outOfDate }: Pick<RunSummary, 'figures' | 'standing' | 'outOfDate'>,
  { heading, goals }: ObjectiveBasis,
): string[] {
  const stale = outOfDate ? ' (out of date)' : '';
  if ('infeasible' in figures) return ['', '', `Nothing fits${stale}`];
  const { kind, format } = objectiveOf(heading, goals);
  const describeCost = (cost: number): string => format(cost) + (kind === 'uncovered' ? ' not covered' : '');
  return [
    formatNumber(figures.siteCount),
    formatCost(figures.cost, describeCost),
    describeVerdict({ ...figures, ...standing }) + stale,
  ];
}

async function listRuns(project: ProjectReader, json?: boolean): Promise<void> {
  const runs = project.runs().map(({ id, scenarioId, ...run }) => {
    const scenario = project.scenario(scenarioId);
    return { id, network: project.network(scenario.networkId).name, scenario: scenario.name, ...run };
  });
  if (json) return printJson(runs.map(({ figures, ...run }) => ({ ...run, ...figures })));
  if (runs.length === 0) return print('This project has no runs yet.');
  const bases = await withPool(async (pool) => {
    await new ModelRecipes(project).checkAll(pool, 'solving');
    return objectiveBases(project, pool, 'solving');
  });
  const rows = runs.map((run) => [
    String(run.id),
    run.network,
    run.scenario,
    run.name ?? run.algorithm,
    ...describeRun(run, bases[run.id]),
  ]);
  print(formatTable([['Run', 'Network', 'Scenario', 'Algorithm', 'Sites', 'Cost', 'Verdict'], ...rows]));
}

export function addRunsCommand(program: Command): void {
  program
    .command('runs')
    .description('list the runs stored in a project')
    .argument('<project>', 'a .headwater file')
    .option('--json', 'answer in JSON')
    .action((file: string, { json }: { json?: boolean }) => {
      const project = ProjectReader.read(file);
      return listRuns(project, json).finally(() => project.close());
    });
}
