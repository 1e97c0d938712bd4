<script setup lang="ts">
import { Earth, FileCode, FileSpreadsheet, FileText, Image, Spline, Table } from '@lucide/vue';
import type { Component } from 'vue';
import { REPORT_FORMATS, reportFormats, type ReportFormat } from '../../shared/reports/formats';

const format = defineModel<ReportFormat>({ required: true });

const icons: Record<ReportFormat, Component> = {
  pdf: FileText,
  html: FileCode,
  xlsx: FileSpreadsheet,
  csv: Table,
  geojson: Earth,
  svg: Spline,
  png: Image,
};
</script>

<template>
  <div class="formats" role="radiogroup" aria-label="Format">
    <label v-for="option in REPORT_FORMATS" :key="option" class="format row" :class="{ chosen: option === format }">
      <input v-model="format" type="radio" name="report-format" :value="option" />
      <component :is="icons[option]" :size="18" class="sign" />
      <span class="grow">
        <strong>{{ reportFormats[option].label }}</strong>
        <span class="summary small muted">{{ reportFormats[option].summary }}</span>
      </span>
    </label>
  </div>
</template>

<style scoped>
.formats {
  display: grid;
  gap: 6px;
}
.format {
  position: relative;
  gap: 10px;
  padding: 6px 10px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.format:hover {
  background: var(--surface-hover);
}
.format.chosen {
  border-color: var(--accent);
  background: var(--accent-soft);
}
.format:has(:focus-visible) {
  outline: 2px solid var(--accent);
  outline-offset: 1px;
}
input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  opacity: 0;
  cursor: pointer;
}
.sign {
  color: var(--text-muted);
}
.chosen .sign {
  color: var(--accent);
}
.summary {
  display: block;
}
</style>
