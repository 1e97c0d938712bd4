<script setup lang="ts">
import { computed, ref } from 'vue';
import { unwrap } from '../../shared/errors';
import { counted } from '../../shared/format';
import { CSV_TABLES, csvTableLabels, MOST_REPORT_RUNS, reportFormats } from '../../shared/reports/formats';
import type { CsvTable, ReportFormat } from '../../shared/reports/formats';
import { attempt, bridge } from '../api';
import { useProjectStore } from '../stores/project';
import { toast } from '../ui/toasts';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiProgress from '../ui/UiProgress.vue';
import UiSelect from '../ui/UiSelect.vue';
import { useTask } from '../ui/use-task';
import FormatChoice from './FormatChoice.vue';
import RunChoice from './RunChoice.vue';

const props = defineProps<{ runIds: number[] }>();
const emit = defineEmits<{ close: [] }>();

const project = useProjectStore();
const { running, progress, failure, start, stop } = useTask();
const chosen = ref([...props.runIds]);
const format = ref<ReportFormat>('pdf');
const allAnalyses = ref(true);
const sweep = ref(false);
const siteCounts = ref(true);
const table = ref<CsvTable>(CSV_TABLES[0]);
const tables = CSV_TABLES.map((value) => ({ value, label: csvTableLabels[value] }));
/** What the file just saved could not hold. The dialog stays open so that it is read. */
const warnings = ref<string[]>([]);

const runs = computed(() => chosen.value.flatMap((id) => project.runs.find((run) => run.id === id) ?? []));
const scenario = computed(() =>
  project.scenario((runs.value.find((run) => !run.outOfDate) ?? runs.value[0])?.scenarioId),
);
const isFullReport = computed(() => reportFormats[format.value].hasAnalyses);
/** More sites can lower the total only where something other than sites has a price. */
const tradesOff = computed(() =>
  runs.value.some(({ figures }) => 'costs' in figures && figures.costs && figures.cost !== figures.costs.sites),
);
const otherTable = computed(() => (format.value === 'csv' && table.value !== CSV_TABLES[0] ? table.value : undefined));
const canExport = computed(() => runs.value.length > 0 && runs.value.length <= MOST_REPORT_RUNS);

const scope = computed(() => {
  if (!canExport.value) return `Tick at least one run, and at most ${MOST_REPORT_RUNS}.`;
  if (runs.value.length === 1) return 'Tick more runs to compare them.';
  const best = `the best run in “${scenario.value?.name}”`;
  return isFullReport.value
    ? `Compares ${counted(runs.value.length, 'run')}, led by ${best}.`
    : `This format shows only ${best}.`;
});

function suggestedName(): string {
  const subject = runs.value.length > 1 && isFullReport.value ? 'comparison' : scenario.value?.name;
  const stem = `${project.state?.name} - ${subject} ${otherTable.value ?? ''}`.replace(/[\p{Cc}\\/:*?"<>|]+/gu, ' ');
  return `${Array.from(stem.trim()).slice(0, 80).join('')}.${format.value}`;
}

async function exportReport(): Promise<void> {
  const target = unwrap(await bridge.pickTarget(suggestedName()));
  if (!target) return;
  warnings.value = [];
  const saved = await start('report:export', {
    runIds: runs.value.map((run) => run.id),
    format: format.value,
    allAnalyses: allAnalyses.value,
    sweep: sweep.value,
    siteCounts: tradesOff.value && siteCounts.value,
    table: otherTable.value,
    target: target.token,
  });
  if (!saved) return;
  unwrap(await bridge.deliver(target));
  toast(`Saved ${target.name}`, { tone: 'good' });
  warnings.value = saved.warnings;
  if (saved.warnings.length === 0) emit('close');
}
</script>

<template>
  <UiDialog
    title="Export a report"
    description="Every format has the same figures."
    size="large"
    @close="emit('close')"
  >
    <div class="stack">
      <UiNotice v-if="failure" tone="bad" title="Nothing was saved" role="alert">{{ failure.message }}</UiNotice>
      <UiNotice v-if="warnings.length > 0" tone="warn" title="Saved, with a warning" role="status">
        <p v-for="warning in warnings" :key="warning">{{ warning }}</p>
      </UiNotice>
      <fieldset class="choices" :disabled="running">
        <div class="column">
          <h3 class="eyebrow">Format</h3>
          <FormatChoice v-model="format" />
        </div>
        <div class="column">
          <h3 class="eyebrow">Runs</h3>
          <RunChoice v-model="chosen" />
          <p class="small muted">{{ scope }}</p>
          <h3 v-if="format !== 'csv'" class="eyebrow analyses">Analyses</h3>
          <UiSelect v-if="format === 'csv'" v-model="table" class="analyses" label="Table" :options="tables" />
          <template v-else-if="isFullReport">
            <UiCheckbox v-model="allAnalyses" label="Why each site, distances, backup sites and the rest" />
            <UiCheckbox v-if="tradesOff" v-model="siteCounts" label="Total cost by number of sites (solves again)" />
            <UiCheckbox v-model="sweep" label="What if the forecast is wrong (solves again; slower)" />
            <p class="small muted">Single failures and room for growth are always included.</p>
          </template>
          <p v-else class="small muted">Choose PDF, a web page or a workbook to include analyses.</p>
        </div>
      </fieldset>
    </div>
    <template #footer>
      <UiProgress v-if="running" class="grow" :progress stoppable @stop="stop" />
      <template v-else>
        <UiButton @click="emit('close')">{{ warnings.length > 0 ? 'Done' : 'Cancel' }}</UiButton>
        <UiButton variant="primary" :disabled="!canExport" @click="attempt(exportReport)">Export</UiButton>
      </template>
    </template>
  </UiDialog>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: 300px minmax(0, 1fr);
  gap: 24px;
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}
.column {
  display: flex;
  flex-direction: column;
  gap: 6px;
  overflow-wrap: anywhere;
}
.analyses {
  margin-top: 12px;
}
</style>
