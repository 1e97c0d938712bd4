<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { counted, formatNumber } from '../../shared/format';
import type { ImportOptions } from '../../shared/import/options';
import type { ReimportEffects } from '../../shared/scenario/carry-over';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiNotice from '../ui/UiNotice.vue';
import { useTask } from '../ui/use-task';
import { inReadingOrder } from '../ui/reading-order';
import { useLibraryStore } from '../stores/library';
import { useProjectStore } from '../stores/project';

/** What importing again would do to a network's rules and corrections. `ready`: the files can be read as they stand. */
const props = defineProps<{
  networkId: number;
  files: string[];
  options: ImportOptions;
  ready: boolean;
  counts: { nodeCount: number; linkCount: number };
}>();
const keepCorrections = defineModel<boolean>('keepCorrections', { required: true });
/** The planner has been shown the effects of these very files and choices. */
const shown = defineModel<boolean>('shown', { required: true });

const task = useTask();
const effects = shallowRef<ReimportEffects | null>(null);

const library = useLibraryStore();
const project = useProjectStore();

/** Lanes that were made in the window are part of the network, and no correction brings them back. */
const shrinkage = computed(() => {
  const network = project.networks.find(({ id }) => id === props.networkId);
  const now = network && library.resolve({ ...network, rules: [] })?.base;
  const { nodeCount, linkCount } = props.counts;
  if (!now || (now.nodes.length <= nodeCount && now.links.length <= linkCount)) return null;
  const size = (nodes: number, links: number): string => `${counted(nodes, 'node')} and ${counted(links, 'link')}`;
  return `The network has ${size(now.nodes.length, now.links.length)}. These files give ${size(nodeCount, linkCount)}.`;
});

async function refresh(): Promise<void> {
  shown.value = false;
  const { networkId: replaceNetworkId, files, options, ready } = props;
  if (!ready) return task.stop();
  const request = { files, options, replaceNetworkId, keepCorrections: keepCorrections.value };
  const answer = await task.start('import:effects', request);
  if (answer) effects.value = answer;
  shown.value = props.ready && !!answer;
}
watch([() => props.ready, keepCorrections], refresh, { immediate: true });
</script>

<template>
  <UiNotice v-if="task.failure.value" tone="bad" role="alert">{{ task.failure.value.message }}</UiNotice>
  <section v-else-if="effects && ready" class="stack" aria-label="What happens to your scenarios" role="status">
    <UiNotice v-if="shrinkage" tone="warn">{{ shrinkage }}</UiNotice>
    <UiNotice v-if="effects.affected.length === 0" tone="good">Every rule keeps its target.</UiNotice>
    <UiNotice
      v-else
      tone="warn"
      :title="`${counted(effects.affected.length, 'rule loses or changes its', 'rules lose or change their')} target`"
    >
      <ul class="plain-list small">
        <li v-for="({ scenario, rule, effect }, position) in effects.affected" :key="position">
          <strong>{{ scenario }}: {{ inReadingOrder(rule) }}.</strong> {{ inReadingOrder(effect) }}
        </li>
      </ul>
    </UiNotice>
    <UiNotice v-if="effects.corrections.made > 0" :tone="keepCorrections ? 'info' : 'warn'">
      You made {{ counted(effects.corrections.made, 'correction') }} to this network by hand.
      <template v-if="!keepCorrections">Importing drops that work.</template>
      <template v-else-if="effects.corrections.applicable < effects.corrections.made">
        The files have a place for {{ formatNumber(effects.corrections.applicable) }}.
      </template>
      <template v-if="effects.corrections.applicable > 0" #actions>
        <UiCheckbox v-model="keepCorrections" label="Apply my corrections to the new files" />
      </template>
    </UiNotice>
  </section>
</template>

<style scoped>
li {
  margin-top: 6px;
  overflow-wrap: anywhere;
}
</style>
