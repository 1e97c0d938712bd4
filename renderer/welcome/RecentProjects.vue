<script setup lang="ts">
import { Clock, X } from '@lucide/vue';
import { call } from '../api';
import { useAppStore } from '../stores/app';
import { useProjectStore } from '../stores/project';
import { formatMoment } from '../ui/format-moment';
import UiButton from '../ui/UiButton.vue';
import UiEmptyState from '../ui/UiEmptyState.vue';

const app = useAppStore();
const project = useProjectStore();

const open = (key: string): unknown =>
  project.change(async () => project.state ?? call('project:open-recent', { key }));
</script>

<template>
  <section class="recent" aria-labelledby="recent">
    <h2 id="recent" class="eyebrow">Recent projects</h2>
    <ul v-if="app.state?.recent.length" class="card plain-list">
      <li v-for="{ key, name, location, openedAt } in app.state.recent" :key class="row">
        <button class="grow" @click="open(key)">
          <span class="row">
            <strong class="grow truncate">{{ name }}</strong>
            <span class="small muted">{{ formatMoment(openedAt) }}</span>
          </span>
          <span class="location small muted truncate" :title="location">{{ location }}</span>
        </button>
        <UiButton
          variant="ghost"
          small
          :icon="X"
          :label="`Remove ${name} from this list`"
          @click="app.forgetRecent(key)"
        />
      </li>
    </ul>
    <UiEmptyState v-else class="card" :icon="Clock" title="No projects yet">
      Open an example or import a network. Every edit is saved at once, and the project will be listed here.
    </UiEmptyState>
  </section>
</template>

<style scoped>
.recent {
  display: flex;
  flex-direction: column;
  gap: 8px;
}
.card {
  flex: 1 1 0;
  min-height: 200px;
  overflow-y: auto;
  box-shadow: var(--shadow-small);
}
li {
  gap: 0;
  padding-right: 8px;
  border-bottom: 1px solid var(--border);
}
li:hover {
  background: var(--surface-hover);
}
button.grow {
  padding: 9px 8px 9px 16px;
  border: 0;
  outline-offset: -3px;
  background: none;
  text-align: left;
  cursor: pointer;
}
.location {
  display: block;
}
</style>
