<script setup lang="ts">
import { bridge, deliverProgress } from '../api';
import { useAppStore } from '../stores/app';
import { useProjectStore } from '../stores/project';
import { useThemeStore } from '../stores/theme';
import UiToasts from '../ui/UiToasts.vue';

useThemeStore();
const project = useProjectStore();
void useAppStore()
  .refresh()
  .then((state) => project.receive(state?.project ?? null));
bridge.onEvent((event) => {
  if (event.type === 'progress') deliverProgress(event.taskId, event.progress);
  if (event.type === 'project') project.receive(event.project);
});
</script>

<template>
  <UiToasts />
</template>
