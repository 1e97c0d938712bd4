<script setup lang="ts">
import { Footprints, Play } from '@lucide/vue';
import { computed, markRaw, onMounted, ref, shallowRef } from 'vue';
import { toFailure } from '../../shared/errors';
import { MOST_NODES_EXPLAINED, readExplanation, type Explanation } from '../../shared/explain/explanation';
import { formatNumber } from '../../shared/format';
import type { RunSummary } from '../../shared/project';
import { isInfeasible } from '../../shared/result';
import { call } from '../api';
import { useLibraryStore } from '../stores/library';
import { useProjectStore } from '../stores/project';
import UiButton from '../ui/UiButton.vue';
import UiEmptyState from '../ui/UiEmptyState.vue';
import UiProgress from '../ui/UiProgress.vue';
import DecompositionAtWork from './DecompositionAtWork.vue';
import EmbeddingAtWork from './EmbeddingAtWork.vue';
import type { ExplainedRun } from './explained-run';
import GreedyAtWork from './GreedyAtWork.vue';

/** Made afresh for each run. */
const props = defineProps<{ summary: RunSummary; busy: boolean }>();
defineEmits<{ runAgain: [] }>();
const library = useLibraryStore();
const project = useProjectStore();

/** Undefined while it is fetched, and null if the run has none. */
const explanation = shallowRef<Explanation | null>();
const failure = ref<string | null>(null);

/** A run that is up to date is shown with today's names and positions. */
const run = computed((): ExplainedRun | null => {
  const { id: runId, scenarioId, algorithm, outOfDate } = props.summary;
  const stored = library.run(props.summary);
  const scenario = project.scenario(scenarioId);
  if (!stored || !scenario || isInfeasible(stored.outcome)) return null;
  const resolved = outOfDate ? library.resolve(stored.inputs) : library.resolveScenario(scenario);
  const model = outOfDate ? { runId } : { scenarioId };
  const objective = library.objectiveOfRun(props.summary);
  return resolved && { algorithm, objective, result: stored.outcome, network: resolved.network, model };
});
const nodeCount = computed(() => run.value?.network.nodes.length ?? 0);

onMounted(async () => {
  try {
    const text = await call('run:explanation', { runId: props.summary.id });
    explanation.value = text === null ? null : markRaw(readExplanation(text));
  } catch (error) {
    explanation.value = null;
    failure.value = toFailure(error).message;
  }
});
</script>

<template>
  <div v-if="!run || explanation === undefined" class="waiting">
    <UiProgress :progress="{ message: 'Reading the run…' }" />
  </div>
  <UiEmptyState v-else-if="nodeCount === 0" :icon="Footprints" title="There was nothing to decide">
    This network has no nodes.
  </UiEmptyState>
  <UiEmptyState
    v-else-if="!explanation && nodeCount > MOST_NODES_EXPLAINED"
    :icon="Footprints"
    title="Too large to show"
  >
    A run keeps its working on networks of up to {{ formatNumber(MOST_NODES_EXPLAINED) }} nodes. On the command line,
    “solve --explain --json” gives it at any size.
  </UiEmptyState>
  <UiEmptyState v-else-if="!explanation" :icon="Footprints" title="This run did not keep its working">
    {{ failure ?? 'Run it again with the same settings to see how it decides.' }}
    <template #actions>
      <UiButton variant="primary" :icon="Play" :busy :disabled="busy" @click="$emit('runAgain')">Run it again</UiButton>
    </template>
  </UiEmptyState>
  <GreedyAtWork v-else-if="'order' in explanation" :run :explanation />
  <EmbeddingAtWork v-else-if="'clusters' in explanation" :run :explanation />
  <DecompositionAtWork v-else :run :explanation />
</template>

<style scoped>
.waiting {
  display: grid;
  place-items: center;
}
</style>
