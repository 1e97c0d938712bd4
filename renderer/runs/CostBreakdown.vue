<script setup lang="ts">
import { computed } from 'vue';
import type { Units } from '../../shared/model/units';
import { formatMoney, formatShare } from '../../shared/quantities';
import type { CostParts } from '../../shared/result';
import { costShares } from '../project/plan-figures';

const props = defineProps<{ costs: CostParts; units?: Units }>();
const parts = computed(() => costShares(props.costs));
</script>

<template>
  <div v-if="parts.length > 0" class="breakdown">
    <div class="bar" aria-hidden="true">
      <span
        v-for="{ label, share, series } in parts"
        :key="label"
        :style="{ flexGrow: 100 * share, background: `var(--series-${series})` }"
      />
    </div>
    <table aria-label="Cost by part">
      <tbody>
        <tr v-for="{ label, cost, share, series } in parts" :key="label">
          <th scope="row"><span class="swatch" :style="{ background: `var(--series-${series})` }" />{{ label }}</th>
          <td>{{ formatMoney(cost, units) }}</td>
          <td class="share muted">{{ formatShare(share) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  gap: 2px;
  height: 8px;
  margin-bottom: 6px;
  overflow: hidden;
  border-radius: 4px;
}
.bar span {
  min-width: 2px;
}
table {
  width: 100%;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}
th {
  font-weight: 400;
  text-align: left;
}
td {
  text-align: right;
  white-space: nowrap;
}
.share {
  width: 56px;
  padding-left: 10px;
}
.swatch {
  display: inline-block;
  width: 9px;
  height: 9px;
  margin-right: 7px;
  border-radius: 2px;
}
</style>
