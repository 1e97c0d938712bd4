<script setup lang="ts" generic="Value extends string | number | boolean | null">
import { ChevronDown } from '@lucide/vue';
import { computed } from 'vue';
import UiField from './UiField.vue';

const props = defineProps<{
  label: string;
  options: readonly { value: Value; label: string; disabled?: boolean; group?: string }[];
  hideLabel?: boolean;
  help?: string;
  error?: string | null;
  disabled?: boolean;
}>();
const value = defineModel<Value>({ required: true });
const inGroup = (name?: string): typeof props.options => props.options.filter(({ group }) => group === name);
const groups = computed(() => new Set(props.options.flatMap(({ group }) => group ?? [])));
</script>

<template>
  <UiField v-slot="{ control }" :label :hide-label :help :error>
    <div class="select">
      <select v-model="value" v-bind="control" class="input" :disabled>
        <option v-for="(option, index) in inGroup()" :key="index" :value="option.value" :disabled="option.disabled">
          {{ option.label }}
        </option>
        <optgroup v-for="group in groups" :key="group" :label="group">
          <option
            v-for="(option, index) in inGroup(group)"
            :key="index"
            :value="option.value"
            :disabled="option.disabled"
          >
            {{ option.label }}
          </option>
        </optgroup>
      </select>
      <ChevronDown :size="14" class="arrow muted" />
    </div>
  </UiField>
</template>

<style scoped>
.select {
  position: relative;
}
select {
  padding-right: 26px;
  text-overflow: ellipsis;
  appearance: none;
  cursor: pointer;
}
.arrow {
  position: absolute;
  top: calc(50% - 7px);
  right: 8px;
  pointer-events: none;
}
</style>
