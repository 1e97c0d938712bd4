<script setup lang="ts">
import { computed, ref } from 'vue';
import { treewidthPtasInfo } from '../../shared/algorithms/catalogue';
import { BagTree } from '../../shared/explain/bag-tree';
import type { DecompositionExplanation } from '../../shared/explain/explanation';
import { counted } from '../../shared/format';
import { useThemeStore } from '../ui/theme';
import type { ExplainedRun, KeyedLayer } from './explained-run';
import ExplanationLayout from './ExplanationLayout.vue';
import FoldingTree from './FoldingTree.vue';
import { onNodePicked } from './use-picked-node';
import { useSelectionStore } from '../stores/selection';

const PART_COLORS = ['series-5', 'series-2', 'series-3', 'series-4'];

const props = defineProps<{ run: ExplainedRun; explanation: DecompositionExplanation }>();
const selection = useSelectionStore();
const theme = useThemeStore();

const tree = computed(() => new BagTree(props.explanation, props.run.network));
const bag = ref<number | null>(tree.value.widest);
const separator = computed(() => tree.value.separator(bag.value ?? 0));

const layers = computed((): KeyedLayer[] => {
  const { nodes, parts } = separator.value;
  const coloured = parts.slice(0, PART_COLORS.length).map((items, at): KeyedLayer => {
    return {
      kind: 'shade',
      items,
      color: theme.color(PART_COLORS[at]),
      label: `Part ${at + 1}: ${counted(items.length, 'node')}`,
    };
  });
  const others = parts.slice(PART_COLORS.length);
  return [
    ...coloured,
    {
      kind: 'shade',
      items: others.flat(),
      color: theme.color('series-8'),
      label: counted(others.length, 'smaller part'),
    },
    { kind: 'ring', items: nodes, color: theme.color('bad'), label: 'In the bag' },
  ];
});

const zoomToBag = (): void => selection.reveal({ nodes: props.explanation.bags[bag.value ?? 0].nodes, links: [] });

onNodePicked(
  () => tree.value.nodeIndex,
  (node) => (bag.value = tree.value.home[node]),
);
</script>

<template>
  <ExplanationLayout :run :sources="run.result.sources" :layers>
    <p class="part small">
      {{ tree.describeWidth(run.algorithm === treewidthPtasInfo.id) }}
      <button v-if="bag !== tree.widest" class="link-button" @click="bag = tree.widest">Show the widest bag</button>
    </p>
    <p class="part detail small" role="status">
      <strong>{{ bag === tree.widest ? 'The widest bag' : 'Bag' }}: {{ tree.name(bag ?? 0) }}.</strong>
      {{ tree.describeSeparator(separator) }}
      <button v-if="separator.nodes.length > 1" class="link-button" @click="zoomToBag">Zoom to it</button>
    </p>
    <FoldingTree v-model="bag" :outline="tree.outline" :look="(at) => tree.look(at)" noun="bag">
      {{ counted(explanation.bags.length, 'bag') }}. Each shows its number of nodes, and the widest are filled.
    </FoldingTree>
  </ExplanationLayout>
</template>

<style scoped>
.detail {
  min-height: 69px;
}
</style>
