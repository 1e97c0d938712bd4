<script setup lang="ts">
import { X } from '@lucide/vue';
import { DialogContent, DialogDescription, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import UiButton from './UiButton.vue';

/** Open for as long as it is mounted. `full` has a fixed height and no padding, for a body that lays itself out. */
withDefaults(defineProps<{ title: string; description?: string; size?: 'small' | 'medium' | 'large' | 'full' }>(), {
  size: 'medium',
});
defineEmits<{ close: [] }>();
</script>

<template>
  <DialogRoot open @update:open="$emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="dialog card" :class="`dialog-${size}`" @interact-outside.prevent>
        <div class="dialog-head">
          <DialogTitle class="dialog-title">{{ title }}</DialogTitle>
          <DialogDescription class="muted">{{ description }}</DialogDescription>
        </div>
        <div class="dialog-body"><slot /></div>
        <div v-if="$slots.footer" class="dialog-foot row"><slot name="footer" /></div>
        <UiButton class="dialog-close" :icon="X" label="Close" variant="ghost" @click="$emit('close')" />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  inset: 0;
  z-index: 50;
  background: var(--overlay);
}
.dialog {
  position: fixed;
  inset: 0;
  z-index: 50;
  display: flex;
  flex-direction: column;
  width: 560px;
  max-width: calc(100vw - 40px);
  height: fit-content;
  max-height: calc(100vh - 40px);
  margin: auto;
  overflow: hidden;
  outline: none;
  box-shadow: var(--shadow);
}
.dialog-small,
.dialog-medium {
  /* Hung from the top, so that a form which grows does not move under the pointer. */
  max-height: calc(89vh - 20px);
  margin-top: 11vh;
}
.dialog-small {
  width: 420px;
}
.dialog-large {
  width: 840px;
}
.dialog-full {
  width: 1320px;
  height: 860px;
}
.dialog-head {
  padding: 16px 56px 12px 20px;
  overflow-wrap: anywhere;
}
.dialog-title {
  font-size: 16px;
}
.dialog-close {
  position: absolute;
  top: 12px;
  right: 12px;
}
.dialog-body {
  flex: 1 1 auto;
  min-height: 0;
  padding: 4px 20px 20px;
  overflow: auto;
}
.dialog-full .dialog-body {
  padding: 0;
  border-top: 1px solid var(--border);
}
.dialog-foot {
  justify-content: flex-end;
  padding: 12px 20px;
  border-top: 1px solid var(--border);
  background: var(--surface-sunken);
}
</style>
