import { onScopeDispose, shallowRef, watch, type ShallowRef, type WatchSource } from 'vue';
import type { CallOutput } from '../../shared/calls';
import { toFailure } from '../../shared/errors';
import type { Scenario } from '../../shared/project';
import { call } from '../api';
import { inputsKey } from '../project/inputs-key';
import { useProjectStore } from '../stores/project';
import { useWorkspaceStore } from '../stores/workspace';

export type Check = CallOutput<'placement:check'>;

/** `check` is null until the answer for the present inputs has come. */
export interface CheckState {
  check: ShallowRef<Check | null>;
  failure: ShallowRef<string | null>;
}

/** Asks again whenever `inputs` change. `ask` gives null when there is nothing to check. */
function useCheck(inputs: WatchSource[], ask: () => Promise<Check> | null): CheckState {
  const check = shallowRef<Check | null>(null);
  const failure = shallowRef<string | null>(null);
  let latest = 0;

  async function refresh(): Promise<void> {
    const request = ++latest;
    check.value = failure.value = null;
    try {
      const answer = await ask();
      if (request === latest) check.value = answer;
    } catch (error) {
      if (request === latest) failure.value = toFailure(error).message;
    }
  }

  watch(inputs, refresh, { immediate: true });
  onScopeDispose(() => latest++);
  return { check, failure };
}

/** Whether some sites fit a scenario as it stands, kept current as either changes. */
export function usePlacementCheck(scenario: () => Scenario, sources: () => readonly string[] | null): CheckState {
  const project = useProjectStore();
  return useCheck([() => inputsKey(project.inputsOf(scenario())), sources], () => {
    const sites = sources();
    return sites && call('placement:check', { model: { scenarioId: scenario().id }, sources: [...sites] });
  });
}

/** What today's sites come to on the network that is on show. */
export function useBaselineCheck(): CheckState {
  const workspace = useWorkspaceStore();
  return useCheck([() => workspace.network, () => workspace.baseline], () => {
    const { model, baseline } = workspace;
    return model && baseline && call('baseline:check', { model, sources: baseline });
  });
}
