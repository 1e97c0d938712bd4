import type { HostEvent } from '../../shared/bridge';
import type { InputOf, OutputOf } from '../../shared/calls';
import type { FileTokens } from './file-tokens';
import type { Pool } from './pool';
import type { Workspace } from './workspace';

/** What a call's handler works with, whichever host serves the window. */
export interface Services {
  /** The folder of the built application. */
  distFolder: string;
  pool: Pool;
  files: FileTokens;
  workspace: Workspace;
  emit(event: HostEvent): void;
}

/** One handler for each call of a list. Its input has already passed the call's schema. */
export type Handlers<Calls> = {
  [Name in keyof Calls]: (
    input: InputOf<Calls[Name]>,
    services: Services,
  ) => OutputOf<Calls[Name]> | Promise<OutputOf<Calls[Name]>>;
};
