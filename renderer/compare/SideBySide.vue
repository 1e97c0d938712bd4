<script setup lang="ts">
import { computed } from 'vue';
import { describePlacement } from '../project/run-figures';
import NetworkMap from '../map/NetworkMap.vue';
import { useComparisonStore } from '../stores/comparison';
import { useLibraryStore } from '../stores/library';
import { useProjectStore } from '../stores/project';
import { useSolvingStore } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiSelect from '../ui/UiSelect.vue';
import InputDifferences from './InputDifferences.vue';
import PlacementDifferences from './PlacementDifferences.vue';
import { scenarioLabel } from '../stores/scenario-label';
import { useLeadingPlacements } from './use-leading-placements';

const comparison = useComparisonStore();
const library = useLibraryStore();
const project = useProjectStore();
const solving = useSolvingStore();
const workspace = useWorkspaceStore();
const leading = useLeadingPlacements();

const options = computed(() =>
  project.scenarios.map((scenario) => ({ value: scenario.id, label: scenarioLabel(scenario) })),
);

/** Until the planner chooses: the reference against the scenario selected, or else against the next. */
const sides = computed(() => {
  const first = leading.value.find(({ scenario }) => scenario.id === comparison.reference?.id)!;
  const second = leading.value.find((other) => other !== first)!;
  const selected = leading.value.find(({ scenario }) => scenario.id === workspace.scenario?.id);
  const usual = [first, selected && selected !== first ? selected : second];
  return comparison.sides.map((id, position) => {
    const side = leading.value.find(({ scenario }) => scenario.id === id) ?? usual[position];
    return { ...side, resolved: library.resolveScenario(side.scenario) };
  });
});
</script>

<template>
  <div class="side-by-side">
    <section
      v-for="({ scenario, run, placement, repaired, resolved, objective }, position) in sides"
      :key="position"
      class="card"
      :aria-label="position === 0 ? 'Left scenario' : 'Right scenario'"
    >
      <div class="card-head picker">
        <UiSelect
          class="grow"
          :model-value="scenario.id"
          :label="position === 0 ? 'Compare' : 'With'"
          hide-label
          :options
          @update:model-value="comparison.sides[position] = $event"
        />
        <span v-if="placement" class="muted"
          >{{ describePlacement(placement.sources.length, placement.cost, objective)
          }}{{ repaired ? ' (repaired)' : '' }}</span
        >
        <span v-else-if="run" class="muted">No placement fits</span>
        <UiButton
          v-else
          small
          :busy="solving.activeIn(scenario.id).length > 0"
          :disabled="solving.activeIn(scenario.id).length > 0"
          @click="solving.solve(scenario.id)"
          >Solve it</UiButton
        >
      </div>
      <div class="card-map">
        <NetworkMap
          v-if="resolved"
          :key="scenario.id"
          :model="{ scenarioId: scenario.id }"
          :network="resolved.network"
          :sources="placement?.sources ?? null"
          readonly
        />
      </div>
    </section>
    <template v-if="sides[0].resolved && sides[1].resolved">
      <section class="card" aria-labelledby="inputs-heading">
        <div class="card-head"><h2 id="inputs-heading">What differs in the inputs</h2></div>
        <div class="text stack" tabindex="0" role="group" aria-label="Differences in the inputs">
          <InputDifferences
            :scenarios="[sides[0].scenario, sides[1].scenario]"
            :inputs="[sides[0].resolved, sides[1].resolved]"
          />
        </div>
      </section>
      <section class="card" aria-labelledby="changes-heading">
        <div class="card-head"><h2 id="changes-heading">What changes in the answer</h2></div>
        <div class="text stack" tabindex="0" role="group" aria-label="Changes in the answer">
          <PlacementDifferences
            v-if="sides[0].placement && sides[1].placement"
            :scenarios="[sides[0].scenario, sides[1].scenario]"
            :proven="sides[0].proven && sides[1].proven"
            :placements="[sides[0].placement, sides[1].placement]"
            :objectives="[sides[0].objective, sides[1].objective]"
            :networks="[sides[0].resolved.network, sides[1].resolved.network]"
          />
          <p v-else class="muted">
            Both scenarios need a placement that fits. Solve them to see how the cost and the sites change.
          </p>
        </div>
      </section>
    </template>
  </div>
</template>

<style scoped>
.side-by-side {
  display: grid;
  grid-template: minmax(0, 1fr) clamp(200px, 30vh, 270px) / minmax(0, 1fr) minmax(0, 1fr);
  gap: 10px;
}
.card {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}
.picker {
  gap: 12px;
  height: 42px;
  padding: 0 12px 0 6px;
}
.picker :deep(select) {
  font-weight: 600;
}
.text {
  gap: 6px;
  padding: 10px 12px;
  overflow-y: auto;
}
</style>
