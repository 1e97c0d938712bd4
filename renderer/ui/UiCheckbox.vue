<script setup lang="ts">
defineProps<{ label: string; hideLabel?: boolean; disabled?: boolean }>();
const checked = defineModel<boolean>({ required: true });
</script>

<template>
  <label class="checkbox">
    <input v-model="checked" type="checkbox" :disabled />
    <span :class="{ 'visually-hidden': hideLabel, muted: disabled }">{{ label }}</span>
  </label>
</template>

<style scoped>
.checkbox {
  position: relative;
  display: inline-flex;
  align-items: center;
  gap: 8px;
  vertical-align: middle;
  cursor: pointer;
}
input {
  flex: none;
  width: 15px;
  height: 15px;
  margin: 0;
  outline-offset: 1px;
  accent-color: var(--accent);
}
</style>
