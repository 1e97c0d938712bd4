import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { ModelInputs, ProjectState, RunSummary, Scenario } from '../../shared/project';
import { StateUnpacker, type PackedState } from '../../shared/scenario/packed-state';
import { attempt } from '../api';

/** The open project, as the main process last reported it. */
export const useProjectStore = defineStore('project', () => {
  const state = shallowRef<ProjectState | null>(null);
  const networks = computed(() => state.value?.networks ?? []);
  const scenarios = computed(() => state.value?.scenarios ?? []);
  const runs = computed(() => state.value?.runs ?? []);
  /** Changes when another project opens, in which the same row ids mean other things. */
  const identity = computed(() => state.value && `${state.value.opening} ${state.value.location}`);
  const unpacker = new StateUnpacker();
  let latestRevision = 0;
  let changesUnderWay = 0;
  let lastChange: Promise<unknown> = Promise.resolve();

  /** Replies and events travel apart, so a state may arrive after a later one. */
  function receive(reported: PackedState | null, revision = reported?.revision ?? 0): void {
    if (revision <= latestRevision) return;
    latestRevision = revision;
    state.value = reported && unpacker.unpack(reported);
  }

  /** Changes wait their turn, so that each is built from what the last one left. Undefined if refused, with a message. */
  function change(send: () => Promise<PackedState>): Promise<ProjectState | undefined> {
    changesUnderWay++;
    const changed = lastChange
      .then(() => attempt(send))
      .then((reported) => {
        changesUnderWay--;
        if (!reported) return undefined;
        receive(reported);
        return unpacker.unpack(reported);
      });
    lastChange = changed;
    return changed;
  }

  /** Resolves once the changes asked for so far have landed. */
  const settled = (): Promise<unknown> => lastChange;

  const isChanging = (): boolean => changesUnderWay > 0;

  const scenario = (id: number | null): Scenario | undefined => scenarios.value.find((found) => found.id === id);

  /** Newest first. */
  const runsOf = (scenarioId: number): RunSummary[] =>
    runs.value.filter((run) => run.scenarioId === scenarioId).sort((a, b) => b.id - a.id);

  function inputsOf({ networkId, rules }: Scenario): ModelInputs | null {
    const network = networks.value.find(({ id }) => id === networkId);
    return network ? { snapshot: network.snapshot, edits: network.edits, rules } : null;
  }

  return {
    state,
    networks,
    scenarios,
    runs,
    identity,
    receive,
    change,
    settled,
    isChanging,
    scenario,
    runsOf,
    inputsOf,
  };
});
