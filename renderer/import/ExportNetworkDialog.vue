<script setup lang="ts">
import { onScopeDispose, ref } from 'vue';
import { toFailure } from '../../shared/errors';
import type { NetworkFormat } from '../../shared/export/format';
import type { ModelRef } from '../../shared/project';
import { isCancelled, saveFile, startTask, type Task } from '../api';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiSegments from '../ui/UiSegments.vue';

const props = defineProps<{ model: ModelRef; name: string }>();
const emit = defineEmits<{ close: [] }>();

const FORMATS: { value: NetworkFormat; label: string }[] = [
  { value: 'xlsx', label: 'Excel workbook' },
  { value: 'json', label: 'JSON' },
  { value: 'graphml', label: 'GraphML' },
];
const PURPOSES: Record<NetworkFormat, string> = {
  xlsx: 'A sheet of nodes and a sheet of links, to edit and import again.',
  json: 'Headwater’s own format, for scripts and the command line.',
  graphml: 'For Gephi, yEd, NetworkX and other graph tools.',
};

const format = ref<NetworkFormat>('xlsx');
const busy = ref(false);
const failure = ref<string | null>(null);
let task: Task<unknown> | undefined;

onScopeDispose(() => task?.stop());

async function exportNetwork(): Promise<void> {
  const { model, name } = props;
  busy.value = true;
  failure.value = null;
  try {
    const saved = await saveFile(`${name.replace(/[\\/]/g, ' ')}.${format.value}`, (target) => {
      task = startTask('network:export', { model, name, format: format.value, target: target.token });
      return task.result;
    });
    if (saved) emit('close');
  } catch (error) {
    if (!isCancelled(error)) failure.value = toFailure(error).message;
  } finally {
    busy.value = false;
  }
}
</script>

<template>
  <UiDialog
    title="Export the network"
    :description="`“${name}” as it is shown, with its corrections and the scenario’s rules.`"
    size="small"
    @close="emit('close')"
  >
    <div class="stack">
      <UiSegments v-model="format" label="Format" :options="FORMATS" />
      <p class="muted">{{ PURPOSES[format] }}</p>
      <UiNotice v-if="failure" tone="bad" title="Nothing was saved" role="alert">{{ failure }}</UiNotice>
    </div>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" :busy :disabled="busy" @click="exportNetwork">Export</UiButton>
    </template>
  </UiDialog>
</template>
