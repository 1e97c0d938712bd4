<script setup lang="ts">
import { computed } from 'vue';
import { QUESTIONS } from '../../shared/analyses/questions';
import type { Question } from '../../shared/analyses/types';
import type { Network } from '../../shared/model/network';
import type { Run } from '../../shared/project';
import { useProjectStore } from '../stores/project';
import { useWorkspaceStore } from '../stores/workspace';
import UiTabs from '../ui/UiTabs.vue';
import QuestionPage from './QuestionPage.vue';
import { useAnalysesStore } from './store';

const props = defineProps<{ run: Run; network: Network }>();

const TAB_LABELS: Record<Question, string> = {
  reasons: 'Why',
  headroom: 'Growth',
  failures: 'Failures',
  safety: 'Safety',
  budget: 'Budget',
  upgrades: 'Upgrades',
  sweep: 'Forecast',
  futures: 'Futures',
};
const tabs = QUESTIONS.map((value) => ({ value, label: TAB_LABELS[value] }));

const store = useAnalysesStore();
const project = useProjectStore();
const workspace = useWorkspaceStore();

/** The placement on the map is the one analysed: the run's own, its repair or an alternative. */
const placementKey = computed(() =>
  JSON.stringify([project.identity, props.run.id, props.run.createdAt, workspace.variant]),
);
</script>

<template>
  <UiTabs v-model="store.question" class="analyses" label="Analyses" :tabs>
    <QuestionPage
      v-if="workspace.placement"
      :key="`${placementKey} ${store.question}`"
      :question="store.question"
      :run
      :network
      :sources="workspace.placement.sources"
      :placement-key
    />
  </UiTabs>
</template>

<style scoped>
.analyses {
  height: 100%;
  background: var(--surface);
}
</style>
