<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed } from 'vue';
import type { Network } from '../../shared/model/network';
import type { Terms } from '../../shared/model/terms';
import type { Infeasible } from '../../shared/result';
import { runCommand } from '../actions/commands';
import { openForScenario, saveGoal, shownGoal } from '../goals/shown-goal';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiNotice from '../ui/UiNotice.vue';
import StarvedRegions from './StarvedRegions.vue';
import { describeNoFit } from './verdict-words';

const props = defineProps<{ outcome: Infeasible; network: Network }>();
const workspace = useWorkspaceStore();
const noFit = computed(() => describeNoFit(props.outcome, props.network));

async function solveWith(changed: Terms): Promise<void> {
  const { goal, terms } = shownGoal();
  if (await saveGoal({ goal, terms: { ...terms, ...changed } })) runCommand('solve');
}
</script>

<template>
  <div class="stack">
    <UiNotice tone="bad" role="status" :title="noFit.title">
      {{ noFit.text }}
      <template v-if="outcome.term && !workspace.frozen" #actions>
        <UiButton v-if="noFit.remedy" small :icon="Play" @click="solveWith(noFit.remedy.terms)">{{
          noFit.remedy.label
        }}</UiButton>
        <UiButton small @click="openForScenario({ kind: 'goal' })">Change the goal…</UiButton>
      </template>
    </UiNotice>
    <StarvedRegions
      v-if="outcome.regions.length > 0"
      :regions="outcome.regions"
      :out-of-reach="outcome.outOfReach"
      :network
    />
    <p v-if="!outcome.term" class="small muted">
      Add or widen links, allow more sites, raise a site’s supply limit, or lower the demand.
    </p>
  </div>
</template>
