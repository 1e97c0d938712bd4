<script setup lang="ts">
import { Info } from '@lucide/vue';
import { computed } from 'vue';
import { movableRules } from '../../shared/scenario/base';
import type { Rule } from '../../shared/scenario/rule';
import { moveRulesIntoNetwork } from '../actions/move-rules';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';

/** Base's rules reach no other scenario, which makes comparisons with it misleading. */
const props = defineProps<{ rules: readonly Rule[] }>();
const workspace = useWorkspaceStore();
const count = computed(() => movableRules(props.rules).length);
</script>

<template>
  <div v-if="count > 0" class="offer row small">
    <Info :size="14" class="sign" />
    <span class="grow">
      {{ count === 1 ? 'This rule applies' : 'These rules apply' }} in “{{ workspace.scenario?.name }}” only. Other
      scenarios start without {{ count === 1 ? 'it' : 'them' }}.
    </span>
    <UiButton small @click="moveRulesIntoNetwork">Move into the network</UiButton>
  </div>
</template>

<style scoped>
.offer {
  padding: 5px 8px 5px 16px;
  border-bottom: 1px solid var(--border);
  background: var(--accent-soft);
}
.sign {
  color: var(--accent);
}
</style>
