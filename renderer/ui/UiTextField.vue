<script setup lang="ts">
import UiField from './UiField.vue';

defineProps<{
  label: string;
  hideLabel?: boolean;
  help?: string;
  error?: string | null;
  placeholder?: string;
  disabled?: boolean;
  maxlength?: number;
  /** More than one makes it a text area. */
  rows?: number;
}>();
const text = defineModel<string>({ required: true });
</script>

<template>
  <UiField v-slot="{ control }" :label :hide-label :help :error>
    <textarea
      v-if="rows && rows > 1"
      v-model="text"
      v-bind="control"
      class="input"
      :rows
      :placeholder
      :disabled
      :maxlength
    />
    <input v-else v-model="text" v-bind="control" class="input" autocomplete="off" :placeholder :disabled :maxlength />
  </UiField>
</template>
