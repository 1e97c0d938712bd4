<script setup lang="ts">
import { Hourglass } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { describeAnalyses } from '../../shared/analyses/describe';
import { DEFAULT_SEARCH_SECONDS, MOST_SEARCH_SECONDS, QUESTION_TITLES } from '../../shared/analyses/questions';
import type { Subject } from '../../shared/analyses/section';
import type { Question } from '../../shared/analyses/types';
import type { AnalysisSettings } from '../../shared/calls/analysis-calls';
import type { Network } from '../../shared/model/network';
import { objectiveOf } from '../../shared/objective';
import type { Run } from '../../shared/project';
import { useAppStore } from '../stores/app';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import { toast } from '../ui/toasts';
import UiButton from '../ui/UiButton.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiProgress from '../ui/UiProgress.vue';
import { useTask } from '../ui/use-task';
import AnswerChart from './AnswerChart.vue';
import AnswerTable from './AnswerTable.vue';
import BudgetForm from './BudgetForm.vue';
import FuturesForm from './FuturesForm.vue';
import { useAnalysesStore } from './store';
import SiteRangeForm from './SiteRangeForm.vue';
import SubjectBar from './SubjectBar.vue';
import SweepForm from './SweepForm.vue';
import { inReadingOrder } from '../ui/reading-order';

const props = defineProps<{
  question: Question;
  run: Run;
  network: Network;
  sources: string[];
  placementKey: string;
}>();

const LONGER = 5;

const app = useAppStore();
const edits = useEditsStore();
const workspace = useWorkspaceStore();
const answers = useAnalysesStore().answersFor(props.placementKey);
const { running, progress, failure, start, stop } = useTask();
const answered = computed(() => answers.get(props.question));
const section = computed(() => {
  const objective = objectiveOf(props.network, props.run.inputs.rules);
  return answered.value && describeAnalyses(answered.value.analyses, props.network, { objective }).at(0);
});
/** A series solved by an algorithm that ends by itself would come out the same, however long it was given. */
const improvable = computed(() => {
  const series = answered.value?.analyses.sweep ?? answered.value?.analyses.siteCounts;
  const settled = series?.complete && !app.algorithms.find(({ id }) => id === series.algorithm)?.anytime;
  return section.value?.improvable && !settled;
});
/** `table` and `row` are absent for a point of a chart. */
const picked = shallowRef<{ subject: Subject; table?: string; row?: number } | null>(null);

async function ask(settings: AnalysisSettings): Promise<void> {
  const { question, run, sources } = props;
  picked.value = null;
  const analyses = await start('analysis:ask', { runId: run.id, sources, question, settings });
  if (analyses) answers.set(question, { settings, analyses });
}

function askForLonger(): void {
  const { seconds = DEFAULT_SEARCH_SECONDS, ...settings } = answered.value?.settings ?? {};
  void ask({ ...settings, seconds: Math.min(seconds * LONGER, MOST_SEARCH_SECONDS) });
}

async function makeScenario({ scenario }: Subject): Promise<void> {
  const created =
    scenario && (await edits.createScenario(scenario.name, [...props.run.inputs.rules, ...scenario.rules]));
  if (!created) return;
  workspace.view = 'plan';
  toast(`Made the scenario “${created.name}”. Solve it to see what it takes.`, { tone: 'good' });
}

/** Scenarios can change under a plan for several, unlike the inputs of a run, so that answer is never reused. */
const lastSettings = answered.value?.settings;
if (props.question === 'futures') answers.delete('futures');
else if (!answered.value) void ask({});
</script>

<template>
  <div class="page">
    <section class="answer stack" :aria-label="QUESTION_TITLES[question]" :aria-busy="running">
      <h2>{{ QUESTION_TITLES[question] }}</h2>
      <BudgetForm
        v-if="question === 'budget'"
        :settings="lastSettings"
        :unit="workspace.objective.kind === 'money' ? network.units?.money : undefined"
        @ask="ask"
      />
      <SweepForm v-else-if="question === 'sweep'" :settings="lastSettings" @ask="ask" />
      <SiteRangeForm v-else-if="question === 'siteCounts'" :answer="answered?.analyses.siteCounts" @ask="ask" />
      <FuturesForm v-else-if="question === 'futures'" :settings="lastSettings" :run @ask="ask" />

      <UiProgress v-if="running" :progress stoppable @stop="stop" />
      <UiNotice v-else-if="failure" tone="bad" role="alert">{{ failure.message }}</UiNotice>
      <template v-else-if="section">
        <p class="summary" role="status">{{ inReadingOrder(section.summary) }}</p>
        <div v-if="section.caveats.length > 0 || improvable" class="row">
          <p class="grow small muted">{{ section.caveats.join(' ') }}</p>
          <UiButton v-if="improvable" small :icon="Hourglass" @click="askForLonger">Search longer</UiButton>
        </div>
        <div v-if="section.charts.length > 0" class="charts">
          <AnswerChart v-for="chart in section.charts" :key="chart.title" :chart @pick="picked = { subject: $event }" />
        </div>
        <AnswerTable
          v-for="table in section.tables"
          :key="table.title"
          :table
          :picked="picked?.table === table.title ? picked.row : undefined"
          @scenario="makeScenario"
          @pick="(subject, row) => (picked = { subject, table: table.title, row })"
        />
      </template>
      <div v-else-if="question !== 'futures'" class="row">
        <span class="muted">Stopped before there was an answer.</span>
        <UiButton small @click="ask({})">Start again</UiButton>
      </div>
    </section>
    <SubjectBar v-if="picked" :subject="picked.subject" @scenario="makeScenario" @close="picked = null" />
    <p v-else-if="section?.tables.some((table) => table.subject) && !running" class="hint small muted">
      Select a row to see it on the map.
    </p>
  </div>
</template>

<style scoped>
.page {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.answer {
  flex: 1;
  min-height: 0;
  padding: 8px 16px 14px;
  overflow-y: auto;
}
.answer > * {
  flex: none;
}
h2 {
  font-size: 16px;
}
.summary {
  font-size: 14px;
  overflow-wrap: anywhere;
}
.charts {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
  gap: 16px;
}
.hint {
  padding: 6px 16px;
  border-top: 1px solid var(--border);
}
</style>
