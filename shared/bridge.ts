import type { CallInput, CallName, CallOutput } from './calls';
import type { Reply } from './errors';
import type { ProjectState } from './project';
import type { Progress } from './result';

export interface FileHandle {
  token: string;
  name: string;
}

/** What the native menus ask of the window. */
export type MenuCommand =
  | 'new-project'
  | 'open-project'
  | 'add-from-project'
  | 'save-copy'
  | 'rename-project'
  | 'close-project'
  | 'import'
  | 'export-network'
  | 'export-report'
  | 'undo'
  | 'redo'
  | 'find'
  | 'new-scenario'
  | 'solve'
  | 'solve-all'
  | 'compare'
  | 'stop'
  | 'toggle-theme'
  | 'shortcuts';

export type HostEvent =
  | { type: 'progress'; taskId: string; progress: Progress }
  /** Sent after every change to the project, whatever caused it. */
  | { type: 'project'; project: ProjectState | null; revision: number }
  | { type: 'menu'; command: MenuCommand }
  /** Network files named at launch or by the system, for the import dialog. */
  | { type: 'import-files'; files: FileHandle[] }
  /** Something that the window did not ask for has failed, such as opening a double-clicked file. */
  | { type: 'failure'; message: string };

/** All that the window can do outside itself. `DroppedFile` is the DOM's File, which this folder cannot name. */
export interface Bridge<DroppedFile> {
  host: 'electron' | 'browser';
  call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<Reply<CallOutput<Name>>>;
  /** Events wait until the first listener is there. Returns the way to stop listening. */
  onEvent(listener: (event: HostEvent) => void): () => void;
  /** Empty if the user cancels. */
  pickFiles(kind: 'project' | 'network'): Promise<Reply<FileHandle[]>>;
  adoptFiles(files: DroppedFile[]): Promise<Reply<FileHandle[]>>;
  /** Asks where to save; null if the user cancels. Pass the token to a call that writes, then to `deliver`. */
  pickTarget(suggestedName: string): Promise<Reply<FileHandle | null>>;
  /** Hands a written file to the user: a download in the browser, nothing more to do in Electron. */
  deliver(target: FileHandle): Promise<Reply<null>>;
}
