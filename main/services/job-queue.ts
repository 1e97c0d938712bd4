import { Piscina } from 'piscina';
import { HeadwaterError, unwrap, type Reply } from '../../shared/errors';
import type { Progress } from '../../shared/result';
import type { JobRequest, ProgressMessage } from '../../solver-worker/worker';
import { heapLimits, OUT_OF_MEMORY, watchHeaps } from './thread-memory';

export interface QueueOptions {
  workerFile: string;
  threads: number;
  /** Heap limit of each thread. */
  memoryMb?: number;
}

export interface Ticket {
  request: JobRequest;
  /** Runs only on a thread that would be idle, gives way to other work, and then starts again. */
  spare: boolean;
  onStart(): void;
  onProgress(progress: Progress): void;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

function threadFailure(error: unknown): HeadwaterError {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === OUT_OF_MEMORY
    ? new HeadwaterError('limit', 'This work ran out of memory. Nothing else was affected.')
    : new HeadwaterError('internal', `The thread doing this work failed (${message}). Nothing else was affected.`);
}

/**
 * Jobs that wait for a set of threads. They are kept here rather than in piscina, which cannot take a thread back
 * from one job for another. Invariant: piscina never holds more jobs than it has threads.
 */
export class JobQueue {
  private piscina: Piscina | null = null;
  private stopWatching: (() => void) | null = null;
  private readonly waiting: Ticket[] = [];
  private readonly running = new Map<Ticket, AbortController>();

  constructor(private readonly options: QueueOptions) {}

  add(ticket: Ticket): void {
    this.waiting.push(ticket);
    this.schedule();
  }

  isRunning(ticket: Ticket): boolean {
    return this.running.has(ticket);
  }

  /** Fails the job at once, terminating its thread if it has one. */
  end(ticket: Ticket, error: HeadwaterError): void {
    const position = this.waiting.indexOf(ticket);
    if (position >= 0) this.waiting.splice(position, 1);
    this.terminate(ticket);
    ticket.reject(error);
    this.schedule();
  }

  async close(error: HeadwaterError): Promise<void> {
    const { piscina } = this;
    const tickets = [...this.waiting.splice(0), ...this.running.keys()];
    this.piscina = null;
    this.running.clear();
    this.watchWhileBusy();
    for (const ticket of tickets) ticket.reject(error);
    await piscina?.destroy();
  }

  private terminate(ticket: Ticket): void {
    this.running.get(ticket)?.abort();
    this.running.delete(ticket);
  }

  private schedule(): void {
    while (this.waiting.length > 0) {
      const urgent = this.waiting.findIndex((ticket) => !ticket.spare);
      if (this.running.size >= this.options.threads) {
        const spare = [...this.running.keys()].find((ticket) => ticket.spare);
        if (urgent < 0 || !spare) break;
        this.terminate(spare);
        this.waiting.push(spare);
      }
      this.start(this.waiting.splice(Math.max(urgent, 0), 1)[0]);
    }
    this.watchWhileBusy();
  }

  private watchWhileBusy(): void {
    if (this.running.size > 0) this.stopWatching ??= watchHeaps(() => this.piscina?.threads ?? []);
    else {
      this.stopWatching?.();
      this.stopWatching = null;
    }
  }

  private start(ticket: Ticket): void {
    const attempt = new AbortController();
    const settle = (answer: () => unknown): void => {
      if (this.running.get(ticket) !== attempt) return;
      this.running.delete(ticket);
      try {
        ticket.resolve(answer());
      } catch (error) {
        ticket.reject(error);
      }
      this.schedule();
    };
    this.running.set(ticket, attempt);
    ticket.onStart();
    this.threads()
      .run(ticket.request, { signal: attempt.signal })
      .catch((error: unknown) => {
        const { code, message } = threadFailure(error);
        return { ok: false, code, message };
      })
      .then((reply: Reply<unknown>) => settle(() => unwrap(reply)));
  }

  /** Threads start when first needed and then stay, with the networks that they have parsed. */
  private threads(): Piscina {
    if (this.piscina) return this.piscina;
    const { workerFile, threads, memoryMb } = this.options;
    const piscina = new Piscina({
      filename: workerFile,
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: Infinity,
      // A thread that waits on an atomic never returns to its event loop, and so never frees memory between jobs.
      atomics: 'disabled',
      recordTiming: false,
      resourceLimits: heapLimits(memoryMb),
    });
    piscina.on('message', ({ id, progress }: ProgressMessage) => {
      for (const ticket of this.running.keys()) if (ticket.request.id === id) ticket.onProgress(progress);
    });
    // Only a thread that holds no job ends up here. If it never started, the jobs given to piscina would wait for ever.
    piscina.on('error', (error) => {
      setImmediate(() => {
        if (piscina.threads.length < this.running.size) void this.close(threadFailure(error));
      });
    });
    this.piscina = piscina;
    return piscina;
  }
}
