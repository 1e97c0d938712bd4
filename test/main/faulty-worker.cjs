// Stands in for the pool's worker, with jobs that go wrong in each way that a real one could.
const v8 = require('node:v8');
const { parentPort, resourceLimits, threadId } = require('node:worker_threads');

const nap = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

const jobs = {
  echo: (input) => input,
  thread: () => threadId,
  crash: () => process.exit(1),
  throwLater: () => new Promise(() => setTimeout(() => JSON.parse('{'))),
  hang: () => nap(Infinity),
  hoard() {
    for (const hoard = []; ;) hoard.push(new Array(10_000).fill(hoard.length));
  },
  /** Fills most of its heap, from where one large allocation would abort the whole process. */
  nearlyFull() {
    const hoard = [];
    while (v8.getHeapStatistics().used_heap_size < 0.9 * resourceLimits.maxOldGenerationSizeMb * 2 ** 20) {
      hoard.push(new Array(10_000).fill(0));
    }
    while (hoard.length > 0) nap(5);
  },
  untilStopped(_, stopFlag) {
    while (!Atomics.load(stopFlag, 0)) nap(2);
    return 'best so far';
  },
  untilReleased(gate) {
    Atomics.wait(gate, 0, 0);
    return 'released';
  },
};

module.exports = async ({ id, name, input, stopFlag }) => {
  parentPort.postMessage({ id, progress: { message: 'started' } });
  return { ok: true, value: await jobs[name](input, stopFlag) };
};
