import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { unwrap, type Failure, type Reply } from '../../shared/errors';
import type { ProjectState } from '../../shared/project';
import { EventInbox } from '../event-inbox';
import { Home } from './home';
import type { ThreadMessage, ThreadMethods, ThreadOptions, ThreadRequest } from './services-thread';

/**
 * An `Application` on a thread of its own. Electron's main thread passes every key press and click to the window, so it
 * must not wait for SQLite or for the disk.
 */
export class ThreadedApplication {
  readonly events = new EventInbox();
  /** For reading only: the thread keeps the list of recent projects. */
  readonly home: Home;
  /** As last announced. */
  project: ProjectState | null = null;
  /** Hears of every new `project`. */
  onProject?: () => void;

  private readonly thread: Worker;
  private readonly awaited = new Map<number, (reply: Reply<unknown>) => void>();
  private nextId = 1;
  private ended: Failure | null = null;

  constructor(options: ThreadOptions) {
    this.home = new Home(options.homeFolder);
    const workerData = { ...options, electron: process.versions.electron };
    this.thread = new Worker(path.join(options.distFolder, 'services.cjs'), { workerData });
    this.thread.on('message', (message: ThreadMessage) => this.receive(message));
    this.thread.on('error', (error: Error) => this.fail(error.message));
    this.thread.on('exit', (code) => this.fail(`exit code ${code}`));
  }

  /** Throws what the method threw. */
  async ask<Method extends keyof ThreadMethods>(
    method: Method,
    ...args: Parameters<ThreadMethods[Method]>
  ): Promise<Awaited<ReturnType<ThreadMethods[Method]>>> {
    const request: ThreadRequest = { id: this.nextId++, method, args };
    const reply = await new Promise<Reply<unknown>>((resolve) => {
      if (this.ended) return resolve({ ok: false, ...this.ended });
      this.thread.postMessage(request);
      this.awaited.set(request.id, resolve);
    });
    return unwrap(reply) as Awaited<ReturnType<ThreadMethods[Method]>>;
  }

  /** For what the window did not ask for, and so can only be told has failed. */
  open(method: 'launch' | 'openFiles', paths: readonly string[]): void {
    this.ask(method, paths).catch(({ message }: Error) => this.events.deliver({ type: 'failure', message }));
  }

  async close(): Promise<void> {
    try {
      if (!this.ended) await this.ask('close');
    } finally {
      this.end({ code: 'cancelled', message: 'Headwater is closing.' });
      await this.thread.terminate();
    }
  }

  private receive(message: ThreadMessage): void {
    if ('reply' in message) {
      this.awaited.get(message.id)?.(message.reply);
      this.awaited.delete(message.id);
      return;
    }
    this.events.deliver(message.event);
    if (message.event.type !== 'project') return;
    this.project = message.event.project;
    this.onProject?.();
  }

  private fail(cause: string): void {
    if (this.ended) return;
    const message = `Headwater has stopped working (${cause}). Every edit shown as done is saved. Start it again.`;
    this.end({ code: 'internal', message });
    this.events.deliver({ type: 'failure', message });
  }

  private end(failure: Failure): void {
    this.ended ??= failure;
    for (const answer of this.awaited.values()) answer({ ok: false, ...failure });
    this.awaited.clear();
  }
}
