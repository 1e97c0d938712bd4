import os from 'node:os';
import { HeadwaterError } from '../../shared/errors';
import type { Progress } from '../../shared/result';
import type { JobInput, JobName, JobOutput } from '../../solver-worker/jobs';
import { JobQueue, type QueueOptions, type Ticket } from './job-queue';

export interface PoolOptions extends Omit<QueueOptions, 'threads'> {
  threads?: number;
  /** Hears the progress of every job that has a `taskId`. */
  onProgress?(taskId: string, progress: Progress): void;
  /** How long a job may take to end after Stop before its thread is terminated. */
  stopGraceMs?: number;
}

/**
 * `interactive` is a thread of its own for short work that the planner waits on. `saving` is another, for the checks
 * that an edit waits on and nothing else. `spare` takes only those solving threads that are idle.
 */
export type QueueName = 'solving' | 'interactive' | 'saving' | 'spare';

export interface RunOptions {
  /** Names the job for Stop and for progress. Several jobs may share one. */
  taskId?: string;
  /** `solving` unless given. */
  queue?: QueueName;
  /** Takes the job's progress in place of the pool's listener. */
  onProgress?(progress: Progress): void;
  /** After Stop the job's answer still counts. Otherwise it fails as `cancelled` at once. */
  answersAfterStop?: boolean;
  /** A job still running this long after it started is taken to hang, and is terminated. */
  hangsAfterSeconds?: number;
  /** Terminates the job at once. */
  signal?: AbortSignal;
}

/** An answer that still counts has to be verified, which takes seconds on the largest networks. */
const ANSWER_GRACE_FACTOR = 15;

const PROGRESS_INTERVAL_MS = 80;

const cancelled = (): HeadwaterError => new HeadwaterError('cancelled', 'Stopped.');

function defaultThreads(): number {
  const asked = Number(process.env.HEADWATER_THREADS);
  return Number.isInteger(asked) && asked > 0 ? asked : Math.min(os.availableParallelism(), 8);
}

/** Passes on at most one report in each interval, and always the latest. */
function throttled(listener: (progress: Progress) => void): { send(progress: Progress): void; end(): void } {
  let pause: NodeJS.Timeout | undefined;
  let held: Progress | undefined;
  function send(progress: Progress): void {
    held = pause && progress;
    if (pause) return;
    listener(progress);
    pause = setTimeout(() => {
      pause = undefined;
      if (held) send(held);
    }, PROGRESS_INTERVAL_MS);
  }
  return { send, end: () => clearTimeout(pause) };
}

/** Runs jobs on worker threads. A job that crashes, hangs or runs out of memory fails alone. */
export class Pool {
  /** How many threads solve. */
  readonly threads: number;
  private readonly queues: Record<Exclude<QueueName, 'spare'>, JobQueue>;
  private readonly tasks: { taskId: string; stopper: AbortController }[] = [];
  private readonly active = new Set<{ taskId?: string; stop(): void }>();
  private nextId = 1;
  private closed = false;

  constructor(private readonly options: PoolOptions) {
    this.threads = options.threads ?? defaultThreads();
    this.queues = {
      solving: new JobQueue({ ...options, threads: this.threads }),
      interactive: new JobQueue({ ...options, threads: 1 }),
      saving: new JobQueue({ ...options, threads: 1 }),
    };
  }

  /**
   * Work of several stages under one name. Stop may come between two of them, so it is remembered until `work` ends:
   * no further job of that name starts, and `signalOf` tells whatever else the task does, such as writing a file.
   */
  async task<Value>(taskId: string, work: () => Value | Promise<Value>): Promise<Value> {
    const task = { taskId, stopper: new AbortController() };
    this.tasks.push(task);
    try {
      return await work();
    } finally {
      this.tasks.splice(this.tasks.indexOf(task), 1);
    }
  }

  /** Aborted, with a `cancelled` error, once the task is stopped. Undefined if no such task is under way. */
  signalOf(taskId: string | undefined): AbortSignal | undefined {
    return this.tasks.findLast((task) => task.taskId === taskId)?.stopper.signal;
  }

  run<Name extends JobName>(name: Name, input: JobInput<Name>, options: RunOptions = {}): Promise<JobOutput<Name>> {
    const { taskId, answersAfterStop, hangsAfterSeconds, signal } = options;
    if (this.closed || signal?.aborted || this.signalOf(taskId)?.aborted) return Promise.reject(cancelled());
    const queue = this.queues[options.queue === 'spare' ? 'solving' : (options.queue ?? 'solving')];
    const stopFlag = new Int32Array(new SharedArrayBuffer(4));
    const timers: NodeJS.Timeout[] = [];
    const reports = throttled((progress) => {
      if (options.onProgress) options.onProgress(progress);
      else if (taskId !== undefined) this.options.onProgress?.(taskId, progress);
    });

    return new Promise((resolve, reject) => {
      const endAfter = (ms: number, error: HeadwaterError): void => {
        timers.push(setTimeout(() => queue.end(ticket, error), ms));
      };
      const abort = (): void => queue.end(ticket, cancelled());
      const release = (): void => {
        timers.forEach(clearTimeout);
        reports.end();
        signal?.removeEventListener('abort', abort);
        this.active.delete(job);
      };
      const job = {
        taskId,
        stop: (): void => {
          if (!queue.isRunning(ticket)) return abort();
          Atomics.store(stopFlag, 0, 1);
          endAfter((this.options.stopGraceMs ?? 1000) * (answersAfterStop ? ANSWER_GRACE_FACTOR : 1), cancelled());
          if (!answersAfterStop) reject(cancelled());
        },
      };
      const ticket: Ticket = {
        request: { id: this.nextId++, name, input, stopFlag },
        spare: options.queue === 'spare',
        onStart() {
          if (hangsAfterSeconds === undefined) return;
          const message = 'This work went on far past its time limit and was ended. Nothing else was affected.';
          endAfter(hangsAfterSeconds * 1000, new HeadwaterError('limit', message));
        },
        onProgress: reports.send,
        resolve(output) {
          release();
          resolve(output as JobOutput<Name>);
        },
        reject(error) {
          release();
          reject(error);
        },
      };
      this.active.add(job);
      signal?.addEventListener('abort', abort);
      queue.add(ticket);
    });
  }

  /** Stops one task, or all tasks and jobs. Latest first, so that none is started only to be stopped. */
  stop(taskId?: string): void {
    const isMeant = (work: { taskId?: string }): boolean => taskId === undefined || work.taskId === taskId;
    for (const task of this.tasks.filter(isMeant)) task.stopper.abort(cancelled());
    for (const job of [...this.active].filter(isMeant).reverse()) job.stop();
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const task of this.tasks) task.stopper.abort(cancelled());
    await Promise.all(Object.values(this.queues).map((queue) => queue.close(cancelled())));
  }
}
