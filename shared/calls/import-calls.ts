import { z } from 'zod';
import { networkFormatSchema } from '../export/format';
import { importOptionsSchema, laneOptionsSchema } from '../import/options';
import type { ImportPreview } from '../import/preview';
import type { Town } from '../places';
import type { ProjectState } from '../project';
import type { ReimportEffects } from '../scenario/carry-over';
import { call, fileToken, modelRef, rowId, taskId } from './call';

const reading = z.object({ taskId, files: z.array(fileToken).min(1).max(100), options: importOptionsSchema });
/** Those made by hand to a network that is replaced. Otherwise they go with the old data. */
const keepCorrections = z.boolean().optional();

export const importCalls = {
  /** Changes nothing. It fails only if a file cannot be read at all; other problems are in the answer. */
  'import:preview': call<ImportPreview>()(reading),
  /** Adds the network, last in the answer with its base scenario, or replaces one and keeps its scenarios. */
  'import:apply': call<ProjectState>()(reading.extend({ replaceNetworkId: rowId.optional(), keepCorrections })),
  /** Changes nothing: what replacing the network would do to its rules and corrections. */
  'import:effects': call<ReimportEffects>()(reading.extend({ replaceNetworkId: rowId, keepCorrections })),
  /** The network's corrections become part of it. */
  'network:make-lanes': call<ProjectState>()(z.object({ taskId, networkId: rowId, options: laneOptionsSchema })),
  /** The towns that a name may mean, likeliest first. */
  'places:find': call<Town[]>()(z.object({ taskId, name: z.string().max(200) })),
  'places:towns': call<Pick<Town, 'name' | 'lon' | 'lat'>[]>()(z.object({})),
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
