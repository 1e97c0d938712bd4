import { onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue';
import type { CallOutput } from '../../shared/calls';
import { toFailure } from '../../shared/errors';
import type { Scenario } from '../../shared/project';
import { call } from '../api';
import { useProjectStore } from '../stores/project';

export type Check = CallOutput<'placement:check'>;

/**
 * Whether some sites carry a scenario as it stands, kept current as either changes. `check` is null until the answer
 * for the present inputs has come.
 */
export function usePlacementCheck(
  scenario: () => Scenario,
  sources: () => readonly string[] | null,
): { check: ShallowRef<Check | null>; failure: ShallowRef<string | null> } {
  const project = useProjectStore();
  const check = shallowRef<Check | null>(null);
  const failure = shallowRef<string | null>(null);
  let latest = 0;

  async function refresh(): Promise<void> {
    const request = ++latest;
    const sites = sources();
    check.value = failure.value = null;
    if (!sites) return;
    try {
      const answer = await call('placement:check', { model: { scenarioId: scenario().id }, sources: [...sites] });
      if (request === latest) check.value = answer;
    } catch (error) {
      if (request === latest) failure.value = toFailure(error).message;
    }
  }

  watch([() => JSON.stringify(project.inputsOf(scenario())), sources], refresh, { immediate: true });
  onScopeDispose(() => latest++);
  return { check, failure };
}
