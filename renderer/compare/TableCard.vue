<script setup lang="ts">
/** The default slot is the inside of the table; `instead` stands in its place while there is nothing to list. */
defineProps<{ title: string; about: string }>();
</script>

<template>
  <section class="card" :aria-label="title">
    <div class="card-head">
      <h2>{{ title }}</h2>
      <span class="small muted truncate" :title="about">{{ about }}</span>
    </div>
    <slot name="instead">
      <div class="scroller">
        <table class="table">
          <slot />
        </table>
      </div>
    </slot>
  </section>
</template>

<style scoped>
.card {
  overflow: hidden;
}
.scroller {
  overflow-x: auto;
}
.table :deep(tr > :first-child) {
  padding-left: 12px;
}
.table :deep(tbody tr:last-child > *) {
  border-bottom: 0;
}
</style>
