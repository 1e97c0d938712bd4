<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { ClusterTree } from '../../shared/explain/cluster-tree';
import type { EmbeddingExplanation, Overload } from '../../shared/explain/explanation';
import { formatPercent } from '../../shared/format';
import { indexById } from '../../shared/model/network';
import { useSelectionStore } from '../stores/selection';
import { useThemeStore } from '../ui/theme';
import type { ExplainedRun, KeyedLayer } from './explained-run';
import ExplanationLayout from './ExplanationLayout.vue';
import FoldingTree from './FoldingTree.vue';
import { onNodePicked } from './use-picked-node';
import { formatAmount } from '../../shared/quantities';

const props = defineProps<{ run: ExplainedRun; explanation: EmbeddingExplanation }>();
const selection = useSelectionStore();
const theme = useThemeStore();

const tree = computed(() => new ClusterTree(props.explanation, props.run.network, props.run.result.sources));
/** One of the two is on show. */
const cluster = ref<number | null>(tree.value.firstShown);
const overload = shallowRef<Overload | null>(null);
const cut = computed(() => (cluster.value === null ? null : tree.value.cut(cluster.value)));

const layers = computed((): KeyedLayer[] => {
  if (overload.value) {
    const linkIndex = indexById(props.run.network.links);
    const links = overload.value.links.flatMap((id) => linkIndex.get(id) ?? []);
    const color = theme.color('series-6');
    return [
      { kind: 'shade', items: tree.value.indicesOf(overload.value.nodes), color, label: 'Region that falls short' },
      { kind: 'links', items: links, color: theme.color('bad'), label: 'Overloaded links into it' },
    ];
  }
  return [
    { kind: 'shade', items: cut.value?.nodes ?? [], color: theme.color('series-5'), label: 'In the cluster' },
    { kind: 'links', items: cut.value?.links ?? [], color: theme.color('series-7'), label: 'Links into it' },
  ];
});

/** Null is unlimited. */
const bars = computed(() => {
  const shown = overload.value;
  const amounts: [string, number | null, string][] = shown
    ? [
        ['Needs', shown.need, 'series-8'],
        ['Network lets in', shown.capacity, 'bad'],
        ['Tree lets in', shown.treeCapacity, 'series-7'],
      ]
    : [
        ['Demand', cut.value?.demand ?? 0, 'series-5'],
        ['Links let in', cut.value ? cut.value.capacity : 0, 'series-7'],
      ];
  const full = Math.max(...amounts.map(([, amount]) => amount ?? 0)) || 1;
  return amounts.map(([label, amount, color]) => ({
    label,
    value: amount === null ? 'Unlimited' : formatAmount(amount, props.run.network.units),
    style: { width: `${(100 * (amount ?? full)) / full}%`, background: `var(--${color})` },
  }));
});

function showOverload(shown: Overload): void {
  overload.value = shown;
  cluster.value = null;
  selection.reveal({ nodes: shown.nodes, links: shown.links });
}

watch(cluster, (shown) => shown !== null && (overload.value = null));
onNodePicked(
  () => tree.value.nodeIndex,
  (node) => (cluster.value = tree.value.home[node]),
);
</script>

<template>
  <ExplanationLayout :run :sources="run.result.sources" :layers>
    <div v-if="explanation.overloads.length > 0" class="part chips small" role="group" aria-label="Overloads">
      <strong>Where the tree was too roomy</strong>
      <button
        v-for="(each, at) in explanation.overloads"
        :key="at"
        class="chip"
        :title="tree.nameOverload(each)"
        :aria-pressed="each === overload"
        @click="showOverload(each)"
      >
        <span class="truncate">{{ tree.nameOverload(each) }}</span>
        <strong class="load">{{ each.capacity > 0 ? formatPercent(each.need / each.capacity) : 'cut off' }}</strong>
      </button>
    </div>
    <p v-else class="part small">These sites fit the real network too, so the tree hid nothing that matters.</p>
    <div class="part detail small" role="status">
      <p v-if="overload">
        <strong>{{ tree.nameOverload(overload) }}.</strong> {{ tree.describeOverload(overload) }}
      </p>
      <p v-else-if="cluster !== null && cut">
        <strong>{{ tree.name(cluster) }}.</strong> {{ tree.describeCut(cut) }}
      </p>
      <div class="bars" aria-hidden="true">
        <template v-for="{ label, value, style } in bars" :key="label">
          <span class="muted">{{ label }}</span>
          <span><span class="bar" :style /></span>
          <span class="value">{{ value }}</span>
        </template>
      </div>
    </div>
    <FoldingTree
      v-model="cluster"
      :outline="tree.outline"
      :look="(at) => tree.look(at)"
      noun="cluster"
      :marked="overload?.clusters"
    >
      Each cluster shows its number of nodes, and is filled if it holds a site.
    </FoldingTree>
  </ExplanationLayout>
</template>

<style scoped>
.chip {
  max-width: 190px;
}
.chip[aria-pressed='true'] {
  border-color: var(--bad);
  background: var(--bad-soft);
}
.load {
  color: var(--bad);
  white-space: nowrap;
}
.detail p {
  min-height: 35px;
}
.bars {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto;
  align-items: center;
  gap: 0 8px;
  margin-top: 4px;
}
.bar {
  display: block;
  height: 8px;
  border-radius: 2px;
}
.value {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
