<script setup lang="ts">
import { FileText, Plus, X } from '@lucide/vue';
import type { FileHandle } from '../../shared/bridge';
import type { ImportPreview } from '../../shared/import/preview';
import UiButton from '../ui/UiButton.vue';

defineProps<{ files: FileHandle[]; formats?: ImportPreview['files'] }>();
defineEmits<{ add: []; remove: [file: FileHandle] }>();
</script>

<template>
  <div class="strip row wrap">
    <span v-for="(file, position) in files" :key="file.token" class="file row">
      <FileText :size="14" class="muted" />
      <span class="truncate" :title="file.name">{{ file.name }}</span>
      <span class="small muted format">{{ formats?.[position]?.format }}</span>
      <UiButton
        v-if="files.length > 1"
        small
        variant="ghost"
        :icon="X"
        :label="`Remove ${file.name}`"
        @click="$emit('remove', file)"
      />
    </span>
    <UiButton small variant="ghost" :icon="Plus" @click="$emit('add')">Add files</UiButton>
  </div>
</template>

<style scoped>
.strip {
  flex: none;
  max-height: 96px;
  padding: 10px 16px 4px;
  overflow-y: auto;
}
.file {
  gap: 6px;
  flex: 1 1 130px;
  min-width: 0;
  max-width: max-content;
  height: 28px;
  padding: 0 8px;
  border-radius: var(--radius);
  background: var(--surface-sunken);
}
.file button {
  margin-right: -8px;
}
.format {
  flex: none;
}
</style>
