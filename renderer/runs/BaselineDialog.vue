<script setup lang="ts">
import { computed, reactive, ref, useId } from 'vue';
import { counted, formatNumber } from '../../shared/format';
import { isCandidate, labelOf } from '../../shared/model/network';
import { markToday } from '../actions/mark-today';
import { folded } from '../map/find-items';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiTextField from '../ui/UiTextField.vue';

const MOST_LISTED = 150;

const emit = defineEmits<{ close: [] }>();
const workspace = useWorkspaceStore();
const form = useId();

const before = new Set(workspace.baseline);
const byName = new Intl.Collator('en', { numeric: true });
const sites = (workspace.baseNetwork?.nodes ?? [])
  .filter((node) => isCandidate(node) || before.has(node.id))
  .map((node) => ({ id: node.id, name: labelOf(node), required: !!node.required }))
  .sort((a, b) => byName.compare(a.name, b.name));
const known = new Set(sites.map(({ id }) => id));
const ticked = reactive(
  new Set(sites.filter(({ id, required }) => (workspace.baseline ? before.has(id) : required)).map(({ id }) => id)),
);
const filter = ref('');

const matching = computed(() => {
  const wanted = folded(filter.value.trim());
  return sites.filter(({ id, name }) => wanted === '' || folded(`${name} ${id}`).includes(wanted));
});
const listed = computed(() => matching.value.filter(({ id }, position) => position < MOST_LISTED || ticked.has(id)));

const shortcuts = [
  { label: 'The sites on the map', ids: workspace.sources ?? [] },
  { label: 'The selected nodes', ids: useSelectionStore().selected.nodes },
].filter(({ ids }) => ids.some((id) => known.has(id)));

function tickOnly(ids: readonly string[]): void {
  ticked.clear();
  for (const id of ids) if (known.has(id)) ticked.add(id);
}

async function save(sources: string[]): Promise<void> {
  if (await markToday(sources)) emit('close');
}
</script>

<template>
  <UiDialog
    title="Today’s sites"
    description="Tick the sites that you run now. Every plan then says what it saves against them. This changes no answer."
    @close="emit('close')"
  >
    <form :id="form" class="stack" @submit.prevent="save([...ticked])">
      <UiTextField v-model="filter" label="Find a site" hide-label placeholder="Find a site" @keydown.enter.prevent />
      <div class="sites" role="group" aria-label="Possible sites">
        <UiCheckbox
          v-for="{ id, name } in listed"
          :key="id"
          :model-value="ticked.has(id)"
          :label="name"
          @update:model-value="$event ? ticked.add(id) : ticked.delete(id)"
        />
      </div>
      <p v-if="matching.length === 0" class="muted">No possible site has that name.</p>
      <p v-else-if="listed.length < matching.length" class="small muted">
        Type a name to find the other {{ formatNumber(matching.length - listed.length) }}.
      </p>
      <div v-if="shortcuts.length > 0" class="row small">
        <span class="muted">Or take</span>
        <UiButton v-for="{ label, ids } in shortcuts" :key="label" small @click="tickOnly(ids)">{{ label }}</UiButton>
      </div>
    </form>
    <template #footer>
      <UiButton v-if="workspace.baseline" variant="ghost" @click="save([])">Forget them</UiButton>
      <span class="grow" />
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton type="submit" variant="primary" :form :disabled="ticked.size === 0">{{
        ticked.size > 0 ? `Mark ${counted(ticked.size, 'site')}` : 'Mark sites'
      }}</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.sites {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 8px 12px;
  max-height: 260px;
  padding: 2px;
  overflow: hidden auto;
  overflow-wrap: anywhere;
}
</style>
