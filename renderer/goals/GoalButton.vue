<script setup lang="ts">
import { ChevronDown, Target } from '@lucide/vue';
import { computed } from 'vue';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import { goalWords } from './goal-words';
import { openForScenario, shownGoal } from './shown-goal';

const workspace = useWorkspaceStore();
const words = computed(() => goalWords(shownGoal(), workspace.network?.units));
</script>

<template>
  <UiButton
    class="goal"
    :icon="Target"
    :aria-label="`Goal: ${words.title}`"
    :title="`Goal: ${[words.title, ...words.conditions].join(', ')}`"
    :disabled="!workspace.network"
    @click="openForScenario({ kind: 'goal' })"
  >
    <span class="truncate">{{ words.title }}</span>
    <ChevronDown :size="14" class="muted" />
  </UiButton>
</template>

<style scoped>
.button.goal {
  flex: 0 1 auto;
  min-width: 0;
  padding-right: 7px;
}
@media (max-width: 1160px) {
  .goal > :deep(svg:first-child) {
    display: none;
  }
}
</style>
