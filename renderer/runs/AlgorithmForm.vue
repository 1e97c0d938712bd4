<script setup lang="ts">
import { computed } from 'vue';
import { refusalUnder } from '../../shared/algorithms/catalogue';
import { withoutTermKeys } from '../../shared/model/terms';
import { useAppStore } from '../stores/app';
import { useSolvingStore } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import UiNotice from '../ui/UiNotice.vue';
import UiNumberField from '../ui/UiNumberField.vue';
import UiSelect from '../ui/UiSelect.vue';

const app = useAppStore();
const solving = useSolvingStore();
const workspace = useWorkspaceStore();

const refusal = computed(() => solving.algorithm && refusalUnder(solving.algorithm, workspace.network?.terms));
const options = computed(() => app.algorithms.map(({ id, label }) => ({ value: id, label })));

/** An empty or refused field means the default, which its placeholder shows. */
function setValue(name: string, value: number | null): void {
  const parameters = { ...solving.chosenValues };
  if (value === null) delete parameters[name];
  else parameters[name] = value;
  void solving.choose({ parameters });
}
</script>

<template>
  <div v-if="solving.algorithm" class="algorithm-form stack">
    <div>
      <h2>Solver settings</h2>
      <p class="small muted">Kept with this project, for all its scenarios.</p>
    </div>
    <UiSelect
      :model-value="solving.algorithm.id"
      label="Algorithm"
      :options
      :help="solving.algorithm.summary"
      @update:model-value="solving.choose({ algorithm: $event })"
    />
    <UiNotice v-if="refusal" tone="warn" class="small">{{ withoutTermKeys(refusal) }}</UiNotice>
    <UiNotice v-else-if="solving.algorithm.mayOverload" tone="warn" class="small">
      Its placement may overload links. One that fits is always offered beside it.
    </UiNotice>
    <UiNumberField
      v-for="{ name, label, help, unit, min, max, whole, default: usual } in solving.algorithm.parameters"
      :key="`${solving.algorithm.id} ${name}`"
      :model-value="solving.chosenValues[name] ?? null"
      :placeholder="String(usual)"
      v-bind="{ label, help, unit, min, max, whole }"
      @update:model-value="setValue(name, $event)"
    />
  </div>
</template>

<style scoped>
.algorithm-form {
  width: 330px;
  max-height: 80vh;
  padding: 14px;
  overflow-y: auto;
}
</style>
