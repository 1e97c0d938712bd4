import type { Page } from 'playwright-core';
import type { App } from '../support/app';

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds, on the clock and of the thread's own work. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** The longest that a thread went without turning to its next task, in milliseconds. */
export interface Stall {
  clock: number;
  /** Leaves out waiting, for the disk or for a core, and so holds on a busy machine too. */
  work: number;
}

function longestTask(events: TraceEvent[], threadName: string): Stall {
  const threadOf = ({ pid, tid }: TraceEvent) => `${pid} ${tid}`;
  const named = events.filter(({ name, args }) => name === 'thread_name' && args.name === threadName);
  const threads = new Set(named.map(threadOf));
  const tasks = events.filter((event) => event.dur !== undefined && threads.has(threadOf(event)));
  if (tasks.length === 0) throw new Error(`The trace has no task of ${threadName}.`);
  const longest = (key: 'dur' | 'tdur') => tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000;
  return { clock: longest('dur'), work: longest('tdur') };
}

async function traced(page: Page, action: () => Promise<unknown>) {
  const session = await page.context().newCDPSession(page);
  const events: TraceEvent[] = [];
  session.on('Tracing.dataCollected', ({ value }) => value.forEach((event) => events.push(event as never)));
  await session.send('Tracing.start', { traceConfig: { includedCategories: ['toplevel'], excludedCategories: ['*'] } });
  await action();
  const complete = new Promise((resolve) => session.once('Tracing.tracingComplete', resolve));
  await session.send('Tracing.end');
  await complete;
  await session.detach();
  return events;
}

/** From Chromium's own trace of tasks. `main` is Electron's main process, and is undefined in a browser. */
export async function stallsDuring(app: App, action: () => Promise<unknown>): Promise<{ window: Stall; main?: Stall }> {
  const events = await traced(app.page, action);
  return { window: longestTask(events, 'CrRendererMain'), main: app.electron && longestTask(events, 'CrBrowserMain') };
}
