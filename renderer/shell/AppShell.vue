<script setup lang="ts">
import { onMounted, ref, watch, watchEffect } from 'vue';
import type { HostEvent } from '../../shared/bridge';
import { bridge, deliverProgress } from '../api';
import { useAppStore } from '../stores/app';
import { useDialogsStore } from '../stores/dialogs';
import { useProjectStore } from '../stores/project';
import { useThemeStore } from '../ui/theme';
import { toast } from '../ui/toasts';
import UiToasts from '../ui/UiToasts.vue';
import WelcomePage from '../welcome/WelcomePage.vue';
import { runCommand } from '../actions/commands';
import DialogHost from './DialogHost.vue';
import DisplacedNotice from './DisplacedNotice.vue';
import DropTarget from './DropTarget.vue';
import { commandOf } from '../actions/keys';
import { takeFiles } from '../actions/project-actions';
import { watchTyping } from '../actions/typing';
import ProjectWorkspace from './ProjectWorkspace.vue';

useThemeStore();
const app = useAppStore();
const dialogs = useDialogsStore();
const project = useProjectStore();
const ready = ref(false);

function receive(event: HostEvent): void {
  if (event.type === 'progress') deliverProgress(event.taskId, event.progress);
  else if (event.type === 'project') project.receive(event.project, event.revision);
  else if (event.type === 'menu') runCommand(event.command);
  else if (event.type === 'import-files') void takeFiles(event.files);
  else toast(event.message, { tone: 'bad' });
}

function onKey(event: KeyboardEvent): void {
  const command = commandOf(event);
  if (!command || event.defaultPrevented) return;
  // In Electron the menus own the shortcuts, but Chromium would take these two for itself before a menu saw them.
  if (bridge.host === 'electron' && command !== 'undo' && command !== 'redo') return;
  event.preventDefault();
  runCommand(command);
}

onMounted(async () => {
  project.receive((await app.refresh())?.project ?? null);
  ready.value = true;
  bridge.onEvent(receive);
  watchTyping();
  window.addEventListener('keydown', onKey);
});

// A dialog speaks of the project it was opened in. Importing closes its own, once it has started a project.
watch(
  () => project.identity,
  (_, before) => (before !== null || dialogs.current?.kind !== 'import') && dialogs.close(),
);
watchEffect(() => (document.title = project.state ? `${project.state.name} – Headwater` : 'Headwater'));
</script>

<template>
  <ProjectWorkspace v-if="project.state" :key="project.identity ?? ''" />
  <WelcomePage v-else-if="ready" />
  <DisplacedNotice v-if="project.state?.displaced" :displaced="project.state.displaced" />
  <DialogHost />
  <DropTarget />
  <UiToasts />
</template>
