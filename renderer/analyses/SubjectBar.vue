<script setup lang="ts">
import { GitBranchPlus, Save, X } from '@lucide/vue';
import { onBeforeUnmount, watch } from 'vue';
import type { Subject } from '../../shared/analyses/section';
import { useByHandStore } from '../stores/by-hand';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import { inReadingOrder } from '../ui/reading-order';

/** Keeps `subject` on the map for as long as it is mounted. */
const props = defineProps<{ subject: Subject }>();
const emit = defineEmits<{ close: []; scenario: [subject: Subject] }>();

const selection = useSelectionStore();
const workspace = useWorkspaceStore();
const byHand = useByHandStore();

watch(
  () => props.subject,
  ({ nodes, links, placement }) => {
    workspace.showPreview(placement ?? null);
    const any = nodes.length + links.length > 0;
    selection.highlight(any ? { nodes, links } : null);
    if (any) selection.reveal({ nodes, links });
  },
  { immediate: true },
);

// The map has its own way back to the run.
watch(
  () => workspace.preview,
  (preview) => !preview && props.subject.placement && emit('close'),
);

onBeforeUnmount(() => {
  workspace.showPreview(null);
  selection.highlight(null);
});

async function saveAsRun(sources: readonly string[]): Promise<void> {
  if (await byHand.save(sources)) workspace.view = 'plan';
}
</script>

<template>
  <div class="subject" role="region" aria-label="Shown on the map">
    <p class="detail" aria-live="polite">{{ inReadingOrder(subject.detail) }}</p>
    <UiButton variant="ghost" small :icon="X" label="Clear from the map" @click="emit('close')" />
    <div v-if="subject.scenario || subject.placement" class="row wrap">
      <UiButton v-if="subject.scenario" small :icon="GitBranchPlus" @click="emit('scenario', subject)">
        Make it a scenario
      </UiButton>
      <UiButton v-else-if="subject.placement" small :icon="Save" @click="saveAsRun(subject.placement.sources)">
        Save as a run
      </UiButton>
    </div>
  </div>
</template>

<style scoped>
.subject {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 6px 8px;
  padding: 10px 10px 10px 16px;
  border-top: 1px solid var(--border);
  background: var(--accent-soft);
}
.detail {
  align-self: center;
  overflow-wrap: anywhere;
}
</style>
