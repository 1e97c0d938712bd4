<script setup lang="ts">
/** Names on the left, values on the right. A fact without a value is left out. */
defineProps<{ facts: readonly (readonly [name: string, value: string | undefined])[] }>();
</script>

<template>
  <dl class="facts">
    <template v-for="([name, value], index) in facts" :key="index">
      <div v-if="value !== undefined">
        <dt class="muted">{{ name }}</dt>
        <dd>{{ value }}</dd>
      </div>
    </template>
  </dl>
</template>

<style scoped>
.facts {
  display: grid;
  gap: 3px;
  overflow-wrap: anywhere;
}
div {
  display: flex;
  justify-content: space-between;
  gap: 12px;
}
dt {
  flex: none;
  max-width: 60%;
}
dd {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
