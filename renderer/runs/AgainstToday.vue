<script setup lang="ts">
import { ChevronRight, Pencil } from '@lucide/vue';
import { computed } from 'vue';
import { describeSaving } from '../../shared/baseline';
import { counted } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import { describeSiteChanges, siteChanges } from '../../shared/site-changes';
import { openForScenario } from '../goals/shown-goal';
import { namesIn } from '../../shared/item-names';
import { useByHandStore } from '../stores/by-hand';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import { useBaselineCheck } from './use-placement-check';

/** What a placement saves against today's sites. `cost` is null if there is none that fits, to compare. */
const props = defineProps<{ sources: readonly string[] | null; cost: number | null; network: Network }>();
const byHand = useByHandStore();
const workspace = useWorkspaceStore();
const { check, failure } = useBaselineCheck();

const changes = computed(() => {
  if (!props.sources) return [];
  return describeSiteChanges(siteChanges(workspace.baseline ?? [], props.sources), namesIn(props.network).node);
});

const words = computed(() => {
  const today = `Today: ${counted(workspace.baseline?.length ?? 0, 'site')}`;
  if (!check.value) return { kind: 'same', headline: today, detail: failure.value ?? 'Pricing them…' };
  const saving = describeSaving(props.cost ?? check.value.cost ?? 0, check.value, workspace.objective);
  if (saving.kind === 'unfit') return saving;
  if (props.cost === null) return { ...saving, headline: today };
  return changes.value.length === 0 ? { ...saving, headline: 'These are today’s sites' } : saving;
});

const canShow = computed(() => !workspace.frozen && (!props.sources || changes.value.length > 0));
const mark = (): void => openForScenario({ kind: 'baseline' });
</script>

<template>
  <section v-if="workspace.baseline" class="against card" :class="words.kind" aria-label="Against today">
    <strong>{{ words.headline }}</strong>
    <UiButton class="edit" variant="ghost" small :icon="Pencil" label="Change today’s sites" @click="mark" />
    <p class="small muted">
      {{ words.detail }}
      <button v-if="canShow" class="link-button" @click="byHand.start(workspace.baseline ?? [])">Show them</button>
    </p>
    <p v-if="changes.length > 0" class="small">{{ changes.join(' ') }}</p>
  </section>
  <button v-else class="invitation card row small" @click="mark">
    <span class="grow"><span class="action">Mark today’s sites</span> to see savings</span>
    <ChevronRight :size="14" class="muted" />
  </button>
</template>

<style scoped>
.against {
  position: relative;
  display: grid;
  gap: 2px;
  padding: 8px 10px;
  overflow-wrap: anywhere;
}
strong {
  padding-right: 22px;
}
.better strong {
  color: var(--good);
}
.worse strong,
.unfit strong {
  color: var(--warn);
}
.edit {
  position: absolute;
  top: 4px;
  right: 4px;
}
.invitation {
  gap: 0;
  padding: 6px 6px 6px 10px;
  border-style: dashed;
  border-color: var(--border-strong);
  text-align: left;
  cursor: pointer;
}
.invitation:hover {
  border-color: var(--accent);
}
.action {
  color: var(--accent);
  font-weight: 500;
}
</style>
