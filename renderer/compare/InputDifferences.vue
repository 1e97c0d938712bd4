<script setup lang="ts">
import { computed, ref } from 'vue';
import { counted, formatNumber } from '../../shared/format';
import type { Scenario } from '../../shared/project';
import { describeRule } from '../../shared/scenario/describe';
import { describeDiff, diffFieldLabel, diffRules } from '../../shared/scenario/diff';
import type { ResolvedInputs } from '../stores/library';
import UiBadge from '../ui/UiBadge.vue';
import { diffAcrossNetworks, shareNoNode } from '../../shared/comparison/across-networks';
import { inReadingOrder } from '../ui/reading-order';

const MOST_RULES = 20;
const PAGE = 100;

const props = defineProps<{ scenarios: [Scenario, Scenario]; inputs: [ResolvedInputs, ResolvedInputs] }>();
const shown = ref(0);

const before = computed(() => props.inputs[0].network);
const after = computed(() => props.inputs[1].network);
const diff = computed(() => diffAcrossNetworks(before.value, after.value));

const rules = computed(() => {
  const { removed, added } = diffRules(props.scenarios[0].rules, props.scenarios[1].rules);
  return [removed, added].flatMap((own, side) =>
    own.slice(0, MOST_RULES).map((rule) => ({ side, sentence: describeRule(rule, props.inputs[side].base) })),
  );
});

const formatValue = (value: number | string): string => (typeof value === 'number' ? formatNumber(value) : value);
</script>

<template>
  <p v-for="({ side, sentence }, index) in rules" :key="index" class="row">
    <UiBadge :tone="side === 0 ? undefined : 'info'">{{ side === 0 ? 'Left' : 'Right' }} only</UiBadge>
    <strong>{{ inReadingOrder(sentence) }}</strong>
  </p>
  <p v-if="diff.differences.length === 0" class="muted">
    Nothing: both come to the same demands, costs and capacities.
  </p>
  <p v-else-if="shareNoNode(before, after)" class="muted">These networks have no node in common.</p>
  <ul v-else class="plain-list muted">
    <li v-for="line in describeDiff(diff, after.units)" :key="line">{{ inReadingOrder(line) }}</li>
  </ul>
  <table v-if="shown > 0" class="table small">
    <thead>
      <tr>
        <th>Where</th>
        <th>What</th>
        <th class="number">Left</th>
        <th class="number">Right</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(difference, index) in diff.differences.slice(0, shown)" :key="index">
        <th scope="row">{{ inReadingOrder(difference.name) }}</th>
        <td>{{ diffFieldLabel(difference.field) }}</td>
        <td class="number">{{ formatValue(difference.before) }}</td>
        <td class="number">{{ formatValue(difference.after) }}</td>
      </tr>
    </tbody>
  </table>
  <button v-if="diff.differences.length > shown" class="link-button" @click="shown += PAGE">
    List {{ counted(diff.differences.length - shown, shown > 0 ? 'more difference' : 'difference') }}
  </button>
</template>

<style scoped>
.table thead th {
  position: static;
}
.table th,
.table td {
  padding-block: 3px;
}
</style>
