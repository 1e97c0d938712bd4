<script setup lang="ts">
import { computed } from 'vue';
import { BY_HAND } from '../../shared/algorithms/algorithm';
import { counted } from '../../shared/format';
import { fittingCost } from '../project/run-figures';
import { useAppStore } from '../stores/app';
import { useComparisonStore } from '../stores/comparison';
import { useProjectStore } from '../stores/project';
import MatrixCell from './MatrixCell.vue';
import { scenarioLabel } from '../stores/scenario-label';
import TableCard from './TableCard.vue';

const app = useAppStore();
const comparison = useComparisonStore();
const project = useProjectStore();

const algorithms = computed(() => {
  const ids = app.algorithms.map(({ id }) => id);
  return project.runs.some(({ algorithm }) => algorithm === BY_HAND) ? [...ids, BY_HAND] : ids;
});

const lines = computed(() =>
  comparison.leaders.map(({ scenario, run }) => ({ scenario, leastCost: run ? fittingCost(run) : Infinity })),
);
</script>

<template>
  <TableCard title="Scenarios by algorithm" about="The cost of each run. The cheapest that fits is marked.">
    <thead>
      <tr>
        <th>Scenario</th>
        <th v-for="id in algorithms" :key="id" class="algorithm">
          {{ id === BY_HAND ? 'Kept or by hand' : app.algorithmLabel(id) }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ scenario, leastCost } in lines" :key="scenario.id">
        <th scope="row" class="scenario">
          {{ scenarioLabel(scenario) }}
          <span class="second-line small muted">{{
            counted(scenario.rules.filter(({ enabled }) => enabled).length, 'rule')
          }}</span>
        </th>
        <td v-for="algorithm in algorithms" :key="algorithm" class="cell">
          <MatrixCell :scenario :algorithm :least-cost />
        </td>
      </tr>
    </tbody>
  </TableCard>
</template>

<style scoped>
.scenario {
  width: 22%;
  min-width: 140px;
  overflow-wrap: anywhere;
}
.second-line {
  display: block;
  font-weight: 400;
}
thead tr th.algorithm {
  white-space: normal;
}
tr td.cell {
  padding: 4px 2px;
}
</style>
