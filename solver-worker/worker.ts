import { parentPort } from 'node:worker_threads';
import { toReply, type Reply } from '../shared/errors';
import type { Progress } from '../shared/result';
import { jobs, type JobName } from './jobs';
import type { Job } from './job';

export interface JobRequest {
  id: number;
  name: JobName;
  input: unknown;
  /** In shared memory, so that a thread which never yields still sees Stop. */
  stopFlag: Int32Array;
}

export interface ProgressMessage {
  id: number;
  progress: Progress;
}

const PROGRESS_INTERVAL_MS = 20;

function progressReporter(id: number): (progress: Progress) => void {
  let lastSent = -Infinity;
  let lastPoint: Progress['point'];
  return (progress) => {
    const now = performance.now();
    // A new best may be the last word for a long while, so it is never dropped.
    if (progress.point === lastPoint && now - lastSent < PROGRESS_INTERVAL_MS) return;
    lastSent = now;
    lastPoint = progress.point;
    parentPort?.postMessage({ id, progress } satisfies ProgressMessage);
  };
}

/** The pool's entry. Failures return as values, because a thrown error loses its code between threads. */
export default function runJob({ id, name, input, stopFlag }: JobRequest): Promise<Reply<unknown>> {
  const job = jobs[name] as Job<unknown, unknown>;
  return toReply(() => job(input, { progress: progressReporter(id), stopped: () => Atomics.load(stopFlag, 0) !== 0 }));
}
