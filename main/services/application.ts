import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { isProjectFile } from '../../db/file-header';
import type { HostEvent } from '../../shared/bridge';
import { calls, type CallName } from '../../shared/calls';
import { HeadwaterError, toReply, type Reply } from '../../shared/errors';
import { EventInbox } from '../event-inbox';
import { analysisHandlers } from './analysis-handlers';
import { FileTokens } from './file-tokens';
import { defaultHomeFolder, Home } from './home';
import { importHandlers } from './import-handlers';
import { mapHandlers } from './map-handlers';
import { Pool } from './pool';
import { projectHandlers } from './project-handlers';
import { reportHandlers } from './report-handlers';
import { runHandlers } from './run-handlers';
import type { Handlers, Services } from './services';
import { Workspace } from './workspace';
import { mergeHandlers } from './merging';
import { comparisonHandlers } from './comparison-handlers';

/** A call without a handler is a type error here. */
const handlers: Handlers<typeof calls> = {
  ...projectHandlers,
  ...runHandlers,
  ...importHandlers,
  ...mapHandlers,
  ...analysisHandlers,
  ...reportHandlers,
  ...mergeHandlers,
  ...comparisonHandlers,
};

export interface ApplicationOptions {
  distFolder: string;
  homeFolder?: string;
}

/** The services behind one door. A host only carries calls in and events out. */
export class Application {
  readonly services: Services;
  readonly events = new EventInbox();

  constructor({ distFolder, homeFolder = defaultHomeFolder() }: ApplicationOptions) {
    const emit = (event: HostEvent): void => this.events.deliver(event);
    const pool = new Pool({
      workerFile: path.join(distFolder, 'worker.cjs'),
      onProgress: (taskId, progress) => emit({ type: 'progress', taskId, progress }),
    });
    const workspace = new Workspace(new Home(homeFolder), pool, (project, revision) =>
      emit({ type: 'project', project, revision }),
    );
    this.services = { distFolder, pool, files: new FileTokens(), workspace, emit };
  }

  /** Name and input come from the page, and are not trusted. */
  call(name: unknown, input: unknown): Promise<Reply<unknown>> {
    return toReply(() => {
      if (typeof name !== 'string' || !Object.hasOwn(calls, name)) {
        throw new HeadwaterError('bad-input', 'There is no such call.');
      }
      const schema: z.ZodType = calls[name as CallName].input;
      const parsed = schema.safeParse(input);
      if (!parsed.success) throw new HeadwaterError('bad-input', z.prettifyError(parsed.error));
      const handler = handlers[name as CallName] as (input: unknown, services: Services) => unknown;
      const work = (): unknown => handler(parsed.data, this.services);
      const { taskId } = parsed.data as { taskId?: string };
      return taskId === undefined ? work() : this.services.pool.task(taskId, work);
    });
  }

  /** Opens what was named at launch; with nothing named, the project that was open last time. */
  async launch(files: readonly string[]): Promise<void> {
    const lastOpen = this.services.workspace.home.lastOpen();
    await this.openFiles(files.length === 0 && lastOpen && fs.existsSync(lastOpen) ? [lastOpen] : files);
  }

  /** Files that the user named to the system: a project opens, and network files go to the import dialog. */
  async openFiles(paths: readonly string[]): Promise<void> {
    const { files, workspace } = this.services;
    const project = paths.find(isProjectFile);
    if (project) {
      const reply = await toReply(() => workspace.open(project));
      if (!reply.ok) return this.events.deliver({ type: 'failure', message: reply.message });
    }
    const networks = paths.filter((file) => !isProjectFile(file)).map((file) => files.addSource(path.resolve(file)));
    if (networks.length > 0) this.events.deliver({ type: 'import-files', files: networks });
  }

  /** Changes already asked for are saved, and so is the best that an anytime run has found. Other runs are dropped. */
  async close(): Promise<void> {
    await this.services.workspace.shutDown().finally(() => this.services.pool.close());
  }
}
