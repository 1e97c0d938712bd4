<script setup lang="ts">
import { ArrowRight } from '@lucide/vue';
import { computed } from 'vue';
import { call } from '../api';
import { useAppStore } from '../stores/app';
import { useProjectStore } from '../stores/project';

/** These show the question that they ask; the others, only their names. */
const LEADING = 2;

const app = useAppStore();
const project = useProjectStore();
const examples = computed(() => app.state?.examples ?? []);

const questionIn = (description: string): string => description.slice(0, description.indexOf('?') + 1) || description;

// A double click must not make two projects.
const open = (id: string): unknown => project.change(async () => project.state ?? call('project:example', { id }));
</script>

<template>
  <section class="examples stack" aria-labelledby="examples">
    <h2 id="examples" class="eyebrow">Start from an example</h2>
    <button
      v-for="{ id, name, description } in examples.slice(0, LEADING)"
      :key="id"
      class="leading card row"
      :title="description"
      @click="open(id)"
    >
      <span class="grow">
        <strong>{{ name }}</strong>
        <span class="about muted">{{ questionIn(description) }}</span>
      </span>
      <ArrowRight :size="16" class="arrow" />
    </button>
    <div class="row wrap">
      <button
        v-for="{ id, name, description } in examples.slice(LEADING)"
        :key="id"
        class="other card grow"
        :title="description"
        @click="open(id)"
      >
        {{ name }}
      </button>
    </div>
    <p class="small muted">In every example the places are real, and the figures are invented.</p>
  </section>
</template>

<style scoped>
.examples {
  gap: 8px;
}
.card {
  box-shadow: var(--shadow-small);
  cursor: pointer;
}
.card:hover {
  border-color: var(--accent);
}
.leading {
  gap: 14px;
  padding: 12px 16px;
  text-align: left;
}
.other {
  flex-basis: auto;
  padding: 9px 8px;
  font-weight: 500;
}
.about {
  display: block;
  margin-top: 2px;
}
.arrow {
  color: var(--accent);
}
</style>
