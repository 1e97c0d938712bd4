<script setup lang="ts">
import { useId } from 'vue';

/** A label, a control and its help or error. The slot's `control` holds the attributes that tie them together. */
defineProps<{ label: string; hideLabel?: boolean; help?: string; error?: string | null }>();
const id = useId();
</script>

<template>
  <div class="field">
    <label :for="id" :class="hideLabel ? 'visually-hidden' : 'label'">{{ label }}</label>
    <slot :control="{ id, 'aria-invalid': !!error, 'aria-describedby': error || help ? `${id}-note` : undefined }" />
    <p v-if="error" :id="`${id}-note`" class="small error" role="alert">{{ error }}</p>
    <p v-else-if="help" :id="`${id}-note`" class="small muted">{{ help }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}
.label {
  font-size: 12px;
  font-weight: 500;
}
.error {
  color: var(--bad);
}
</style>
