<script setup lang="ts">
import { Download, FileWarning } from '@lucide/vue';
import { computed, onScopeDispose, ref, shallowRef, watch } from 'vue';
import type { FileHandle } from '../../shared/bridge';
import { unwrap } from '../../shared/errors';
import { counted } from '../../shared/format';
import { isQuestion } from '../../shared/import/decision';
import { baseOf } from '../../shared/scenario/base';
import type { ImportOptions } from '../../shared/import/options';
import type { ImportPreview } from '../../shared/import/preview';
import { attempt, bridge } from '../api';
import ReimportEffects from '../scenarios/ReimportEffects.vue';
import { useProjectStore } from '../stores/project';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiEmptyState from '../ui/UiEmptyState.vue';
import UiNotice from '../ui/UiNotice.vue';
import UiProgress from '../ui/UiProgress.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import { useTask } from '../ui/use-task';
import { recallChoices, rememberChoices, withoutFile, type GivenAnswer } from './choices';
import FileStrip from './FileStrip.vue';
import ImportMap from './ImportMap.vue';
import ImportRemarks from './ImportRemarks.vue';
import ImportTables from './ImportTables.vue';
import LaneLengths from './LaneLengths.vue';
import UnitAndGaps from './UnitAndGaps.vue';
import QuestionList from './QuestionList.vue';
import ReadingOptions from './ReadingOptions.vue';
import { saveTemplate } from '../actions/save-template';
import ImportProblems from './ImportProblems.vue';

/** Long enough to finish typing a number. */
const SETTLE_MS = 200;

const props = defineProps<{ files: FileHandle[]; replaceNetworkId?: number }>();
const emit = defineEmits<{ close: [] }>();

const project = useProjectStore();
const workspace = useWorkspaceStore();
const reading = useTask();
const applying = useTask();

const replaced = computed(() => project.networks.find(({ id }) => id === props.replaceNetworkId));
const chosenFiles = ref([...props.files]);
const recalled = replaced.value && recallChoices(props.files);
const options = shallowRef<ImportOptions>(recalled?.options ?? {});
const given = shallowRef<GivenAnswer[]>(recalled?.given ?? []);
const typedName = ref('');
const preview = shallowRef<ImportPreview | null>(null);
/** The preview is of these very files and choices. */
const upToDate = ref(false);
/** Changes when the choices are thrown away, so that the controls start afresh. */
const round = ref(0);
let pause: ReturnType<typeof setTimeout> | undefined;

const tokens = computed(() => chosenFiles.value.map(({ token }) => token));
const hasChoices = computed(() => JSON.stringify(options.value) !== '{}');
const failure = computed(() => applying.failure.value ?? reading.failure.value);
const obstacle = computed(() => {
  if (!preview.value || reading.failure.value) return '';
  if (preview.value.problems.length > 0) return 'Answer the marked questions first.';
  const open = preview.value.decisions.filter(isQuestion).length;
  if (open > 0) return `${counted(open, 'question')} to answer first.`;
  return preview.value.nodeCount === 0 ? 'There is nothing to import.' : '';
});
const readable = computed(() => upToDate.value && !obstacle.value);
const keepCorrections = ref(false);
const effectsShown = ref(false);
const canImport = computed(() => readable.value && !applying.running.value && (!replaced.value || effectsShown.value));

async function refresh(): Promise<void> {
  const [files, chosen] = [tokens.value, options.value];
  const answer = await reading.start('import:preview', { files, options: chosen });
  if (!answer) return;
  preview.value = answer;
  upToDate.value = files === tokens.value && chosen === options.value;
}

watch([tokens, options], ([files], [filesBefore]) => {
  upToDate.value = false;
  applying.failure.value = null;
  if (files !== filesBefore) preview.value = null;
  clearTimeout(pause);
  pause = setTimeout(refresh, files === filesBefore ? SETTLE_MS : 0);
});
watch(
  () => props.files,
  (dropped) => add(dropped),
);
onScopeDispose(() => clearTimeout(pause));
void refresh();

/** A file of the same name is a newer copy. */
function add(files: FileHandle[]): void {
  if (files.length === 0) return;
  chosenFiles.value = [...chosenFiles.value.filter((old) => !files.some(({ name }) => name === old.name)), ...files];
}

const pickMore = (): Promise<void> => attempt(async () => add(unwrap(await bridge.pickFiles('network'))));

function remove(file: FileHandle): void {
  chosenFiles.value = chosenFiles.value.filter(({ token }) => token !== file.token);
  options.value = withoutFile(options.value, file.name);
}

function startAfresh(): void {
  options.value = {};
  given.value = [];
  round.value++;
}

async function apply(): Promise<void> {
  const name = replaced.value?.name ?? (typedName.value.trim() || undefined);
  const { replaceNetworkId } = props;
  const state = await applying.start('import:apply', {
    files: tokens.value,
    options: { ...options.value, name },
    replaceNetworkId,
    keepCorrections: keepCorrections.value,
  });
  if (!state) return;
  rememberChoices(chosenFiles.value, options.value, given.value);
  project.receive(state);
  const base = baseOf(state.scenarios, state.scenarios.at(-1)?.networkId ?? -1);
  if (replaceNetworkId === undefined && base) workspace.showScenario(base.id);
  emit('close');
}
</script>

<template>
  <UiDialog
    :title="replaced ? `Import “${replaced.name}” again` : 'Import a network'"
    :description="
      replaced
        ? 'Its scenarios are kept. Rules follow links by their ends, and runs become out of date.'
        : 'Check what was found, and answer any questions. Nothing changes until you import.'
    "
    size="full"
    @close="emit('close')"
  >
    <div class="layout">
      <div v-if="preview" :key="round" class="side" role="region" tabindex="0" aria-label="What the files describe">
        <div class="summary" role="status">
          <p v-for="sentence in preview.summary" :key="sentence">{{ sentence }}</p>
        </div>
        <UiNotice v-if="failure" tone="bad" role="alert">{{ failure.message }}</UiNotice>
        <ImportProblems v-model="options" :preview />
        <QuestionList v-model="options" v-model:given="given" :decisions="preview.decisions" />
        <LaneLengths
          v-if="options.lanes || preview.decisions.some(({ topic }) => topic === 'lanes')"
          :options
          :on-globe="preview.isOnGlobe"
          @change="options = { ...options, ...$event }"
        />
        <UnitAndGaps :key="given.length" v-model="options" :preview />
        <ReimportEffects
          v-if="replaced"
          v-model:keep-corrections="keepCorrections"
          v-model:shown="effectsShown"
          :network-id="replaced.id"
          :files="tokens"
          :options
          :ready="readable"
          :counts="preview"
        />
        <ImportRemarks v-model="options" v-model:given="given" :preview />
        <ReadingOptions v-model="options" :preview />
      </div>
      <div class="main">
        <ImportMap v-if="preview" :preview />
        <FileStrip :files="chosenFiles" :formats="preview?.files" @add="pickMore" @remove="remove" />
        <ImportTables v-if="preview" :key="round" v-model="options" class="tables" :tables="preview.tables" />
        <div v-else class="waiting">
          <UiEmptyState v-if="failure" :icon="FileWarning" title="This cannot be read" role="alert">
            {{ failure.message }}
            <template #actions>
              <UiButton v-if="hasChoices" @click="startAfresh">Forget my choices</UiButton>
              <UiButton @click="pickMore">Choose the file again</UiButton>
            </template>
          </UiEmptyState>
          <UiProgress v-else :progress="reading.progress.value" />
        </div>
      </div>
    </div>
    <template #footer>
      <UiButton variant="ghost" :icon="Download" @click="saveTemplate">Blank template</UiButton>
      <UiButton v-if="hasChoices && preview" variant="ghost" @click="startAfresh">Forget my choices</UiButton>
      <span class="grow truncate muted status" role="status">
        <UiSpinner v-if="preview && reading.running.value" />
        <template v-else>{{ obstacle }}</template>
      </span>
      <label v-if="preview && !replaced" class="row">
        Name
        <input v-model="typedName" class="input name" maxlength="200" :placeholder="preview.name" />
      </label>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" :disabled="!canImport" :busy="applying.running.value" @click="apply">Import</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.layout {
  display: flex;
  height: 100%;
}
.main {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
.tables {
  flex: 1;
}
.waiting {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 520px);
  place-content: center;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
.side {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 12px;
  width: 470px;
  max-width: 46%;
  padding: 14px 16px;
  overflow-y: auto;
  border-right: 1px solid var(--border);
  outline-offset: -2px;
}
.summary {
  font-size: 16px;
  font-weight: 500;
  line-height: 1.45;
}
.status {
  padding-right: 12px;
  text-align: right;
}
.name {
  width: 190px;
}
</style>
