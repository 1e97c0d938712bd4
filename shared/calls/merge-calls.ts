import { z } from 'zod';
import type { OtherContents } from '../merge';
import type { ProjectState } from '../project';
import { call, fileToken, rowId } from './call';

const ids = z.array(rowId);

/** Neither changes the other project's file. */
export const mergeCalls = {
  'merge:contents': call<OtherContents>()(z.object({ file: fileToken })),
  /** One step of Undo. What is new is last in the answer's lists. */
  'merge:add': call<ProjectState>()(
    z.object({ file: fileToken, networkIds: ids, scenarioIds: ids, runIds: ids, joinSame: z.boolean() }),
  ),
};
