<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';
import type { Column } from './column';

/** `untouched`: the text is the cell's own, which typing should replace. */
const props = defineProps<{ column: Column; refused: boolean; untouched: boolean }>();
const emit = defineEmits<{ chosen: [] }>();
const text = defineModel<string>({ required: true });
const field = useTemplateRef<HTMLInputElement | HTMLSelectElement>('field');

onMounted(() => {
  field.value?.focus();
  if (props.untouched && field.value instanceof HTMLInputElement) field.value.select();
});
</script>

<template>
  <select
    v-if="column.choices"
    ref="field"
    v-model="text"
    class="editor input"
    :aria-label="column.label"
    @click="untouched || emit('chosen')"
  >
    <option v-for="choice in column.choices" :key="choice">{{ choice }}</option>
  </select>
  <input
    v-else
    ref="field"
    v-model="text"
    class="editor input"
    autocomplete="off"
    spellcheck="false"
    :aria-label="column.label"
    :aria-invalid="refused"
  />
</template>

<style scoped>
.editor {
  position: absolute;
  inset: 0;
  height: 100%;
  border-radius: 0;
  text-align: inherit;
}
select.editor {
  padding: 0 4px;
}
</style>
