<script setup lang="ts">
import type { Answer, Decision } from '../../shared/import/decision';

defineProps<{ decisions: Decision[] }>();
defineEmits<{ override: [decision: Decision, answer: Answer] }>();
</script>

<template>
  <ul class="decisions plain-list small">
    <li v-for="decision in decisions" :key="decision.topic">
      {{ decision.text }} <span class="muted">{{ decision.evidence }}</span>
      <span class="others row wrap">
        <button
          v-for="answer in decision.answers.filter(({ taken }) => !taken)"
          :key="answer.label"
          class="link-button"
          @click="$emit('override', decision, answer)"
        >
          {{ answer.label }}
        </button>
      </span>
    </li>
  </ul>
</template>

<style scoped>
.decisions {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  overflow-wrap: anywhere;
}
.others {
  gap: 0 12px;
}
</style>
