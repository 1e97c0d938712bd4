/** Work that yields every few milliseconds, so that one thread can take turns at several and keep its time limit. */
export type Steps<Result = void> = Generator<void, Result, void>;

export interface Task {
  /** Called at its first turn, so that a task which is never needed costs nothing. */
  begin(): Steps | Promise<Steps>;
  /** Its present claim on the thread, against the other tasks'. */
  weight(): number;
}

const TURN_MILLISECONDS = 10;

/** Shares the thread between the tasks by weight, until the thread is over or all have ended. */
export async function takeTurns(
  run: { incumbent: { proven: boolean }; over(): boolean },
  tasks: readonly Task[],
): Promise<void> {
  let running = tasks.map((task): Task & { used: number; steps?: Steps } => ({ ...task, used: 0 }));
  try {
    while (running.length > 0 && !run.over()) {
      const claiming = running.filter((task) => task.weight() > 0);
      const task = (claiming.length > 0 ? claiming : running).reduce((a, b) => (b.used < a.used ? b : a));
      // A task earns no credit while it makes no claim.
      for (const other of running) other.used = Math.max(other.used, task.used);
      const started = performance.now();
      task.steps ??= await task.begin();
      let done = false;
      while (!done && performance.now() - started < TURN_MILLISECONDS && !run.incumbent.proven) {
        done = task.steps.next().done === true;
      }
      task.used += (performance.now() - started) / (task.weight() || 1);
      if (done) running = running.filter((other) => other !== task);
    }
  } finally {
    for (const task of running) task.steps?.return();
  }
}
