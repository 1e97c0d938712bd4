<script setup lang="ts">
import { FileUp } from '@lucide/vue';
import { onMounted, ref } from 'vue';
import { unwrap } from '../../shared/errors';
import { attempt, bridge } from '../api';
import { useDialogsStore } from '../stores/dialogs';
import UiEmptyState from '../ui/UiEmptyState.vue';
import { takeFiles } from '../actions/project-actions';

const dialogs = useDialogsStore();
const hovering = ref(false);

const welcome = (): boolean => !dialogs.current || dialogs.current.kind === 'import';
const carriesFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files');

function onOver(event: DragEvent): void {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  hovering.value = welcome();
}

async function onDrop(event: DragEvent): Promise<void> {
  if (!carriesFiles(event)) return;
  // Left alone, the page would be replaced by the file.
  event.preventDefault();
  hovering.value = false;
  if (!welcome()) return;
  const dropped = Array.from(event.dataTransfer?.files ?? []);
  await attempt(async () => takeFiles(unwrap(await bridge.adoptFiles(dropped))));
}

onMounted(() => {
  window.addEventListener('dragover', onOver);
  window.addEventListener('drop', onDrop);
  window.addEventListener('dragleave', (event) => (hovering.value &&= event.relatedTarget !== null));
});
</script>

<template>
  <div v-if="hovering" class="drop">
    <UiEmptyState class="card" :icon="FileUp" title="Drop to import">
      One network in one or more files, or a Headwater project.
    </UiEmptyState>
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 0;
  z-index: 70;
  display: grid;
  place-items: center;
  background: var(--overlay);
  pointer-events: none;
}
.card {
  padding: 48px 64px;
  border: 2px dashed var(--accent);
}
</style>
