import path from 'node:path';
import { PLACEMENT_QUESTIONS } from '../../shared/analyses/questions';
import type { Question } from '../../shared/analyses/types';
import type { reportCalls } from '../../shared/calls/report-calls';
import { exportReport, storedScenarios, withJointPlan } from './reporting';
import type { Handlers } from './services';

export const reportHandlers: Handlers<typeof reportCalls> = {
  async 'report:export'({ taskId, runIds, format, allAnalyses, sweep, target }, { pool, files, workspace, emit }) {
    const { path: file, name } = files.target(target);
    const scenarios = storedScenarios(workspace.store, runIds);
    const questions: Question[] = allAnalyses ? [...PLACEMENT_QUESTIONS] : ['headroom', 'failures'];
    if (sweep) questions.push('sweep');
    const analysis = allAnalyses ? withJointPlan({ questions }, scenarios) : { questions };

    const command = ['headwater', 'report', path.basename(workspace.store.file), '--runs', runIds.join(',')];
    if (!allAnalyses || !sweep) command.push('--only', analysis.questions.join(','));
    command.push('-o', `${path.parse(name).name}.${format}`);

    const warnings = await exportReport(
      pool,
      { file, format, scenarios, analysis, command },
      { taskId, onSolved: (progress) => emit({ type: 'progress', taskId, progress }) },
    );
    return { warnings };
  },
};
