import { defineStore } from 'pinia';
import { markRaw, shallowReactive, watch } from 'vue';
import { toFailure } from '../../shared/errors';
import { applyEdits } from '../../shared/model/apply-edits';
import type { NetworkEdit } from '../../shared/model/edits';
import type { Network } from '../../shared/model/network';
import { decodeSnapshot } from '../../shared/model/snapshot';
import type { ModelInputs, Run, RunSummary, Scenario } from '../../shared/project';
import { RecentValues } from '../../shared/recent-values';
import { applyRules } from '../../shared/scenario/apply';
import { splitBulk } from '../../shared/scenario/bulk';
import { siteCostUnder } from '../../shared/scenario/goals';
import { goalIn, type Rule } from '../../shared/scenario/rule';
import { call, reportFailure } from '../api';
import { useProjectStore } from './project';
import { objectiveOf, type Objective } from '../../shared/objective';
import { headingOf } from '../../shared/scenario/heading';
import { editsKey, rulesKey } from '../project/inputs-key';

export interface ResolvedInputs {
  /** With its corrections, before any rule. */
  base: Network;
  network: Network;
  /** How many items each rule touches. */
  touched: number[];
  /** Why the corrections or rules could not be applied; `network` is then `base`. */
  failure?: string;
}

const NETWORKS_KEPT = 6;
const RUNS_KEPT = 100;

/**
 * The project's large, unchanging parts, fetched on first use. A reader gives null until its data has arrived, and a
 * computed that called it then runs again. The same inputs give the same objects, so nothing redraws without cause.
 */
export const useLibraryStore = defineStore('library', () => {
  const project = useProjectStore();
  const snapshots = shallowReactive(new Map<string, Network>());
  const runs = shallowReactive(new Map<string, Run>());
  const requested = new Set<string>();
  let edited = new RecentValues<Network>(NETWORKS_KEPT);
  let ruledInBulk = new RecentValues<ReturnType<typeof applyRules>>(NETWORKS_KEPT);
  let resolved = new RecentValues<ResolvedInputs>(NETWORKS_KEPT);

  function forgetAll(): void {
    for (const kept of [snapshots, runs, requested]) kept.clear();
    edited = new RecentValues(NETWORKS_KEPT);
    ruledInBulk = new RecentValues(NETWORKS_KEPT);
    resolved = new RecentValues(NETWORKS_KEPT);
  }
  watch(() => project.identity, forgetAll, { flush: 'sync' });

  function fetchOnce<Value extends object>(
    kept: Map<string, Value>,
    key: string,
    load: () => Promise<Value>,
  ): Value | null {
    if (!kept.has(key) && !requested.has(key)) {
      requested.add(key);
      load().then(
        (value) => requested.has(key) && kept.set(key, markRaw(value)),
        (error: unknown) => requested.has(key) && reportFailure(error),
      );
    }
    return kept.get(key) ?? null;
  }

  const importedAs = (snapshot: string): Network | null =>
    fetchOnce(snapshots, snapshot, async () => decodeSnapshot(await call('network:snapshot', { snapshot })));

  function corrected(imported: Network, snapshot: string, edits: readonly NetworkEdit[]): Network {
    const { bulk, rest } = splitBulk(edits);
    const withBulk = edited.get(snapshot + editsKey(bulk), () => markRaw(applyEdits(imported, bulk)));
    return edited.get(snapshot + editsKey(edits), () => markRaw(applyEdits(withBulk, rest)));
  }

  function underRules(base: Network, baseKey: string, rules: readonly Rule[]): ReturnType<typeof applyRules> {
    const { bulk, rest } = splitBulk(rules);
    // A goal that counts sites has the last word on what they cost, so it cannot be applied ahead of the rest.
    const goal = goalIn(bulk)?.goal;
    if (bulk.length === 0 || (goal && siteCostUnder[goal] !== undefined)) return applyRules(base, rules);
    const withBulk = ruledInBulk.get(baseKey + rulesKey(bulk), () => applyRules(base, bulk));
    const { network, touched } = applyRules(withBulk.network, rest);
    return { network, touched: [...withBulk.touched, ...touched] };
  }

  function resolve({ snapshot, edits, rules }: ModelInputs): ResolvedInputs | null {
    const imported = importedAs(snapshot);
    if (!imported) return null;
    const baseKey = snapshot + editsKey(edits);
    return resolved.get(baseKey + rulesKey(rules), () => {
      let base = imported;
      try {
        base = corrected(imported, snapshot, edits);
        const { network, touched } = underRules(base, baseKey, rules);
        return { base, network: markRaw(network), touched };
      } catch (error) {
        return { base, network: base, touched: [], failure: toFailure(error).message };
      }
    });
  }

  function resolveScenario(scenario: Scenario): ResolvedInputs | null {
    const inputs = project.inputsOf(scenario);
    return inputs && resolve(inputs);
  }

  // The time is part of the key because an id can come back after Undo.
  const runKey = ({ id, createdAt }: Pick<Run, 'id' | 'createdAt'>): string => `${id} ${createdAt}`;

  /** Its `outOfDate` is as it was when fetched: the summary has today's. */
  const run = (summary: RunSummary): Run | null =>
    fetchOnce(runs, runKey(summary), () => call('run:get', { runId: summary.id }));

  /** The oldest make room here and not when one is fetched, so that a screen of many runs cannot fetch them for ever. */
  function keepRun(finished: Run): void {
    runs.set(runKey(finished), markRaw(finished));
    for (const key of [...runs.keys()].slice(0, -RUNS_KEPT)) {
      requested.delete(key);
      runs.delete(key);
    }
  }

  /** What a cost measures on these inputs, and in which units. A bare number until they have arrived. */
  function objectiveUnder(inputs: ModelInputs | null | undefined): Objective {
    const imported = inputs && importedAs(inputs.snapshot);
    return imported ? objectiveOf(headingOf(imported, inputs), inputs.rules) : objectiveOf({}, []);
  }

  const objectiveOfScenario = (scenario: Scenario | undefined): Objective =>
    objectiveUnder(scenario && project.inputsOf(scenario));

  const objectiveOfRun = (summary: RunSummary): Objective =>
    summary.outOfDate
      ? objectiveUnder(run(summary)?.inputs)
      : objectiveOfScenario(project.scenario(summary.scenarioId));

  return { resolve, resolveScenario, run, keepRun, objectiveOfScenario, objectiveOfRun };
});
