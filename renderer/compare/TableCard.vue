<script setup lang="ts">
/** The default slot is the inside of the table; `instead` stands in its place while there is nothing to list. */
defineProps<{ title: string; about: string }>();
</script>

<template>
  <section class="card" :aria-label="title">
    <div class="card-head">
      <h2 class="truncate">{{ title }}</h2>
      <span class="small muted truncate grow" :title="about">{{ about }}</span>
      <slot name="actions" />
    </div>
    <slot name="instead">
      <div class="scroller">
        <table class="table">
          <slot />
        </table>
      </div>
    </slot>
    <p v-if="$slots.note" class="note small muted"><slot name="note" /></p>
  </section>
</template>

<style scoped>
.card {
  overflow: hidden;
}
.note {
  padding: 8px 12px;
  border-top: 1px solid var(--border);
}
.scroller {
  position: relative;
  overflow-x: auto;
}
.table :deep(tr > :first-child) {
  padding-left: 12px;
}
.table :deep(tbody tr:last-child > *) {
  border-bottom: 0;
}
</style>
