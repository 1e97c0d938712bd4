import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { BY_HAND, type AlgorithmInfo } from '../../shared/algorithms/algorithm';
import type { AppState } from '../../shared/calls/project-calls';
import { attempt, call } from '../api';
import type { RunSummary } from '../../shared/project';

/** What the application offers, whichever project is open. */
export const useAppStore = defineStore('app', () => {
  const state = shallowRef<AppState | null>(null);
  const algorithms = computed(() => state.value?.algorithms ?? []);

  async function refresh(): Promise<AppState | undefined> {
    const fresh = await attempt(() => call('app:state', {}));
    if (fresh) state.value = fresh;
    return fresh;
  }

  async function forgetRecent(key: string): Promise<void> {
    const recent = await attempt(() => call('project:forget-recent', { key }));
    if (recent && state.value) state.value = { ...state.value, recent };
  }

  const algorithm = (id: string): AlgorithmInfo | undefined => algorithms.value.find((info) => info.id === id);
  const algorithmLabel = (id: string): string => (id === BY_HAND ? 'By hand' : (algorithm(id)?.label ?? id));
  const runLabel = (run: Pick<RunSummary, 'algorithm' | 'name'>): string => run.name ?? algorithmLabel(run.algorithm);

  return { state, algorithms, refresh, forgetRecent, algorithm, algorithmLabel, runLabel };
});
