import { z } from 'zod';
import { networkFormatSchema } from '../export/format';
import { importOptionsSchema } from '../import/options';
import type { ImportPreview } from '../import/preview';
import type { ProjectState } from '../project';
import { call, fileToken, modelRef, rowId, taskId } from './call';

const reading = z.object({ taskId, files: z.array(fileToken).min(1).max(100), options: importOptionsSchema });

export const importCalls = {
  /** Changes nothing. It fails only if a file cannot be read at all; other problems are in the answer. */
  'import:preview': call<ImportPreview>()(reading),
  /** Adds the network, last in the answer with its base scenario, or replaces one and keeps its scenarios. */
  'import:apply': call<ProjectState>()(reading.extend({ replaceNetworkId: rowId.optional() })),
  'import:template': call<null>()(z.object({ target: fileToken })),
  'network:export': call<null>()(
    z.object({
      taskId: taskId.optional(),
      model: modelRef,
      name: z.string().min(1).max(500),
      format: networkFormatSchema,
      target: fileToken,
    }),
  ),
};
