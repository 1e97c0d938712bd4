import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { AlgorithmInfo, ParameterValues } from '../../shared/algorithms/algorithm';
import { toFailure, type Failure } from '../../shared/errors';
import type { Run, Scenario, SolverChoice } from '../../shared/project';
import type { Progress, TracePoint } from '../../shared/result';
import { call, isCancelled, startTask } from '../api';
import { describeSeries, type Setting } from '../project/solve-settings';
import { toast } from '../ui/toasts';
import { inputsKey } from '../project/inputs-key';
import { useAppStore } from './app';
import { useLibraryStore } from './library';
import { useProjectStore } from './project';
import { useWorkspaceStore } from './workspace';
import { withoutTermKeys } from '../../shared/model/terms';

/** A run that is queued or under way. */
export interface Solve extends Setting {
  scenarioId: number;
  progress: Progress | null;
  trace: TracePoint[];
  stop(): void;
}

/** Why an algorithm gave no run. It holds for as long as the scenario's inputs stay the same. */
export interface Refusal extends Setting, Failure {
  scenarioId: number;
  inputs: string;
}

export const useSolvingStore = defineStore('solving', () => {
  const app = useAppStore();
  const project = useProjectStore();
  const library = useLibraryStore();
  const workspace = useWorkspaceStore();

  const active = shallowRef<readonly Solve[]>([]);
  const refusals = shallowRef<readonly Refusal[]>([]);
  /** Shown at once, while the project is still saving it. */
  const unsavedChoice = shallowRef<SolverChoice | null>(null);
  const choice = computed(() => unsavedChoice.value ?? project.state?.solver);
  const chosenValues = computed<ParameterValues>(() => choice.value?.parameters ?? {});
  const algorithm = computed(() => app.algorithm(choice.value?.algorithm ?? '') ?? app.algorithms.at(0) ?? null);

  /** Keeps what Solve runs in the project. */
  async function choose(changes: Partial<SolverChoice>): Promise<void> {
    if (!algorithm.value) return;
    const chosen = { algorithm: algorithm.value.id, parameters: chosenValues.value, ...changes };
    unsavedChoice.value = chosen;
    await project.change(() => call('project:choose-solver', chosen));
    if (unsavedChoice.value === chosen) unsavedChoice.value = null;
  }

  function settingOf({ id, parameters }: AlgorithmInfo): Setting {
    const values = parameters.map(({ name, min, max, default: usual }) => {
      const chosen = chosenValues.value[name] ?? usual;
      return [name, chosen >= min && chosen <= max ? chosen : usual];
    });
    return { algorithm: id, parameters: Object.fromEntries(values) };
  }

  const keyOf = (scenario: Scenario | undefined): string => inputsKey(scenario && project.inputsOf(scenario));
  const activeIn = (scenarioId: number): Solve[] => active.value.filter((solve) => solve.scenarioId === scenarioId);

  function refusalsIn(scenarioId: number): Refusal[] {
    const inputs = keyOf(project.scenario(scenarioId));
    const stored = (project.state?.inapplicable ?? []).map(({ reason, ...noted }): Refusal => {
      return { ...noted, parameters: {}, code: 'not-applicable', message: reason, inputs };
    });
    const recent = refusals.value.filter((refusal) => refusal.code !== 'not-applicable' && refusal.inputs === inputs);
    return [...stored, ...recent].filter((refusal) => refusal.scenarioId === scenarioId);
  }

  /** A Failure when it gave no run, and undefined when it was stopped or its project has closed. */
  async function start(scenarioId: number, setting: Setting): Promise<Run | Failure | undefined> {
    const { identity } = project;
    let isStopped = false;
    const stop = (): void => void (isStopped = true);
    const solve = shallowReactive<Solve>({ ...setting, scenarioId, progress: null, trace: [], stop });
    active.value = [...active.value, solve];
    const rowOf = ({ algorithm, parameters }: Setting): string =>
      algorithm + describeSeries(app.algorithm(algorithm), parameters);
    refusals.value = refusals.value.filter((old) => old.scenarioId !== scenarioId || rowOf(old) !== rowOf(setting));
    // A click on Solve also ends the typing in a cell, and that edit must be in the run.
    if (project.isChanging()) await project.settled();
    const inputs = keyOf(project.scenario(scenarioId));
    try {
      if (isStopped || project.identity !== identity) return undefined;
      const task = startTask('run:start', { scenarioId, ...setting }, (progress) => {
        solve.progress = progress;
        if (progress.point) solve.trace = [...solve.trace, progress.point];
      });
      solve.stop = task.stop;
      const run = await task.result;
      if (project.identity !== identity) return undefined;
      library.keepRun(run);
      return run;
    } catch (error) {
      if (isCancelled(error) || project.identity !== identity) return undefined;
      refusals.value = [...refusals.value, { ...setting, ...toFailure(error), scenarioId, inputs }];
      return toFailure(error);
    } finally {
      active.value = active.value.filter((other) => other !== solve);
    }
  }

  /** Shows the run when it ends, unless the planner has turned to something else. */
  async function solve(scenarioId = workspace.scenario?.id, info = algorithm.value): Promise<void> {
    if (!scenarioId || !info) return;
    const watching = (): boolean => workspace.scenario?.id === scenarioId;
    if (watching()) {
      workspace.handSites = null;
      workspace.showScenario(scenarioId);
    }
    const answer = await start(scenarioId, settingOf(info));
    if (answer && 'code' in answer) toast(`${info.label}: ${withoutTermKeys(answer.message)}`, { tone: 'bad' });
    else if (answer?.outOfDate)
      toast('The scenario changed while it was being solved, so the run is already out of date.');
    else if (answer && watching() && !workspace.byHand && !workspace.runChosen) workspace.showRun(answer);
  }

  async function solveAll(): Promise<void> {
    const info = algorithm.value;
    if (!info) return;
    const waiting = project.scenarios.filter(({ id }) => !activeIn(id).some((solve) => solve.algorithm === info.id));
    await Promise.all(waiting.map(({ id }) => solve(id, info)));
  }

  /** The last first, so that no queued run starts on a thread that stopping has just freed. */
  function stopAll(solves: readonly Solve[] = active.value): void {
    for (const solve of [...solves].reverse()) solve.stop();
  }

  watch(
    () => project.identity,
    () => (refusals.value = []),
  );

  return {
    active,
    algorithm,
    chosenValues,
    choose,
    activeIn,
    refusalsIn,
    settingOf,
    start,
    solve,
    solveAll,
    stopAll,
  };
});
