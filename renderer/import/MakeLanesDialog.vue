<script setup lang="ts">
import { computed, nextTick, ref, shallowRef, useId } from 'vue';
import { counted } from '../../shared/format';
import type { LaneOptions, Lanes } from '../../shared/import/options';
import { demandOf, isCandidate } from '../../shared/model/network';
import { editInBase } from '../actions/scenario-actions';
import { useProjectStore } from '../stores/project';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiNumberField from '../ui/UiNumberField.vue';
import UiSelect from '../ui/UiSelect.vue';
import { useTask } from '../ui/use-task';
import LaneLengths from './LaneLengths.vue';

const KINDS: { value: Lanes['kind']; label: string }[] = [
  { value: 'all', label: 'Every site to every customer' },
  { value: 'nearest', label: 'The nearest few sites to each customer' },
  { value: 'within', label: 'Sites within a distance' },
];

const emit = defineEmits<{ close: [] }>();
const project = useProjectStore();
const workspace = useWorkspaceStore();
const making = useTask();
const form = useId();

const kind = ref<Lanes['kind']>('all');
const count = ref<number | null>(5);
const distance = ref<number | null>(null);
const lengths = shallowRef<LaneOptions>(workspace.baseNetwork?.units?.distance === 'mi' ? { distanceUnit: 'mi' } : {});

const placed = computed(() => workspace.baseNetwork?.nodes.filter(({ lat, y }) => (lat ?? y) !== undefined) ?? []);
const onGlobe = computed(() => placed.value.some(({ lat }) => lat !== undefined));
const scope = computed(() => {
  const sites = counted(placed.value.filter(isCandidate).length, 'place');
  const customers = counted(placed.value.filter((node) => demandOf(node) > 0).length, 'place');
  const unplaced = (workspace.baseNetwork?.nodes.length ?? 0) - placed.value.length;
  const rest = unplaced > 0 ? ` ${counted(unplaced, 'node has', 'nodes have')} no position, and will get none.` : '';
  return `One-way and unlimited, from ${sites} where a site may open to ${customers} with demand. Pairs that have a link keep it.${rest}`;
});

const lanes = computed((): Lanes | null => {
  if (kind.value === 'all') return { kind: 'all' };
  if (kind.value === 'nearest') return count.value === null ? null : { kind: 'nearest', count: count.value };
  return distance.value === null ? null : { kind: 'within', distance: distance.value };
});

async function make(): Promise<void> {
  const networkId = workspace.scenario?.networkId;
  if (!lanes.value || networkId === undefined || making.running.value) return;
  const isPriced = workspace.baseNetwork?.terms?.transportRate !== undefined;
  const state = await making.start('network:make-lanes', {
    networkId,
    options: { ...lengths.value, lanes: lanes.value },
  });
  if (!state) return;
  project.receive(state);
  emit('close');
  await nextTick();
  const network = project.networks.find(({ id }) => id === networkId);
  if (network && !isPriced) editInBase(network, 'goal', 'total-cost');
}
</script>

<template>
  <UiDialog
    title="Make lanes from positions"
    description="This changes the network, for every scenario."
    size="small"
    @close="emit('close')"
  >
    <form :id="form" class="stack" @submit.prevent="make">
      <UiSelect v-model="kind" label="Lanes" :options="KINDS" />
      <UiNumberField v-if="kind === 'nearest'" v-model="count" label="Sites for each customer" whole :min="1" />
      <UiNumberField
        v-if="kind === 'within'"
        v-model="distance"
        label="Longest lane"
        :min="0"
        :unit="onGlobe ? (lengths.distanceUnit ?? 'km') : undefined"
      />
      <LaneLengths :options="lengths" :on-globe @change="lengths = { ...lengths, ...$event }" />
      <p class="small muted">{{ scope }}</p>
      <UiNotice v-if="making.failure.value" tone="bad" role="alert">{{ making.failure.value.message }}</UiNotice>
    </form>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton type="submit" variant="primary" :form :disabled="!lanes" :busy="making.running.value"
        >Make lanes</UiButton
      >
    </template>
  </UiDialog>
</template>
