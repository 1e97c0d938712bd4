<script setup lang="ts">
import { ChevronDown, Hand } from '@lucide/vue';
import { computed } from 'vue';
import { isCandidate, type NetworkLink, type NetworkNode } from '../../shared/model/network';
import { ruleActions } from '../map/rule-actions';
import { useByHandStore } from '../stores/by-hand';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import UiMenu from '../ui/UiMenu.vue';

const props = defineProps<{ nodes: readonly NetworkNode[]; links: readonly NetworkLink[] }>();
const byHand = useByHandStore();
const workspace = useWorkspaceStore();

const site = computed(() => {
  const [node] = props.nodes;
  return props.nodes.length === 1 && isCandidate(node) && !node.required ? node : null;
});
</script>

<template>
  <div class="row">
    <UiMenu :entries="ruleActions(nodes, links)"
      ><UiButton small>Make a rule <ChevronDown :size="13" /></UiButton
    ></UiMenu>
    <UiButton v-if="site" small :icon="Hand" @click="byHand.toggleSite(site.id)">
      {{ workspace.sources?.includes(site.id) ? 'Close' : 'Open' }} it by hand
    </UiButton>
  </div>
</template>
