import { onScopeDispose, ref, shallowRef, type Ref, type ShallowRef } from 'vue';
import type { CallOutput } from '../../shared/calls';
import { toFailure, type Failure } from '../../shared/errors';
import type { Progress } from '../../shared/result';
import { isCancelled, startTask, type Task, type TaskInput, type TaskName } from '../api';

export interface TaskState {
  running: Ref<boolean>;
  progress: ShallowRef<Progress | null>;
  failure: ShallowRef<Failure | null>;
  /** Undefined if it failed, was stopped, or was overtaken by a later start. */
  start<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<CallOutput<Name> | undefined>;
  stop(): void;
}

/** One long call at a time for a component: a new start, or the component's end, stops the last. */
export function useTask(): TaskState {
  const running = ref(false);
  const progress = shallowRef<Progress | null>(null);
  const failure = shallowRef<Failure | null>(null);
  let current: Task<unknown> | undefined;

  const stop = (): void => current?.stop();

  async function start<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
  ): Promise<CallOutput<Name> | undefined> {
    stop();
    const task = startTask(name, input, (reported) => {
      if (current === task) progress.value = reported;
    });
    current = task;
    running.value = true;
    progress.value = failure.value = null;
    try {
      const output = await task.result;
      return current === task ? output : undefined;
    } catch (error) {
      if (current === task && !isCancelled(error)) failure.value = toFailure(error);
      return undefined;
    } finally {
      if (current === task) {
        current = undefined;
        running.value = false;
      }
    }
  }

  onScopeDispose(stop);
  return { running, progress, failure, start, stop };
}
