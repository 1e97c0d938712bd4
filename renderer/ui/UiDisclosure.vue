<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { CollapsibleContent, CollapsibleRoot, CollapsibleTrigger } from 'reka-ui';

/** A titled section that folds away. Its content exists only while it is open. */
defineProps<{ title: string; startOpen?: boolean }>();
</script>

<template>
  <CollapsibleRoot class="disclosure" :default-open="startOpen">
    <h3>
      <CollapsibleTrigger class="trigger row">
        <span class="grow">{{ title }}</span>
        <ChevronRight :size="14" class="arrow muted" />
      </CollapsibleTrigger>
    </h3>
    <CollapsibleContent
      ><div class="content stack"><slot /></div
    ></CollapsibleContent>
  </CollapsibleRoot>
</template>

<style scoped>
.disclosure {
  border-top: 1px solid var(--border);
}
.trigger {
  width: 100%;
  padding: 9px 0;
  border: 0;
  background: none;
  text-align: left;
  cursor: pointer;
}
.trigger[data-state='open'] .arrow {
  transform: rotate(90deg);
}
.content {
  gap: 8px;
  padding-bottom: 12px;
}
</style>
