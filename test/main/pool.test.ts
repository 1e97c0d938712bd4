import path from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { Pool, type PoolOptions, type RunOptions } from '../../main/services/pool';
import { toReply } from '../../shared/errors';
import { root } from '../support/build';

let pool: Pool;
afterEach(() => pool.close());

function startPool(options: Partial<PoolOptions> = {}) {
  const workerFile = path.join(root, 'test/main/faulty-worker.cjs');
  pool = new Pool({ workerFile, threads: 2, memoryMb: 128, stopGraceMs: 20, ...options });
}

/** `started` tells when the job is really on a thread. */
function start(name: string, input: unknown = null, options: RunOptions = {}) {
  const { promise: started, resolve: onProgress } = Promise.withResolvers();
  return { started, reply: toReply(() => pool.run(name as never, input as never, { onProgress, ...options })) };
}

function gate() {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  return { flag, open: () => (Atomics.store(flag, 0, 1), Atomics.notify(flag, 0)) };
}

const answer = (value: unknown) => ({ ok: true, value });
const cancelled = { ok: false, code: 'cancelled', message: 'Stopped.' };

describe('a job that goes wrong', () => {
  it.each([
    ['crash', 'internal', /thread doing this work failed/],
    ['throwLater', 'internal', /thread doing this work failed/],
    ['hoard', 'limit', /ran out of memory/],
    ['nearlyFull', 'limit', /ran out of memory/],
    ['hang', 'limit', /far past its time limit/],
  ])('%s fails alone, and the pool recovers', async (name, code, message) => {
    startPool();
    const { flag, open } = gate();
    const neighbour = start('untilReleased', flag);
    await neighbour.started;
    for (let time = 0; time < 2; time++) {
      const faulty = start(name, null, { hangsAfterSeconds: name === 'hang' ? 0.2 : undefined });
      const queued = start('echo', time);
      expect(await faulty.reply).toEqual({ ok: false, code, message: expect.stringMatching(message) });
      expect(await queued.reply).toEqual(answer(time));
    }
    open();
    expect(await neighbour.reply).toEqual(answer('released'));
  });

  it('fails rather than waits when no thread can start', async () => {
    startPool({ workerFile: path.join(root, 'no-such-worker.cjs') });
    const replies = await Promise.all([1, 2, 3].map((input) => start('echo', input).reply));
    expect(replies).toMatchObject(Array(3).fill({ ok: false, code: 'internal' }));
  });
});

describe('Stop', () => {
  it("cancels a task's running and queued jobs, and no other's", async () => {
    startPool({ threads: 1 });
    const [running, queued] = [start('hang', null, { taskId: 'a' }), start('echo', 1, { taskId: 'a' })];
    const other = start('echo', 2, { taskId: 'b' });
    await running.started;
    pool.stop('a');
    expect(await Promise.all([running.reply, queued.reply, other.reply])).toEqual([cancelled, cancelled, answer(2)]);
  });

  it("keeps an anytime job's answer, and its thread", async () => {
    startPool({ threads: 1, stopGraceMs: 10_000 });
    const thread = await start('thread').reply;
    const job = start('untilStopped', null, { taskId: 'a', answersAfterStop: true });
    await job.started;
    pool.stop('a');
    expect(await job.reply).toEqual(answer('best so far'));
    expect(await start('thread').reply).toEqual(thread);
  });

  it('ends an anytime job that takes no notice', async () => {
    startPool();
    const job = start('hang', null, { taskId: 'a', answersAfterStop: true });
    await job.started;
    pool.stop('a');
    expect(await job.reply).toEqual(cancelled);
  });
});

describe('queues', () => {
  it('saving waits behind no other work', async () => {
    startPool({ threads: 1 });
    await Promise.all([start('hang').started, start('hang', null, { queue: 'interactive' }).started]);
    expect(await start('echo', 1, { queue: 'saving' }).reply).toEqual(answer(1));
  });

  it('interactive work does not wait behind solving', async () => {
    startPool({ threads: 1 });
    await start('hang').started;
    expect(await start('echo', 1, { queue: 'interactive' }).reply).toEqual(answer(1));
  });

  it('spare work gives its thread to other work, then starts again', async () => {
    startPool({ threads: 1 });
    const { flag, open } = gate();
    const spare = start('untilReleased', flag, { queue: 'spare' });
    await spare.started;
    expect(await start('echo', 1).reply).toEqual(answer(1));
    open();
    expect(await spare.reply).toEqual(answer('released'));
  });

  it('closing cancels what runs and what waits', async () => {
    startPool({ threads: 1 });
    const jobs = [start('hang'), start('hang')];
    await jobs[0].started;
    await pool.close();
    expect(await Promise.all([...jobs, start('echo')].map((job) => job.reply))).toEqual(Array(3).fill(cancelled));
  });
});
