<script setup lang="ts">
import type { Progress } from '../../shared/result';
import UiButton from './UiButton.vue';
import UiSpinner from './UiSpinner.vue';

defineProps<{ progress: Progress | null; stoppable?: boolean }>();
defineEmits<{ stop: [] }>();
</script>

<template>
  <div class="progress">
    <div class="row">
      <UiSpinner class="sign" />
      <span class="grow truncate muted" :title="progress?.message">{{ progress?.message ?? 'Starting…' }}</span>
      <UiButton v-if="stoppable" small @click="$emit('stop')">Stop</UiButton>
    </div>
    <progress v-if="progress?.fraction !== undefined" :value="progress.fraction" aria-label="Progress" />
  </div>
</template>

<style scoped>
.progress {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
}
.sign {
  color: var(--accent);
}
progress {
  width: 100%;
  height: 4px;
  overflow: hidden;
  border-radius: 2px;
  appearance: none;
}
progress::-webkit-progress-bar {
  background: var(--border);
}
progress::-webkit-progress-value {
  background: var(--accent);
}
</style>
