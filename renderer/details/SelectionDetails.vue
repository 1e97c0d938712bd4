<script setup lang="ts">
import { LocateFixed, MousePointerClick, X } from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '../../shared/format';
import { labelOf } from '../../shared/model/network';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import GroupDetails from './GroupDetails.vue';
import { namesIn } from '../../shared/item-names';
import LinkDetails from './LinkDetails.vue';
import NodeDetails from './NodeDetails.vue';
import SelectionActions from './SelectionActions.vue';
import { inReadingOrder } from '../ui/reading-order';

const selection = useSelectionStore();
const workspace = useWorkspaceStore();

// A rule may have taken a selected item out.
const nodes = computed(() =>
  selection.selected.nodes.flatMap((id) => workspace.network?.nodes[workspace.nodeIndex.get(id) ?? -1] ?? []),
);
const links = computed(() =>
  selection.selected.links.flatMap((id) => workspace.network?.links[workspace.linkIndex.get(id) ?? -1] ?? []),
);
const count = computed(() => nodes.value.length + links.value.length);

const title = computed(() => {
  if (count.value === 1 && workspace.network)
    return nodes.value[0]
      ? labelOf(nodes.value[0])
      : inReadingOrder(namesIn(workspace.network).link(links.value[0].id));
  return [
    nodes.value.length && counted(nodes.value.length, 'node'),
    links.value.length && counted(links.value.length, 'link'),
  ]
    .filter(Boolean)
    .join(' and ');
});
</script>

<template>
  <section class="details" aria-label="Selection">
    <template v-if="count > 0 && workspace.network">
      <div class="head row">
        <h2 class="grow truncate" :title="title">{{ title }}</h2>
        <UiButton
          variant="ghost"
          small
          :icon="LocateFixed"
          label="Show on the map"
          @click="selection.reveal(selection.selected)"
        />
        <UiButton variant="ghost" small :icon="X" label="Clear the selection" @click="selection.clear" />
      </div>
      <div class="body stack" tabindex="0" role="group" aria-label="Details">
        <GroupDetails v-if="count > 1" :nodes :links :network="workspace.network" />
        <NodeDetails v-else-if="nodes[0]" :node="nodes[0]" :network="workspace.network" />
        <LinkDetails v-else :link="links[0]" :network="workspace.network" />
      </div>
      <SelectionActions v-if="!workspace.frozen" class="actions" :nodes :links />
    </template>
    <p v-else class="hint row small muted">
      <MousePointerClick :size="15" /> Select a node or a link to see its details.
    </p>
  </section>
</template>

<style scoped>
.details {
  display: flex;
  flex: none;
  flex-direction: column;
  max-height: 50%;
  border-top: 1px solid var(--border);
  background: var(--surface-sunken);
}
/* In a low window the result above matters more. */
@media (max-height: 760px) {
  .details {
    max-height: 32%;
  }
}
.head {
  gap: 0;
  padding: 8px 14px 4px;
}
h2 {
  font-size: 14px;
}
.body {
  gap: 8px;
  padding: 0 14px 8px;
  overflow-y: auto;
}
.actions {
  padding: 8px 14px;
  border-top: 1px solid var(--border);
}
.hint {
  padding: 10px 14px;
}
</style>
