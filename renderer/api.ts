import type { Bridge, FileHandle } from '../shared/bridge';
import type { CallInput, CallName, CallOutput } from '../shared/calls';
import { HeadwaterError, toFailure, unwrap } from '../shared/errors';
import type { Progress } from '../shared/result';
import { toast } from './ui/toasts';
import { withoutProxies } from './without-proxies';

export const bridge = (window as unknown as { headwater: Bridge<File> }).headwater;

/** Throws a HeadwaterError when the call fails. */
export async function call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallOutput<Name>> {
  return unwrap(await bridge.call(name, withoutProxies(input)));
}

export const isCancelled = (error: unknown): boolean => toFailure(error).code === 'cancelled';

/** Tells the planner what went wrong, unless they stopped it themselves. */
export function reportFailure(error: unknown): void {
  if (!(error instanceof HeadwaterError)) console.error(error);
  if (!isCancelled(error)) toast(toFailure(error).message, { tone: 'bad' });
}

/** Undefined when the work fails, which the planner is then told. */
export async function attempt<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await work();
  } catch (error) {
    reportFailure(error);
    return undefined;
  }
}

export type TaskName = { [Name in CallName]: 'taskId' extends keyof CallInput<Name> ? Name : never }[CallName];
export type TaskInput<Name extends TaskName> =
  CallInput<Name> extends infer Input ? (Input extends unknown ? Omit<Input, 'taskId'> : never) : never;

export interface Task<Output> {
  /** Rejects as `call` does; with the code `cancelled` after `stop`, unless the work is anytime. */
  result: Promise<Output>;
  stop(): void;
}

const progressListeners = new Map<string, (progress: Progress) => void>();

/** The shell passes on the host's progress events. */
export function deliverProgress(taskId: string, progress: Progress): void {
  progressListeners.get(taskId)?.(progress);
}

export function startTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  onProgress?: (progress: Progress) => void,
): Task<CallOutput<Name>> {
  const taskId = crypto.getRandomValues(new Uint32Array(2)).join('-');
  if (onProgress) progressListeners.set(taskId, onProgress);
  const result = call(name, { ...input, taskId } as unknown as CallInput<Name>);
  return {
    result: result.finally(() => progressListeners.delete(taskId)),
    stop: () => void attempt(() => call('task:stop', { taskId })),
  };
}

/** Asks where to save, lets `write` fill that file, and hands it over. False if the planner cancels; throws on failure. */
export async function saveFile(
  suggestedName: string,
  write: (target: FileHandle) => Promise<unknown>,
): Promise<boolean> {
  const target = unwrap(await bridge.pickTarget(suggestedName));
  if (!target) return false;
  await write(target);
  unwrap(await bridge.deliver(target));
  toast(`Saved ${target.name}`, { tone: 'good' });
  return true;
}
