<script setup lang="ts">
defineEmits<{ submit: [] }>();
</script>

<template>
  <form @submit.prevent="$emit('submit')">
    <slot />
    <div class="action"><slot name="action" /></div>
  </form>
</template>

<style scoped>
form {
  display: flex;
  align-items: flex-start;
  gap: 8px;
}
form > :slotted(*) {
  flex: 1;
  min-width: 0;
}
/* Level with the inputs, below their labels, whether or not one shows an error. */
.action {
  padding-top: 21px;
}
</style>
