import { z } from 'zod';
import type { ProjectState, Run } from '../project';
import type { PlacementCheck } from '../result';
import { call, modelRef, rowId, taskId } from './call';
import { NAME_LIMIT } from '../names';

const sources = z.array(z.string());

export const runCalls = {
  /** Answers when the run has ended and is saved. Several may be under way: the pool queues them. */
  'run:start': call<Run>()(
    z.object({ taskId, scenarioId: rowId, algorithm: z.string(), parameters: z.record(z.string(), z.number()) }),
  ),
  /** `name` says what the placement is, when it was not made by hand after all: a repair or an alternative. */
  'run:save-by-hand': call<Run>()(
    z.object({ scenarioId: rowId, sources, name: z.string().trim().min(1).max(NAME_LIMIT).optional() }),
  ),
  'run:get': call<Run>()(z.object({ runId: rowId })),
  /** For `readExplanation`. Null if the run has none. */
  'run:explanation': call<string | null>()(z.object({ runId: rowId })),
  'run:delete': call<ProjectState>()(z.object({ runId: rowId })),
  /** An anytime run answers with its best so far; any other task fails as `cancelled`. */
  'task:stop': call<null>()(z.object({ taskId })),
  /** Quick enough for every click. Required sites are added; `ignored` lists sources that cannot open there. */
  'placement:check': call<PlacementCheck & { ignored: string[] }>()(z.object({ model: modelRef, sources })),
  /** The same for today's sites: see `rulesForToday`. */
  'baseline:check': call<PlacementCheck & { ignored: string[] }>()(z.object({ model: modelRef, sources })),
};
