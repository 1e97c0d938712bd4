import type { Command } from 'commander';
import { ProjectReader } from '../../../db/project-reader';
import { formatNumber } from '../../../shared/format';
import type { RunSummary } from '../../../shared/project';
import { describeVerdict, formatCost } from '../../../shared/verdict';
import { formatTable, print, printJson } from '../print';

function describeRun({
  figures,
  standing,
  outOfDate,
}: Pick<RunSummary, 'figures' | 'standing' | 'outOfDate'>): string[] {
  const stale = outOfDate ? ' (out of date)' : '';
  if ('infeasible' in figures) return ['', '', `Nothing fits${stale}`];
  return [
    formatNumber(figures.siteCount),
    formatCost(figures.cost),
    describeVerdict({ ...figures, ...standing }) + stale,
  ];
}

function listRuns(file: string, { json }: { json?: boolean }): void {
  const project = ProjectReader.read(file);
  const runs = project.runs().map(({ id, scenarioId, ...run }) => {
    const scenario = project.scenario(scenarioId);
    return { id, network: project.network(scenario.networkId).name, scenario: scenario.name, ...run };
  });
  project.close();
  if (json) return printJson(runs.map(({ figures, ...run }) => ({ ...run, ...figures })));
  if (runs.length === 0) return print('This project has no runs yet.');
  const rows = runs.map((run) => [
    String(run.id),
    run.network,
    run.scenario,
    run.name ?? run.algorithm,
    ...describeRun(run),
  ]);
  print(formatTable([['Run', 'Network', 'Scenario', 'Algorithm', 'Sites', 'Cost', 'Verdict'], ...rows]));
}

export function addRunsCommand(program: Command): void {
  program
    .command('runs')
    .description('list the runs stored in a project')
    .argument('<project>', 'a .headwater file')
    .option('--json', 'answer in JSON')
    .action(listRuns);
}
