<script setup lang="ts">
import { toneIcons, type Tone } from './tone';

withDefaults(defineProps<{ tone?: Tone; title?: string }>(), { tone: 'info' });
</script>

<template>
  <div class="notice" :class="tone">
    <component :is="toneIcons[tone]" :size="16" class="sign" />
    <div class="grow">
      <p v-if="title" class="title">{{ title }}</p>
      <slot />
      <div v-if="$slots.actions" class="actions row wrap"><slot name="actions" /></div>
    </div>
  </div>
</template>

<style scoped>
.notice {
  --tone: var(--accent);
  display: flex;
  gap: 8px;
  padding: 9px 11px;
  border-radius: 8px;
  background: var(--accent-soft);
  overflow-wrap: anywhere;
}
.good {
  --tone: var(--good);
  background: var(--good-soft);
}
.warn {
  --tone: var(--warn);
  background: var(--warn-soft);
}
.bad {
  --tone: var(--bad);
  background: var(--bad-soft);
}
.sign {
  margin-top: 1px;
  color: var(--tone);
}
.title {
  color: var(--tone);
  font-weight: 600;
}
.actions {
  margin-top: 8px;
}
</style>
