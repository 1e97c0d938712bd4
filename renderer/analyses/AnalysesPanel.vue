<script setup lang="ts">
import { computed } from 'vue';
import { QUESTION_GROUPS, QUESTION_LABELS } from '../../shared/analyses/questions';
import type { Network } from '../../shared/model/network';
import type { Run } from '../../shared/project';
import { useProjectStore } from '../stores/project';
import { useWorkspaceStore } from '../stores/workspace';
import UiSegments from '../ui/UiSegments.vue';
import UiTabs from '../ui/UiTabs.vue';
import QuestionPage from './QuestionPage.vue';
import { useAnalysesStore } from './store';

const props = defineProps<{ run: Run; network: Network }>();

/** A group's tab stands for its first analysis. */
const tabs = QUESTION_GROUPS.map(({ label, questions }) => ({ value: questions[0], label }));

const store = useAnalysesStore();
const project = useProjectStore();
const workspace = useWorkspaceStore();

const group = computed(() => QUESTION_GROUPS.find(({ questions }) => questions.includes(store.question))!);
const choices = computed(() => group.value.questions.map((value) => ({ value, label: QUESTION_LABELS[value] })));

const tab = computed({ get: () => group.value.questions[0], set: (first) => (store.question = first) });

/** The placement on the map is the one analysed: the run's own, its repair or an alternative. */
const placementKey = computed(() =>
  JSON.stringify([project.identity, props.run.id, props.run.createdAt, workspace.variant]),
);
</script>

<template>
  <UiTabs v-model="tab" class="analyses" label="Questions" :tabs>
    <div class="group">
      <UiSegments v-model="store.question" class="choices" label="Analyses" :options="choices" />
      <QuestionPage
        v-if="workspace.placement"
        :key="`${placementKey} ${store.question}`"
        :question="store.question"
        :run
        :network
        :sources="workspace.placement.sources"
        :placement-key
      />
    </div>
  </UiTabs>
</template>

<style scoped>
.analyses {
  height: 100%;
  background: var(--surface);
}
.group {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}
.choices {
  justify-self: start;
  margin: 10px 16px 6px;
}
</style>
