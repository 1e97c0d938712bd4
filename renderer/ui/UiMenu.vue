<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import type { MenuEntry } from './menu';

/** The slot is the button that opens it. */
withDefaults(defineProps<{ entries: readonly MenuEntry[]; align?: 'start' | 'end' }>(), { align: 'start' });
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu" :align :side-offset="4" :collision-padding="8">
        <template v-for="(entry, index) in entries" :key="index">
          <DropdownMenuSeparator v-if="entry === 'separator'" class="menu-separator" />
          <DropdownMenuItem
            v-else
            class="menu-item"
            :class="{ danger: entry.danger }"
            :disabled="entry.disabled"
            @select="entry.run()"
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
