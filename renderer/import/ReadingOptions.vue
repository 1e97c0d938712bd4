<script setup lang="ts">
import { computed } from 'vue';
import type { ImportOptions } from '../../shared/import/options';
import type { ImportPreview } from '../../shared/import/preview';
import UiSelect from '../ui/UiSelect.vue';

const props = defineProps<{ preview: ImportPreview }>();
const options = defineModel<ImportOptions>({ required: true });

const detected = <Value extends string>(labels: Record<Value, string>): { value: Value | null; label: string }[] => [
  { value: null, label: 'Detect' },
  ...(Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] })),
];

const DIRECTIONS = [
  { value: false, label: 'Two-way' },
  { value: true, label: 'One-way' },
];
const DELIMITERS = detected<string>({ ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar', ' ': 'Space' });
const DECIMALS = detected({ point: 'Point', comma: 'Comma' });
const ENCODINGS = detected<string>({
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1257': 'Baltic',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  macintosh: 'Mac Roman',
  cp850: 'DOS Western',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
});

const layers = computed(() => props.preview.layers?.names.map((value) => ({ value, label: value })));
const hasFormat = (test: (format: string) => boolean): boolean =>
  props.preview.files.some(({ format }) => test(format));

function choose<Key extends keyof ImportOptions>(key: Key, value: ImportOptions[Key] | null): void {
  options.value = { ...options.value, [key]: value ?? undefined };
}
</script>

<template>
  <section class="options" aria-label="How to read the files">
    <h3 class="eyebrow">How to read the files</h3>
    <UiSelect
      label="Links, unless they say"
      :options="DIRECTIONS"
      :model-value="options.directed ?? preview.directed"
      @update:model-value="choose('directed', $event)"
    />
    <UiSelect
      v-if="layers && preview.layers"
      label="Layer"
      :options="layers"
      :model-value="options.layer ?? preview.layers.chosen"
      @update:model-value="choose('layer', $event)"
    />
    <UiSelect
      label="Decimals"
      :options="DECIMALS"
      :model-value="options.decimal ?? null"
      @update:model-value="choose('decimal', $event)"
    />
    <UiSelect
      v-if="hasFormat((format) => format === 'CSV')"
      label="Delimiter"
      :options="DELIMITERS"
      :model-value="options.delimiter ?? null"
      @update:model-value="choose('delimiter', $event)"
    />
    <UiSelect
      v-if="hasFormat((format) => format !== 'Excel workbook')"
      label="Text that is not Unicode"
      :options="ENCODINGS"
      :model-value="options.encoding ?? null"
      @update:model-value="choose('encoding', $event)"
    />
  </section>
</template>

<style scoped>
.options {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 8px;
  padding-top: 12px;
  border-top: 1px solid var(--border);
}
h3 {
  grid-column: 1 / -1;
}
</style>
