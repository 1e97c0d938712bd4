<script setup lang="ts">
import { computed } from 'vue';
import { describePlacement } from '../project/run-figures';
import CheckBadge from '../runs/CheckBadge.vue';
import { useProjectStore } from '../stores/project';
import UiEmptyState from '../ui/UiEmptyState.vue';
import { scenarioLabel } from '../stores/scenario-label';
import TableCard from './TableCard.vue';
import { useLeadingPlacements } from './use-leading-placements';

const project = useProjectStore();
const leading = useLeadingPlacements();
const solved = computed(() =>
  leading.value.flatMap(({ scenario, placement, objective }) => (placement ? { scenario, placement, objective } : [])),
);
</script>

<template>
  <TableCard title="Would one scenario’s sites do for another?" about="Click an answer to see it on the map.">
    <template v-if="solved.length === 0" #instead>
      <UiEmptyState title="Solve a scenario first"
        >Its sites are then checked against every other scenario.</UiEmptyState
      >
    </template>
    <thead>
      <tr>
        <th>The sites of</th>
        <th v-for="scenario in project.scenarios" :key="scenario.id" class="target">
          <span class="two-lines" :title="scenario.name">in {{ scenarioLabel(scenario) }}</span>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ scenario: origin, placement, objective } in solved" :key="origin.id">
        <th scope="row" class="origin">
          <span class="two-lines" :title="origin.name">{{ scenarioLabel(origin) }}</span>
          <span class="figures small muted">{{
            describePlacement(placement.sources.length, placement.cost, objective)
          }}</span>
        </th>
        <td v-for="scenario in project.scenarios" :key="scenario.id">
          <span v-if="scenario.id === origin.id" class="small muted">Its own</span>
          <CheckBadge v-else :scenario :sources="placement.sources" />
        </td>
      </tr>
    </tbody>
  </TableCard>
  <p class="small muted note">To check any other run, open it and choose “Check against other scenarios”.</p>
</template>

<style scoped>
.origin {
  width: 220px;
  min-width: 170px;
}
.figures {
  display: block;
  font-weight: 400;
}
thead tr th.target {
  white-space: normal;
}
.note {
  padding: 0 12px;
}
</style>
