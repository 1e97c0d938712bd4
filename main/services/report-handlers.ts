import path from 'node:path';
import { PLACEMENT_QUESTIONS } from '../../shared/analyses/questions';
import type { Question } from '../../shared/analyses/types';
import type { reportCalls } from '../../shared/calls/report-calls';
import { storedRunsIn } from './analysing';
import { exportReport, storedScenarios, withJointPlan } from './reporting';
import type { Handlers } from './services';

export const reportHandlers: Handlers<typeof reportCalls> = {
  async 'report:export'(input, { pool, files, workspace, emit }) {
    const { taskId, runIds, format, table, allAnalyses, sweep, siteCounts } = input;
    const { path: file, name } = files.target(input.target);
    const scenarios = storedScenarios(workspace.store, runIds);
    const wanted: Question[] = allAnalyses ? [...PLACEMENT_QUESTIONS] : ['headroom', 'failures'];
    if (sweep) wanted.push('sweep');
    if (siteCounts) wanted.push('siteCounts');
    const { applicable } = await pool.run('outlineNetwork', { recipe: scenarios[0].recipe }, { taskId });
    const asked = {
      questions: wanted.filter((question) => applicable.includes(question)),
      runsOn: storedRunsIn(workspace.store),
    };
    const analysis = allAnalyses ? withJointPlan(asked, scenarios) : asked;

    const command = ['headwater', 'report', path.basename(workspace.store.file), '--runs', runIds.join(',')];
    const isUsual = applicable.every((question) => question === 'futures' || wanted.includes(question));
    if (!isUsual) command.push('--only', analysis.questions.join(','));
    if (table) command.push('--rows', table);
    command.push('-o', `${path.parse(name).name}.${format}`);

    const warnings = await exportReport(
      pool,
      { file, format, table, scenarios, analysis, command },
      { taskId, onSolved: (progress) => emit({ type: 'progress', taskId, progress }) },
    );
    return { warnings };
  },
};
