<script setup lang="ts">
import { computed } from 'vue';
import { BY_HAND } from '../../shared/algorithms/algorithm';
import { counted } from '../../shared/format';
import type { Scenario } from '../../shared/project';
import { fittingCost } from '../project/run-figures';
import { useAppStore } from '../stores/app';
import { useComparisonStore } from '../stores/comparison';
import { useProjectStore } from '../stores/project';
import { describeCostChange, UNPROVEN_CHANGE } from './cost-change';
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

/** Each scenario is measured against the first of its network. */
const lines = computed(() => {
  const costed = comparison.leaders.map((leader) => ({
    ...leader,
    leastCost: leader.run ? fittingCost(leader.run) : Infinity,
  }));
  return costed.map((line) => {
    const first = costed.find(({ scenario }) => scenario.networkId === line.scenario.networkId) ?? line;
    const comparable = first !== line && first.leastCost < Infinity && line.leastCost < Infinity;
    const change = comparable ? describeCostChange(first.leastCost, line.leastCost) : '';
    return { ...line, first: first.scenario, change, proven: line.proven && first.proven };
  });
});

function showSideBySide(left: Scenario, right: Scenario): void {
  comparison.sides = [left.id, right.id];
  comparison.page = 'side-by-side';
}
</script>

<template>
  <TableCard title="Scenarios by algorithm" about="The cost of each run. The cheapest that fits is marked.">
    <thead>
      <tr>
        <th>Scenario</th>
        <th v-for="id in algorithms" :key="id" class="algorithm">{{ app.algorithmLabel(id) }}</th>
        <th class="number against truncate">
          Against {{ project.networks.length > 1 ? 'the first' : project.scenarios[0].name }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ scenario, first, leastCost, change, proven } in lines" :key="scenario.id">
        <th scope="row" class="scenario">
          {{ scenarioLabel(scenario) }}
          <span class="second-line small muted">{{
            counted(scenario.rules.filter(({ enabled }) => enabled).length, 'rule')
          }}</span>
        </th>
        <td v-for="algorithm in algorithms" :key="algorithm" class="cell">
          <MatrixCell :scenario :algorithm :least-cost />
        </td>
        <td class="number">
          <button
            v-if="change"
            class="link-button"
            title="See the two side by side"
            @click="showSideBySide(first, scenario)"
          >
            {{ change }}
          </button>
          <span v-if="change && !proven" class="second-line small muted" :title="UNPROVEN_CHANGE">Not proven</span>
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
.against {
  max-width: 150px;
}
tr td.cell {
  padding: 4px 2px;
}
</style>
