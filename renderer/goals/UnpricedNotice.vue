<script setup lang="ts">
import { computed } from 'vue';
import { describeUnpriced } from '../../shared/model/link-figures';
import { useWorkspaceStore } from '../stores/workspace';
import UiNotice from '../ui/UiNotice.vue';
import { openForScenario } from './shown-goal';

const workspace = useWorkspaceStore();

/** Under a distance limit the lengths have a use, and the goal's form is the place to mention the rest. */
const unpriced = computed(() => {
  const { network, objective } = workspace;
  return network && objective.kind === 'money' && network.terms?.reach === undefined ? describeUnpriced(network) : null;
});
</script>

<template>
  <UiNotice v-if="unpriced" tone="warn" title="Transport is not priced" class="small">
    {{ unpriced }}
    <button class="link-button" @click="openForScenario({ kind: 'goal', goal: 'total-cost' })">Price it…</button>
  </UiNotice>
</template>
