import { z } from 'zod';
import type { ProjectState, Run } from '../project';
import type { PlacementCheck } from '../result';
import { call, modelRef, rowId, taskId } from './call';

const sources = z.array(z.string());

export const runCalls = {
  /** Answers when the run has ended and is saved. Several may be under way: the pool queues them. */
  'run:start': call<Run>()(
    z.object({ taskId, scenarioId: rowId, algorithm: z.string(), parameters: z.record(z.string(), z.number()) }),
  ),
  'run:save-by-hand': call<Run>()(z.object({ scenarioId: rowId, sources })),
  'run:get': call<Run>()(z.object({ runId: rowId })),
  'run:delete': call<ProjectState>()(z.object({ runId: rowId })),
  /** An anytime run answers with its best so far; any other task fails as `cancelled`. */
  'task:stop': call<null>()(z.object({ taskId })),
  /** Quick enough for every click. Required sites are added; `ignored` lists sources that cannot open there. */
  'placement:check': call<PlacementCheck & { ignored: string[] }>()(z.object({ model: modelRef, sources })),
};
