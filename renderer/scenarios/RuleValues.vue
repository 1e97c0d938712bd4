<script setup lang="ts">
import { computed } from 'vue';
import { formatAsTyped, formatNumber } from '../../shared/format';
import type { ValueColumn } from '../../shared/model/edits';
import { amountFields } from '../../shared/model/fields';
import type { Network } from '../../shared/model/network';
import { cellsOf, targetOfField, type CellValue } from '../../shared/model/values';
import { siteStatusLabels, valueFieldLabel } from '../../shared/scenario/describe';
import { namesIn } from '../../shared/item-names';
import { inReadingOrder } from '../ui/reading-order';

const MOST_SHOWN = 200;

/** What a pasted block sets, cell by cell. */
const props = defineProps<{ columns: readonly ValueColumn[]; network: Network }>();
const cells = computed(() => cellsOf(props.columns));

function show({ field, value }: CellValue): string {
  if (value !== null) return typeof value === 'string' ? siteStatusLabels[value] : formatAsTyped(value);
  return field !== 'site' && amountFields[field].canBeUnlimited ? 'Unlimited' : 'Blank';
}
</script>

<template>
  <div class="values" tabindex="0" role="group" aria-label="The values that it sets">
    <table class="table">
      <tbody>
        <tr v-for="(cell, position) in cells.slice(0, MOST_SHOWN)" :key="position">
          <th scope="row">{{ inReadingOrder(namesIn(network)[targetOfField(cell.field)](cell.id)) }}</th>
          <td class="muted">{{ valueFieldLabel(cell.field) }}</td>
          <td class="number">{{ show(cell) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
  <p class="small muted">
    <template v-if="cells.length > MOST_SHOWN"
      >The first {{ MOST_SHOWN }} of {{ formatNumber(cells.length) }}.
    </template>
    Change these values in the table.
  </p>
</template>

<style scoped>
.values {
  max-height: 200px;
  overflow-y: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
</style>
