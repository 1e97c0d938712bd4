<script setup lang="ts">
import { nextTick, shallowRef, useTemplateRef } from 'vue';
import type { Point } from '../../shared/map/geometry';
import type { MenuEntry } from '../ui/menu';
import UiMenu from '../ui/UiMenu.vue';

/** A right-click menu. It hangs from an unseen button, which passes the focus on when the menu gives it back. */
const emit = defineEmits<{ closed: [] }>();
const anchor = useTemplateRef('anchor');
const shown = shallowRef<{ at: Point; entries: readonly MenuEntry[] }>({ at: { x: 0, y: 0 }, entries: [] });

/** `at` is measured from the window's corner. */
async function open(at: Point, entries: readonly MenuEntry[]): Promise<void> {
  shown.value = { at, entries };
  await nextTick();
  if (anchor.value?.getAttribute('aria-expanded') !== 'true') anchor.value?.click();
}

defineExpose({ open });
</script>

<template>
  <UiMenu :entries="shown.entries">
    <button
      ref="anchor"
      class="anchor"
      tabindex="-1"
      aria-label="Actions"
      :style="{ left: `${shown.at.x + 2}px`, top: `${shown.at.y}px` }"
      @focus="emit('closed')"
    />
  </UiMenu>
</template>

<style scoped>
.anchor {
  position: fixed;
  width: 0;
  height: 0;
  padding: 0;
  border: 0;
  outline: none;
}
</style>
