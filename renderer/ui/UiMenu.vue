<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import { useTemplateRef } from 'vue';
import type { MenuAction, MenuEntry } from './menu';

/** The slot is the button that opens it. */
withDefaults(defineProps<{ entries: readonly MenuEntry[]; align?: 'start' | 'end' }>(), { align: 'start' });
const trigger = useTemplateRef('trigger');

/** The button takes the focus back first, so that a dialog opened from here has somewhere to return it. */
function choose(entry: MenuAction): unknown {
  (trigger.value?.$el as HTMLElement | undefined)?.focus();
  return entry.run();
}
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger ref="trigger" as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu" :align :side-offset="4" :collision-padding="8">
        <template v-for="(entry, index) in entries" :key="index">
          <DropdownMenuSeparator v-if="entry === 'separator'" class="menu-separator" />
          <DropdownMenuItem
            v-else
            class="menu-item"
            :class="{ danger: entry.danger }"
            :disabled="entry.disabled"
            @select="choose(entry)"
          >
            <component :is="entry.icon" v-if="entry.icon" :size="15" :class="{ muted: !entry.danger }" />
            <span class="grow truncate">{{ entry.label }}</span>
            <span v-if="entry.hint" class="small muted">{{ entry.hint }}</span>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
