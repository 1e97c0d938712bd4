<script setup lang="ts">
import {
  Check,
  ChevronDown,
  Copy,
  Download,
  FilePlus,
  FileText,
  FolderInput,
  FolderOpen,
  House,
  Keyboard,
  Pencil,
  Redo2,
  Undo2,
  Upload,
  Waypoints,
} from '@lucide/vue';
import { computed, type Component } from 'vue';
import type { MenuCommand } from '../../shared/bridge';
import { counted } from '../../shared/format';
import { useComparisonStore } from '../stores/comparison';
import { useProjectStore } from '../stores/project';
import { useSolvingStore } from '../stores/solving';
import logo from '../theme/logo.svg';
import type { MenuAction, MenuEntry } from '../ui/menu';
import UiButton from '../ui/UiButton.vue';
import UiMenu from '../ui/UiMenu.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import { runCommand } from '../actions/commands';
import { keysOf } from '../actions/keys';
import { nextStep, stepHistory } from '../actions/history';
import ThemeButton from '../ui/ThemeButton.vue';

const project = useProjectStore();
const solving = useSolvingStore();
const comparison = useComparisonStore();

function entry(command: MenuCommand, label: string, icon: Component): MenuAction {
  return { label, icon, hint: keysOf(command), run: () => runCommand(command) };
}

const projectMenu: MenuEntry[] = [
  entry('new-project', 'New project…', FilePlus),
  entry('open-project', 'Open…', FolderOpen),
  entry('add-from-project', 'Add from another project…', FolderInput),
  'separator',
  entry('rename-project', 'Rename…', Pencil),
  entry('save-copy', 'Save a copy…', Copy),
  'separator',
  entry('close-project', 'Close project', House),
];

const exportMenu = computed<MenuEntry[]>(() => {
  const { length } = comparison.reportedRuns;
  return [
    entry('export-report', length > 1 ? `Report on these ${length} runs…` : 'Report…', FileText),
    entry('export-network', 'Network…', Waypoints),
  ];
});
</script>

<template>
  <header v-if="project.state" class="top-bar row">
    <img :src="logo" alt="Headwater" width="24" height="24" />
    <h1>
      <UiMenu :entries="projectMenu">
        <UiButton variant="ghost" class="project">
          <span class="truncate">{{ project.state.name }}</span>
          <ChevronDown :size="14" class="muted" />
        </UiButton>
      </UiMenu>
    </h1>
    <span v-if="project.state.displaced" class="saved row small muted">Cannot save</span>
    <span v-else class="saved row small muted" :title="`Every edit is saved at once, in ${project.state.location}`">
      <Check :size="13" /> Saved
    </span>
    <span class="divider" />
    <div class="tight row">
      <UiButton
        v-for="direction in ['undo', 'redo'] as const"
        :key="direction"
        variant="ghost"
        :icon="direction === 'undo' ? Undo2 : Redo2"
        :label="(direction === 'undo' ? 'Undo' : 'Redo') + (nextStep(direction) ? `: ${nextStep(direction)}` : '')"
        :disabled="!nextStep(direction)"
        @click="stepHistory(direction)"
      />
    </div>
    <span class="grow" />
    <div v-if="solving.active.length > 1" class="row muted">
      <UiSpinner /> {{ counted(solving.active.length, 'run') }} to go
      <UiButton small @click="solving.stopAll()">Stop all</UiButton>
      <span class="divider" />
    </div>
    <div class="tight row">
      <UiButton variant="ghost" :icon="Upload" @click="runCommand('import')">Import</UiButton>
      <UiMenu :entries="exportMenu" align="end"><UiButton variant="ghost" :icon="Download">Export</UiButton></UiMenu>
    </div>
    <span class="divider" />
    <div class="tight row">
      <UiButton variant="ghost" :icon="Keyboard" label="Keyboard shortcuts" @click="runCommand('shortcuts')" />
      <ThemeButton />
    </div>
  </header>
</template>

<style scoped>
.top-bar {
  height: 44px;
  padding: 0 10px 0 14px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
.top-bar .project {
  max-width: 380px;
  padding: 0 6px;
  font-size: 14px;
  font-weight: 600;
}
.saved {
  gap: 3px;
}
.tight {
  gap: 2px;
}
.divider {
  width: 1px;
  height: 18px;
  background: var(--border);
}
</style>
