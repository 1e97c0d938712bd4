<script setup lang="ts">
import { computed, ref, useTemplateRef, watch, watchPostEffect } from 'vue';
import { readFactor, readNumber } from './read-number';
import UiField from './UiField.vue';

const props = defineProps<{
  label: string;
  hideLabel?: boolean;
  help?: string;
  unit?: string;
  placeholder?: string;
  disabled?: boolean;
  min?: number;
  max?: number;
  whole?: boolean;
  /** Also takes "+20%", for 1.2. */
  factor?: boolean;
}>();
/** Null while the field is empty or its text is refused. */
const value = defineModel<number | null>({ required: true });

const text = ref(String(value.value ?? ''));
const reading = computed(() => (props.factor ? readFactor : readNumber)(text.value, props));
const typed = computed(() => ('value' in reading.value ? reading.value.value : null));
const error = computed(() => ('error' in reading.value && text.value.trim() ? reading.value.error : null));

const input = useTemplateRef('input');
// Keeps its form from being sent, or refused text in an optional field would pass for an empty one.
watchPostEffect(() => input.value?.setCustomValidity(props.disabled ? '' : (error.value ?? '')));

watch(typed, (number) => (value.value = number));
watch(value, (number) => {
  if (number !== typed.value) text.value = String(number ?? '');
});
</script>

<template>
  <UiField v-slot="{ control }" :label :hide-label :help :error>
    <div class="row">
      <input
        ref="input"
        v-model="text"
        v-bind="control"
        class="input"
        inputmode="decimal"
        autocomplete="off"
        :placeholder
        :disabled
      />
      <span v-if="unit" class="unit muted">{{ unit }}</span>
    </div>
  </UiField>
</template>

<style scoped>
.unit {
  white-space: nowrap;
}
</style>
