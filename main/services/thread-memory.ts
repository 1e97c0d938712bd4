import os from 'node:os';
import type { ResourceLimits, Worker } from 'node:worker_threads';

// When a thread reaches its heap limit, Node lends it 16 MB in which to end. If it needs more than that, the whole
// process aborts. So the young generation, which one collection may move at once, is kept to three spaces of that size,
// and a thread is ended a little before its limit, while a large allocation still fits.
const YOUNG_GENERATION_MB = 48;
const FULL_AT = 0.85;
const CHECK_INTERVAL_MS = 100;

export const OUT_OF_MEMORY = 'ERR_WORKER_OUT_OF_MEMORY';

/** Electron compresses pointers, which confines the heaps of all its threads together to 4 GB. */
const mostMb = (): number => (process.versions.electron ? 3072 : 8192);

const defaultMemoryMb = (): number => Math.min(mostMb(), Math.floor((os.totalmem() / 2 ** 20) * 0.75));

export const heapLimits = (memoryMb: number = defaultMemoryMb()): ResourceLimits => ({
  maxOldGenerationSizeMb: memoryMb,
  maxYoungGenerationSizeMb: YOUNG_GENERATION_MB,
});

async function isNearlyFull(thread: Worker): Promise<boolean> {
  // Before Node 22.16 a thread's heap cannot be seen from outside, and Node's own limit has to do.
  const heap = await thread.getHeapStatistics?.().catch(() => undefined);
  return heap !== undefined && heap.used_heap_size > FULL_AT * (heap.heap_size_limit - YOUNG_GENERATION_MB * 2 ** 20);
}

/** Ends any of the threads that is about to run out of memory. Returns the way to stop watching. */
export function watchHeaps(threads: () => Worker[]): () => void {
  async function check(thread: Worker): Promise<void> {
    if (!(await isNearlyFull(thread)) || !threads().includes(thread)) return;
    // The event that Node sends at the limit; piscina answers it by ending the thread and failing its job.
    thread.emit('error', Object.assign(new Error('Out of memory'), { code: OUT_OF_MEMORY }));
  }
  const timer = setInterval(() => threads().forEach(check), CHECK_INTERVAL_MS);
  return () => clearInterval(timer);
}
