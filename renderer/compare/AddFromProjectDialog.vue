<script setup lang="ts">
import { computed, onMounted, reactive, ref, shallowRef } from 'vue';
import type { FileHandle } from '../../shared/bridge';
import { toFailure } from '../../shared/errors';
import { counted } from '../../shared/format';
import type { MergeChoice, OtherContents, OtherNetwork } from '../../shared/merge';
import { objectiveOf } from '../../shared/objective';
import type { ProjectState, RunSummary } from '../../shared/project';
import { call } from '../api';
import { describeFigures } from '../project/run-figures';
import { useAppStore } from '../stores/app';
import { useComparisonStore } from '../stores/comparison';
import { useProjectStore } from '../stores/project';
import { useWorkspaceStore } from '../stores/workspace';
import { toast } from '../ui/toasts';
import UiBadge from '../ui/UiBadge.vue';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiProgress from '../ui/UiProgress.vue';

const props = defineProps<{ file: FileHandle; dropped: boolean }>();
const emit = defineEmits<{ close: [] }>();
const app = useAppStore();
const comparison = useComparisonStore();
const project = useProjectStore();
const workspace = useWorkspaceStore();

const other = shallowRef<OtherContents | null>(null);
const failure = ref<string | null>(null);
const busy = ref(false);
const joinSame = ref(true);
/** Everything comes unless it is unticked. */
const leftOut = reactive({ networks: new Set<number>(), scenarios: new Set<number>(), runs: new Set<number>() });

const joins = (network: OtherNetwork): boolean => joinSame.value && network.sameDataAs !== null;
const isNeededBase = (network: OtherNetwork, id: number): boolean => !joins(network) && network.scenarios[0].id === id;

function setChosen(kind: keyof typeof leftOut, id: number, chosen: boolean): void {
  if (chosen) leftOut[kind].delete(id);
  else leftOut[kind].add(id);
}

const choice = computed<MergeChoice>(() => {
  const networks = other.value?.networks.filter(({ id }) => !leftOut.networks.has(id)) ?? [];
  const scenarios = networks.flatMap((network) =>
    network.scenarios.filter(({ id }) => isNeededBase(network, id) || !leftOut.scenarios.has(id)),
  );
  const runs = scenarios.flatMap((scenario) => scenario.runs).filter(({ id }) => !leftOut.runs.has(id));
  const ids = (items: readonly { id: number }[]): number[] => items.map(({ id }) => id);
  return { networkIds: ids(networks), scenarioIds: ids(scenarios), runIds: ids(runs), joinSame: joinSame.value };
});

function describeRun(run: RunSummary, { objectives }: OtherContents): string {
  const { heading, goals } = objectives[run.id];
  return describeFigures(run, objectiveOf(heading, goals)) + (run.outOfDate ? ' · out of date' : '');
}

function describeAdded(before: ProjectState, after: ProjectState): string {
  const added = (['networks', 'scenarios', 'runs'] as const).flatMap((kind) => {
    const known = new Set(before[kind].map(({ id }) => id));
    const count = after[kind].filter(({ id }) => !known.has(id)).length;
    return count > 0 ? counted(count, kind.slice(0, -1)) : [];
  });
  return added.length > 0 ? `Added ${added.join(', ')}.` : 'This project already has all of that.';
}

async function add(): Promise<void> {
  const before = project.state;
  busy.value = true;
  const after = await project.change(() => call('merge:add', { file: props.file.token, ...choice.value }));
  busy.value = false;
  if (!before || !after) return;
  emit('close');
  toast(describeAdded(before, after), { tone: 'good' });
  if (after.scenarios.length > before.scenarios.length) {
    comparison.page = 'overview';
    workspace.view = 'scenarios';
  }
}

async function openInstead(): Promise<void> {
  if (await project.change(() => call('project:open', { file: props.file.token }))) emit('close');
}

onMounted(async () => {
  try {
    other.value = await call('merge:contents', { file: props.file.token });
  } catch (error) {
    failure.value = toFailure(error).message;
  }
});
</script>

<template>
  <UiDialog
    title="Add from another project"
    :description="`Choose what to copy from ${file.name} into “${project.state?.name}”. That file stays as it is, and Undo takes all of it back.`"
    @close="emit('close')"
  >
    <UiNotice v-if="failure" tone="bad" role="alert">{{ failure }}</UiNotice>
    <UiProgress v-else-if="!other" :progress="{ message: 'Reading the project…' }" />
    <p v-else-if="other.networks.length === 0" class="muted">It holds no network.</p>
    <div v-else class="stack">
      <section v-for="network in other.networks" :key="network.id" class="card network" :aria-label="network.name">
        <div class="row">
          <UiCheckbox
            class="grow name"
            :label="network.name"
            :model-value="!leftOut.networks.has(network.id)"
            @update:model-value="setChosen('networks', network.id, $event)"
          />
          <span class="small muted">{{ counted(network.nodeCount, 'node') }}</span>
        </div>
        <template v-if="!leftOut.networks.has(network.id)">
          <p v-if="joins(network)" class="small muted inset">
            It has the same data as “{{ network.sameDataAs }}” here, which gets its scenarios.
          </p>
          <div v-for="scenario in network.scenarios" :key="scenario.id" class="inset">
            <div class="row">
              <UiCheckbox
                class="grow"
                :label="scenario.name"
                :disabled="isNeededBase(network, scenario.id)"
                :title="isNeededBase(network, scenario.id) ? 'A network comes with its first scenario' : undefined"
                :model-value="choice.scenarioIds.includes(scenario.id)"
                @update:model-value="setChosen('scenarios', scenario.id, $event)"
              />
              <UiBadge v-if="joins(network) && scenario.alreadyHere">Already here: only new runs come</UiBadge>
              <span class="small muted">{{ counted(scenario.ruleCount, 'rule') }}</span>
            </div>
            <details v-if="scenario.runs.length > 0 && choice.scenarioIds.includes(scenario.id)" class="inset small">
              <summary class="muted">
                {{ scenario.runs.filter(({ id }) => !leftOut.runs.has(id)).length }} of
                {{ counted(scenario.runs.length, 'run') }}
              </summary>
              <div v-for="run in scenario.runs" :key="run.id" class="row">
                <UiCheckbox
                  class="grow"
                  :label="app.runLabel(run)"
                  :model-value="!leftOut.runs.has(run.id)"
                  @update:model-value="setChosen('runs', run.id, $event)"
                />
                <span class="muted">{{ describeRun(run, other) }}</span>
              </div>
            </details>
          </div>
        </template>
      </section>
      <UiCheckbox
        v-if="other.networks.some(({ sameDataAs }) => sameDataAs !== null)"
        v-model="joinSame"
        label="Keep networks with the same data as one"
      />
    </div>
    <template #footer>
      <UiButton v-if="dropped && !failure" @click="openInstead">Open it instead</UiButton>
      <span class="grow" />
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" :busy :disabled="busy || choice.networkIds.length === 0" @click="add">Add</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.network {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  padding: 10px 12px;
}
.name {
  font-weight: 600;
}
.inset {
  padding-left: 24px;
}
summary {
  cursor: pointer;
}
details .row {
  padding-top: 4px;
}
</style>
