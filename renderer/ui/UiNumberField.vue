<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { readNumber } from './read-number';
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
}>();
/** Null while the field is empty or its text is refused. */
const value = defineModel<number | null>({ required: true });

const text = ref(String(value.value ?? ''));
const reading = computed(() => readNumber(text.value, props));
const typed = computed(() => ('value' in reading.value ? reading.value.value : null));
const error = computed(() => ('error' in reading.value && text.value.trim() ? reading.value.error : null));

watch(typed, (number) => (value.value = number));
watch(value, (number) => {
  if (number !== typed.value) text.value = String(number ?? '');
});
</script>

<template>
  <UiField v-slot="{ control }" :label :hide-label :help :error>
    <div class="row">
      <input
        v-model="text"
        v-bind="control"
        class="input"
        inputmode="decimal"
        autocomplete="off"
        :placeholder
        :disabled
      />
      <span v-if="unit" class="muted">{{ unit }}</span>
    </div>
  </UiField>
</template>
