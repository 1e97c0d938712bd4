<script setup lang="ts">
import type { MenuCommand } from '../../shared/bridge';
import UiDialog from '../ui/UiDialog.vue';
import { commandKeys, keysOf } from '../actions/keys';

defineEmits<{ close: [] }>();

const groups: Record<string, Partial<Record<MenuCommand, string>>> = {
  Planning: {
    solve: 'Solve',
    'solve-all': 'Solve all scenarios',
    compare: 'Compare algorithms',
    stop: 'Stop',
    'new-scenario': 'New scenario',
    find: 'Find on the map',
    undo: 'Undo',
    redo: 'Redo',
  },
  Project: {
    'new-project': 'New project',
    'open-project': 'Open a project',
    'save-copy': 'Save a copy',
    import: 'Import a network',
    'export-report': 'Export a report',
    'toggle-theme': 'Light or dark',
    shortcuts: 'This list',
  },
};

const inTables = {
  'Select a range': 'Shift+arrows',
  'Select whole rows': 'Shift+Space',
  'Select the column': commandKeys('Space'),
  'Fill down': commandKeys('D'),
  'Enter in the whole range': commandKeys('Enter'),
  'Clear cells': 'Delete',
};
</script>

<template>
  <UiDialog
    title="Keyboard shortcuts"
    description="Tab moves between controls, and the arrow keys within them."
    @close="$emit('close')"
  >
    <div class="groups">
      <section v-for="(labels, heading) in groups" :key="heading">
        <h3 class="eyebrow">{{ heading }}</h3>
        <dl>
          <div v-for="(label, command) in labels" :key="command" class="row">
            <dt class="grow">{{ label }}</dt>
            <dd>
              <kbd>{{ keysOf(command) }}</kbd>
            </dd>
          </div>
        </dl>
      </section>
      <section class="tables">
        <h3 class="eyebrow">In a table</h3>
        <dl>
          <div v-for="(keys, label) in inTables" :key="label" class="row">
            <dt class="grow">{{ label }}</dt>
            <dd>
              <kbd>{{ keys }}</kbd>
            </dd>
          </div>
        </dl>
      </section>
    </div>
  </UiDialog>
</template>

<style scoped>
.groups {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 28px;
}
.tables {
  grid-column: span 2;
}
.tables dl {
  display: grid;
  grid-template-columns: 1fr 1fr;
  column-gap: 28px;
}
.row {
  margin-top: 8px;
}
kbd {
  padding: 2px 6px;
  border: 1px solid var(--border);
  border-radius: 4px;
  background: var(--surface-sunken);
  font: 11px var(--font);
}
</style>
