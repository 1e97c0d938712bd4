import path from 'node:path';
import { Pool } from '../services/pool';
import { describeProgress } from './describe-progress';
import { showStatus } from './print';

/** The `taskId` of a whole command. A job that has it shows its progress on the terminal, and never starts after Stop. */
export const CLI_TASK = 'command-line';

/** Gives `work` a pool for as long as it runs. Ctrl+C is Stop. */
export async function withPool<Value>(work: (pool: Pool) => Promise<Value>): Promise<Value> {
  const pool = new Pool({
    workerFile: path.join(__dirname, 'worker.cjs'),
    onProgress: (_, progress) => showStatus(describeProgress(progress)),
  });
  const stop = (): void => pool.stop();
  process.on('SIGINT', stop);
  try {
    return await pool.task(CLI_TASK, () => work(pool));
  } finally {
    process.off('SIGINT', stop);
    showStatus('');
    await pool.close();
  }
}
