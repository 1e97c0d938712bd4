import { z } from 'zod';
import type { AlgorithmInfo } from '../algorithms/algorithm';
import { networkEditSchema } from '../model/edits';
import type { ExampleInfo, ProjectState, RecentProject } from '../project';
import { ruleSchema } from '../scenario/rule';
import { call, fileToken, noInput, rowId } from './call';

export interface AppState {
  version: string;
  /** The first is the default. */
  algorithms: AlgorithmInfo[];
  examples: ExampleInfo[];
  recent: RecentProject[];
  project: ProjectState | null;
}

const name = z.string().trim().min(1).max(200);
const change = call<ProjectState>();

/** Every call that changes the project has saved it when it answers, and is one step of Undo. */
export const projectCalls = {
  'app:state': call<AppState>()(noInput),
  /** Starts with an empty network and its base scenario. */
  'project:new': change(z.object({ name })),
  'project:example': change(z.object({ id: z.string() })),
  'project:open': change(z.object({ file: fileToken })),
  'project:open-recent': change(z.object({ key: z.string() })),
  'project:forget-recent': call<RecentProject[]>()(z.object({ key: z.string() })),
  'project:save-copy': call<null>()(z.object({ target: fileToken })),
  /** For a displaced project: drops the version shown, and opens the file as it now is. */
  'project:reload': change(noInput),
  /** For a displaced project: saves the version shown in the projects folder, and opens that. */
  'project:continue-in-copy': change(noInput),
  'project:rename': change(z.object({ name })),
  /** No step of Undo. */
  'project:choose-solver': change(z.object({ algorithm: name, parameters: z.record(z.string(), z.number()) })),
  'project:close': call<null>()(noInput),
  'project:undo': change(noInput),
  'project:redo': change(noInput),
  /** The imported network, for `decodeSnapshot`. */
  'network:snapshot': call<Uint8Array>()(z.object({ snapshot: z.string() })),
  'network:edit': change(
    z.object({
      networkId: rowId,
      label: name,
      edits: z.array(networkEditSchema),
      /** Rules that change in the same step. */
      scenarios: z.array(z.object({ scenarioId: rowId, rules: z.array(ruleSchema) })).optional(),
    }),
  ),
  /** Today's sites; null forgets them. */
  'network:set-baseline': change(z.object({ networkId: rowId, sources: z.array(z.string()).nullable() })),
  'network:rename': change(z.object({ networkId: rowId, name })),
  'network:delete': change(z.object({ networkId: rowId })),
  /** The new scenario is last in the answer. */
  'scenario:create': change(
    z.object({ networkId: rowId, name, note: z.string().optional(), rules: z.array(ruleSchema) }),
  ),
  'scenario:update': change(
    z.object({
      scenarioId: rowId,
      /** What Undo calls this step. */
      label: name,
      name: name.optional(),
      note: z.string().optional(),
      rules: z.array(ruleSchema).optional(),
      /** The first `count` rules stay, and `rules` follows them. Refused unless the project is still at `revision`. */
      keep: z.object({ count: z.number().int().min(0), revision: z.number().int() }).optional(),
    }),
  ),
  'scenario:delete': change(z.object({ scenarioId: rowId })),
};
