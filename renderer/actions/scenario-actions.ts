import { watch } from 'vue';
import type { NetworkInfo, RunSummary, Scenario } from '../../shared/project';
import { baseOf } from '../../shared/scenario/base';
import { call } from '../api';
import { announceDeletion } from './history';
import { useDialogsStore } from '../stores/dialogs';
import { useEditsStore } from '../stores/edits';
import { useProjectStore } from '../stores/project';
import { useWorkspaceStore } from '../stores/workspace';
import { unusedName } from '../../shared/names';
import type { Goal } from '../../shared/scenario/goals';

/** Starts without rules, or with those of `original`. */
export function newScenario(original?: Scenario, networkId = original?.networkId): void {
  const workspace = useWorkspaceStore();
  useDialogsStore().askName({
    title: original ? 'Duplicate scenario' : 'New scenario',
    action: original ? 'Duplicate' : 'Create',
    name: unusedName(original?.name ?? 'New scenario', useProjectStore().scenarios),
    note: original?.note ?? '',
    async accept(name, note) {
      if (!(await useEditsStore().createScenario(name, original?.rules ?? [], { note, networkId }))) return;
      workspace.view = 'plan';
      workspace.dock = 'rules';
    },
  });
}

export function renameScenario({ id: scenarioId, name, note }: Scenario): void {
  useDialogsStore().askName({
    title: 'Scenario name and note',
    action: 'Save',
    name,
    note,
    accept: (newName, newNote) => {
      if (newName === name && newNote === note) return undefined;
      const label = newName === name ? 'Annotate scenario' : 'Rename scenario';
      return useProjectStore().change(() =>
        call('scenario:update', { scenarioId, label, name: newName, note: newNote }),
      );
    },
  });
}

export async function deleteScenario({ id: scenarioId, name }: Scenario): Promise<void> {
  if (await useProjectStore().change(() => call('scenario:delete', { scenarioId }))) announceDeletion(`“${name}”`);
}

export async function deleteRun({ id: runId }: Pick<RunSummary, 'id'>): Promise<void> {
  if (await useProjectStore().change(() => call('run:delete', { runId }))) announceDeletion('the run');
}

export function renameNetwork({ id: networkId, name }: NetworkInfo): void {
  useDialogsStore().askName({
    title: 'Rename network',
    action: 'Rename',
    name,
    accept: (newName) => useProjectStore().change(() => call('network:rename', { networkId, name: newName })),
  });
}

/** A network's own terms and units are set in its Base. */
export function editInBase({ id }: NetworkInfo, kind: 'goal' | 'units' | 'make-lanes', goal?: Goal): void {
  const { scenarios } = useProjectStore();
  const workspace = useWorkspaceStore();
  const base = baseOf(scenarios, id) ?? scenarios.find(({ networkId }) => networkId === id);
  if (!base) return;
  workspace.showScenario(base.id);
  // Another network may have to load first.
  if (workspace.network) useDialogsStore().open({ kind, goal });
  else
    watch(
      () => workspace.network,
      () => useDialogsStore().open({ kind, goal }),
      { once: true },
    );
}

export async function deleteNetwork({ id: networkId, name }: NetworkInfo): Promise<void> {
  const changed = await useProjectStore().change(() => call('network:delete', { networkId }));
  if (changed) announceDeletion(`“${name}” and its scenarios`);
}
