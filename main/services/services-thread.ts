// The entry point of the thread that `ThreadedApplication` starts.
import { parentPort, workerData } from 'node:worker_threads';
import type { HostEvent } from '../../shared/bridge';
import { toFailure, toReply, unwrap, type Reply } from '../../shared/errors';
import { Application } from './application';

export interface ThreadOptions {
  distFolder: string;
  homeFolder: string;
}

const { electron, ...options } = workerData as ThreadOptions & { electron?: string };
// Some Electrons name themselves only to the main thread. The guard on SQLite and the heap limits need to know.
if (electron && !process.versions.electron) Object.assign(process.versions, { electron });

const application = new Application(options);
const { files } = application.services;

const methods = {
  call: async (name: unknown, input: unknown) => unwrap(await application.call(name, input)),
  launch: (paths: readonly string[]) => application.launch(paths),
  openFiles: (paths: readonly string[]) => application.openFiles(paths),
  addSources: (paths: readonly string[]) => paths.map((file) => files.addSource(file)),
  addTarget: (file: string) => files.addTarget(file),
  close: () => application.close(),
};

export type ThreadMethods = typeof methods;
export type ThreadRequest = { id: number; method: keyof ThreadMethods; args: unknown[] };
export type ThreadMessage = { id: number; reply: Reply<unknown> } | { event: HostEvent };

const send = (message: ThreadMessage): void => parentPort!.postMessage(message);

application.events.listen((event) => send({ event }));
parentPort!.on('message', async ({ id, method, args }: ThreadRequest) => {
  const perform = methods[method] as (...args: unknown[]) => unknown;
  send({ id, reply: await toReply(() => perform(...args)) });
});

// The thread holds the open project and its history, which one stray error is no reason to lose.
process.on('uncaughtException', (error) => send({ event: { type: 'failure', message: toFailure(error).message } }));
