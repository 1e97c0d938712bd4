<script setup lang="ts">
import { ChevronDown, Hand } from '@lucide/vue';
import { computed } from 'vue';
import { isCandidate, type NetworkLink, type NetworkNode } from '../../shared/model/network';
import type { Change, Rule, RuleField } from '../../shared/scenario/rule';
import { useByHandStore } from '../stores/by-hand';
import { useDialogsStore } from '../stores/dialogs';
import { useEditsStore } from '../stores/edits';
import { useWorkspaceStore } from '../stores/workspace';
import type { MenuAction, MenuEntry } from '../ui/menu';
import UiButton from '../ui/UiButton.vue';
import UiMenu from '../ui/UiMenu.vue';

const props = defineProps<{ nodes: readonly NetworkNode[]; links: readonly NetworkLink[] }>();
const byHand = useByHandStore();
const dialogs = useDialogsStore();
const edits = useEditsStore();
const workspace = useWorkspaceStore();

function ruleOn(items: readonly { id: string }[], change: Change): Rule {
  return { select: { kind: 'ids', ids: items.map(({ id }) => id) }, change, enabled: true };
}

const atOnce = (label: string, items: readonly { id: string }[], change: Change): MenuAction => ({
  label,
  run: () => edits.addRules([ruleOn(items, change)]),
});

const byForm = (label: string, items: readonly { id: string }[], field: RuleField): MenuAction => ({
  label,
  run: () => dialogs.open({ kind: 'rule', rule: ruleOn(items, { kind: 'multiply', field, value: 1 }) }),
});

const menu = computed<MenuEntry[]>(() => {
  const { nodes, links } = props;
  const forNodes = [
    byForm('Change demand…', nodes, 'demand'),
    byForm('Change site cost…', nodes, 'cost'),
    nodes.some((node) => !node.required) && atOnce('Keep a site open here', nodes, { kind: 'require' }),
    nodes.some(isCandidate) && atOnce('Forbid a site here', nodes, { kind: 'forbid' }),
    nodes.some((node) => node.required || !isCandidate(node)) &&
      atOnce('Let the solver decide', nodes, { kind: 'allow' }),
    atOnce(nodes.length > 1 ? 'Take these nodes out' : 'Take this node out', nodes, { kind: 'remove-node' }),
  ];
  const forLinks = [
    byForm('Change capacity…', links, 'capacity'),
    atOnce(links.length > 1 ? 'Take these links out' : 'Take this link out', links, { kind: 'remove-link' }),
  ];
  return [...(nodes.length > 0 ? forNodes : []), ...(links.length > 0 ? forLinks : [])].filter(
    (entry) => entry !== false,
  );
});

const site = computed(() => {
  const [node] = props.nodes;
  return props.nodes.length === 1 && isCandidate(node) && !node.required ? node : null;
});
</script>

<template>
  <div class="row">
    <UiMenu :entries="menu"
      ><UiButton small>Make a rule <ChevronDown :size="13" /></UiButton
    ></UiMenu>
    <UiButton v-if="site" small :icon="Hand" @click="byHand.toggleSite(site.id)">
      {{ workspace.sources?.includes(site.id) ? 'Close' : 'Open' }} it by hand
    </UiButton>
  </div>
</template>
