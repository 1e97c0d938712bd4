<script setup lang="ts">
import { ListFilter, SquareDashedMousePointer } from '@lucide/vue';
import UiButton from '../ui/UiButton.vue';

defineProps<{ label: string; example: string }>();
const text = defineModel<string>({ required: true });
const selectedOnly = defineModel<boolean>('selectedOnly', { required: true });
</script>

<template>
  <div class="filter">
    <ListFilter :size="14" class="sign muted" />
    <input
      v-model="text"
      class="input small"
      type="search"
      autocomplete="off"
      spellcheck="false"
      :aria-label="`Filter ${label.toLowerCase()}`"
      :title="`Words to find, or conditions such as “${example}”. Join several with “and” or “or”.`"
      :placeholder="`A name, or ${example}`"
    />
  </div>
  <UiButton
    variant="ghost"
    small
    :icon="SquareDashedMousePointer"
    label="Only what is selected"
    :pressed="selectedOnly"
    @click="selectedOnly = !selectedOnly"
  />
</template>

<style scoped>
.filter {
  --control-height: 26px;
  position: relative;
  width: 196px;
}
.sign {
  position: absolute;
  top: 6px;
  left: 7px;
  pointer-events: none;
}
.input {
  padding: 0 4px 0 26px;
  text-overflow: ellipsis;
}
</style>
