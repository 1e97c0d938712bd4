<script setup lang="ts">
import { onUnmounted } from 'vue';
import type { Displacement } from '../../shared/project';
import { call } from '../api';
import { useProjectStore } from '../stores/project';
import { toast, toasts } from '../ui/toasts';
import UiButton from '../ui/UiButton.vue';
import UiNotice from '../ui/UiNotice.vue';

defineProps<{ displaced: Displacement }>();
const project = useProjectStore();

const TITLES: Record<Displacement, string> = {
  replaced: 'Another program has changed this project’s file',
  gone: 'This project’s file has been moved or deleted',
};

// The refusals of edits made meanwhile would otherwise stay, and no longer hold.
const location = project.state?.location;
onUnmounted(() => (toasts.value = toasts.value.filter(({ message }) => !message.startsWith(`${location}:`))));

const reload = (): unknown => project.change(() => call('project:reload', {}));

async function continueInCopy(): Promise<void> {
  const copy = await project.change(() => call('project:continue-in-copy', {}));
  if (copy) toast(`You are now working in ${copy.location}`, { tone: 'good' });
}
</script>

<template>
  <div class="displaced card stack" role="alert">
    <UiNotice tone="warn" :title="TITLES[displaced]">
      You still see your own version, but no change to it can be saved. Save it as a copy and carry on there, which
      loses nothing, or drop it and reload the file as it now is.
    </UiNotice>
    <div class="row displaced-choices">
      <UiButton @click="reload">Reload the file</UiButton>
      <UiButton variant="primary" @click="continueInCopy">Save mine as a copy</UiButton>
    </div>
  </div>
</template>

<style>
.displaced {
  position: fixed;
  z-index: 20;
  top: 100px;
  left: 50%;
  width: min(560px, 90vw);
  padding: 12px;
  transform: translateX(-50%);
  box-shadow: var(--shadow);
}
.displaced-choices {
  justify-content: flex-end;
}
</style>
