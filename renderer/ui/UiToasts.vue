<script setup lang="ts">
import { X } from '@lucide/vue';
import { inReadingOrder } from './reading-order';
import { dismissToast, toasts, type Toast } from './toasts';
import { toneIcons } from './tone';
import UiButton from './UiButton.vue';

function act(shown: Toast): void {
  dismissToast(shown.id);
  shown.action?.run();
}
</script>

<template>
  <div class="toasts" role="status" aria-live="polite">
    <div v-for="shown in toasts" :key="shown.id" class="toast card row" :class="shown.tone">
      <component :is="toneIcons[shown.tone]" :size="16" class="sign" />
      <p class="grow">{{ inReadingOrder(shown.message) }}</p>
      <UiButton v-if="shown.action" small @click="act(shown)">{{ shown.action.label }}</UiButton>
      <UiButton :icon="X" label="Dismiss" variant="ghost" small @click="dismissToast(shown.id)" />
    </div>
  </div>
</template>

<style scoped>
.toasts {
  position: fixed;
  /* Under the tabs, since the bottom of the window has the tables. */
  top: 100px;
  left: 50%;
  z-index: 80;
  display: grid;
  justify-items: center;
  gap: 8px;
  transform: translateX(-50%);
  pointer-events: none;
}
/* These stand up there themselves. */
body:has(.dialog, .displaced) .toasts {
  top: auto;
  bottom: 16px;
}
.toast {
  max-width: 600px;
  padding: 8px 8px 8px 12px;
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
  white-space: pre-line;
  pointer-events: auto;
}
.sign {
  color: var(--accent);
}
.good .sign {
  color: var(--good);
}
.warn .sign {
  color: var(--warn);
}
.bad .sign {
  color: var(--bad);
}
</style>
