<script setup lang="ts">
import { computed, ref } from 'vue';
import type { AnalysisSettings } from '../../shared/calls/analysis-calls';
import type { Run } from '../../shared/project';
import { useProjectStore } from '../stores/project';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiNotice from '../ui/UiNotice.vue';

const props = defineProps<{ settings?: AnalysisSettings; run: Run }>();
const emit = defineEmits<{ ask: [settings: AnalysisSettings] }>();

const project = useProjectStore();
const own = computed(() => project.scenario(props.run.scenarioId));
const others = computed(() =>
  project.scenarios.filter(({ id, networkId }) => networkId === own.value?.networkId && id !== own.value.id),
);
const ticked = ref(new Set(props.settings?.scenarioIds ?? others.value.map(({ id }) => id)));
const chosen = computed(() => others.value.map(({ id }) => id).filter((id) => ticked.value.has(id)));
</script>

<template>
  <UiNotice v-if="others.length === 0" title="This needs a second scenario">
    Add one in the list of scenarios, or pick a row under Losses or Re-plan by forecast and make it a scenario. Then
    come back for one placement that fits them all.
  </UiNotice>
  <form v-else class="stack" @submit.prevent="emit('ask', { scenarioIds: [run.scenarioId, ...chosen] })">
    <fieldset>
      <legend class="muted">Fit “{{ own?.name }}”, at its costs, together with:</legend>
      <UiCheckbox
        v-for="{ id, name } in others"
        :key="id"
        :label="name"
        :model-value="ticked.has(id)"
        @update:model-value="$event ? ticked.add(id) : ticked.delete(id)"
      />
    </fieldset>
    <div><UiButton type="submit" variant="primary" :disabled="chosen.length === 0">Find one plan</UiButton></div>
  </form>
</template>

<style scoped>
fieldset {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 18px;
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}
legend {
  margin-bottom: 6px;
  padding: 0;
}
</style>
