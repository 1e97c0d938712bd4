<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, formatPercent } from '../../shared/format';
import type { Point } from '../../shared/map/geometry';
import { costOf, demandOf, isCandidate, labelOf } from '../../shared/model/network';
import { linkName } from '../../shared/scenario/describe';
import { formatFlow, formatLimit } from '../project/amounts';
import type { Hit } from './hit-test';
import type { Scene } from './scene';

/** `middle` is that of the map: the tip opens towards it. */
const props = defineProps<{ scene: Scene; hit: Hit; at: Point; middle: Point }>();

function describeNode(v: number): string[] {
  const { sheet, routing, starved } = props.scene;
  const node = sheet.network.nodes[v];
  const site = routing?.servedBy[v] ?? -1;
  const lines = [labelOf(node), `Demand ${formatNumber(demandOf(node))}`];
  lines.push(isCandidate(node) ? `Site cost ${formatNumber(costOf(node))}` : 'No site may open here');
  if (site === v) lines.push(`Supplies ${formatFlow(routing!.supplied[v])}`);
  else if (site >= 0) lines.push(`Served mainly by ${labelOf(sheet.network.nodes[site])}`);
  return starved[v] ? [...lines, 'In a region that falls short'] : lines;
}

function describeLink(index: number): string[] {
  const { sheet, routing } = props.scene;
  const link = sheet.network.links[index];
  const name = linkName(sheet.network, link, (id) => labelOf(sheet.network.nodes[sheet.nodeIndex.get(id)!]));
  const lines = [name, `Capacity ${formatLimit(link.capacity).toLowerCase()}`];
  if (!routing) return lines;
  const load = link.capacity ? ` (${formatPercent(routing.linkLoad[index])})` : '';
  return [...lines, `Carries ${formatFlow(Math.abs(routing.linkFlow[index]))}${load}`];
}

const lines = computed(() => (props.hit.kind === 'nodes' ? describeNode : describeLink)(props.hit.index));
const place = computed(() => {
  const { at, middle } = props;
  const shift = (far: boolean): string => (far ? 'calc(-100% - 12px)' : '14px');
  return { left: `${at.x}px`, top: `${at.y}px`, translate: `${shift(at.x > middle.x)} ${shift(at.y > middle.y)}` };
});
</script>

<template>
  <div class="tip popover small" role="tooltip" :style="place">
    <p v-for="(line, position) in lines" :key="position" class="truncate" :class="position ? 'muted' : 'name'">
      {{ line }}
    </p>
  </div>
</template>

<style scoped>
.tip {
  position: absolute;
  max-width: 240px;
  padding: 6px 9px;
  pointer-events: none;
}
.name {
  font-weight: 600;
}
</style>
