import { HeadwaterError } from '../../shared/errors';
import type { Pool } from './pool';

interface Solve {
  taskId: string;
  scenarioId: number;
  /** Its scenario has been deleted. Undo may bring that back, but not the solve. */
  dropped: boolean;
}

/** The solves under way in one project, each until its run has been saved. */
export class Solves {
  private readonly underWay = new Map<Solve, Promise<unknown>>();

  constructor(private readonly pool: Pool) {}

  /** `work` calls `checkWanted` before it saves anything. */
  async track<Value>(
    taskId: string,
    scenarioId: number,
    work: (checkWanted: () => void) => Promise<Value>,
  ): Promise<Value> {
    const solve = { taskId, scenarioId, dropped: false };
    const ended = work(() => {
      if (solve.dropped) throw new HeadwaterError('cancelled', 'The scenario was deleted while it was being solved.');
    });
    this.underWay.set(solve, ended);
    return ended.finally(() => this.underWay.delete(solve));
  }

  /** Stops those whose scenario is not among these. The last first, so that none is started only to be stopped. */
  dropAllBut(scenarios: readonly { id: number }[]): void {
    for (const solve of [...this.underWay.keys()].reverse()) {
      if (solve.dropped || scenarios.some(({ id }) => id === solve.scenarioId)) continue;
      solve.dropped = true;
      this.pool.stop(solve.taskId);
    }
  }

  /** Stops all work, and waits until the anytime solves have saved their best so far. */
  async finish(): Promise<void> {
    do {
      this.pool.stop();
      await Promise.allSettled(this.underWay.values());
    } while (this.underWay.size > 0);
  }
}
