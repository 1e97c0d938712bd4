import os from 'node:os';
import { HeadwaterError } from '../../shared/errors';
import type { Progress } from '../../shared/result';
import type { JobInput, JobName, JobOutput } from '../../solver-worker/jobs';
import { Lane, type LaneOptions, type Ticket } from './lane';

export interface PoolOptions extends Omit<LaneOptions, 'threads'> {
  threads?: number;
  /** Hears the progress of every job that has a `taskId`. */
  onProgress?(taskId: string, progress: Progress): void;
  /** How long a job may take to end after Stop before its thread is terminated. */
  stopGraceMs?: number;
}

export interface RunOptions {
  /** Names the job for Stop and for progress. Several jobs may share one. */
  taskId?: string;
  /** `interactive` is a thread of its own for short work that the planner waits on. `spare` takes idle threads only. */
  lane?: 'solving' | 'interactive' | 'spare';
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
  /** Size of the solving lane. */
  readonly threads: number;
  private readonly solving: Lane;
  private readonly interactive: Lane;
  private readonly active = new Set<{ taskId?: string; stop(): void }>();
  private nextId = 1;
  private closed = false;

  constructor(private readonly options: PoolOptions) {
    this.threads = options.threads ?? defaultThreads();
    this.solving = new Lane({ ...options, threads: this.threads });
    this.interactive = new Lane({ ...options, threads: 1 });
  }

  run<Name extends JobName>(name: Name, input: JobInput<Name>, options: RunOptions = {}): Promise<JobOutput<Name>> {
    const { taskId, answersAfterStop, hangsAfterSeconds, signal } = options;
    if (this.closed || signal?.aborted) return Promise.reject(cancelled());
    const lane = options.lane === 'interactive' ? this.interactive : this.solving;
    const stopFlag = new Int32Array(new SharedArrayBuffer(4));
    const timers: NodeJS.Timeout[] = [];
    const reports = throttled((progress) => {
      if (options.onProgress) options.onProgress(progress);
      else if (taskId !== undefined) this.options.onProgress?.(taskId, progress);
    });

    return new Promise((resolve, reject) => {
      const endAfter = (ms: number, error: HeadwaterError): void => {
        timers.push(setTimeout(() => lane.end(ticket, error), ms));
      };
      const abort = (): void => lane.end(ticket, cancelled());
      const release = (): void => {
        timers.forEach(clearTimeout);
        reports.end();
        signal?.removeEventListener('abort', abort);
        this.active.delete(task);
      };
      const task = {
        taskId,
        stop: (): void => {
          if (!lane.isRunning(ticket)) return abort();
          Atomics.store(stopFlag, 0, 1);
          endAfter((this.options.stopGraceMs ?? 1000) * (answersAfterStop ? ANSWER_GRACE_FACTOR : 1), cancelled());
          if (!answersAfterStop) reject(cancelled());
        },
      };
      const ticket: Ticket = {
        request: { id: this.nextId++, name, input, stopFlag },
        spare: options.lane === 'spare',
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
      this.active.add(task);
      signal?.addEventListener('abort', abort);
      lane.add(ticket);
    });
  }

  /** Stops the jobs of one task, or all jobs. Latest first, so that none is started only to be stopped. */
  stop(taskId?: string): void {
    for (const task of [...this.active].reverse()) if (taskId === undefined || task.taskId === taskId) task.stop();
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([this.solving.close(cancelled()), this.interactive.close(cancelled())]);
  }
}
