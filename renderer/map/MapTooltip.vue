<script setup lang="ts">
import { showsDistances } from '../../shared/model/link-figures';
import { computed } from 'vue';
import { counted, formatPercent } from '../../shared/format';
import type { Point } from '../../shared/map/geometry';
import { symbolOf } from '../../shared/map/paint/marks';
import type { Scene } from '../../shared/map/scene';
import { isPossibleSite } from '../../shared/map/sheet';
import { costOf, demandOf, isCandidate, labelOf } from '../../shared/model/network';
import { formatAmount, formatDistance, formatMoney } from '../../shared/quantities';
import { namesIn } from '../../shared/item-names';
import { describeDistance } from '../project/plan-figures';
import type { Hit } from './hit-test';
import { inReadingOrder } from '../ui/reading-order';

/** `middle` is that of the map: the tip opens towards it. */
const props = defineProps<{ scene: Scene; hit: Hit; at: Point; middle: Point; siteCostsCount: boolean }>();

/** A split customer names this many of its sites. */
const MOST_SITES = 3;

function describeSupply(v: number): string[] {
  const { sheet, routing } = props.scene;
  if (!routing) return [];
  const { nodes, units } = sheet.network;
  const { site, customer, amount, distance } = routing.deliveries;
  const rows: number[] = [];
  for (let row = customer.indexOf(v); customer[row] === v; row++) rows.push(row);
  const from = (row: number): string => {
    const part = rows.length > 1 ? formatAmount(amount[row]) : 'Served';
    if (site[row] === v) return `${part} from its own site`;
    const away = showsDistances(sheet.network) ? `, ${describeDistance(distance[row], sheet.network)}` : '';
    return `${part} from ${labelOf(nodes[site[row]])}${away}`;
  };
  const limit = nodes[v].supply === undefined ? '' : ` of ${formatAmount(nodes[v].supply)}`;
  return [
    routing.servedBy[v] === v && `Throughput ${formatAmount(routing.supplied[v])}${limit} ${units?.amount ?? ''}`,
    ...rows.slice(0, MOST_SITES).map(from),
    rows.length > MOST_SITES && `and from ${counted(rows.length - MOST_SITES, 'other site')}`,
    routing.unmet[v] > 0 && `${formatAmount(routing.unmet[v], units)} unmet`,
  ].filter((line) => line !== false);
}

function describeNode(v: number): string[] {
  const { sheet, starved, fallsShort } = props.scene;
  const { nodes, units } = sheet.network;
  const node = nodes[v];
  const cost = props.siteCostsCount && `Site cost ${formatMoney(costOf(node), units, { period: true })}`;
  return [
    labelOf(node),
    !isPossibleSite(sheet, v) && `Demand ${formatAmount(demandOf(node), units, { period: true })}`,
    isCandidate(node) ? cost : symbolOf(sheet, v) === 'ring' && 'No site may open here',
    ...describeSupply(v),
    fallsShort && starved[v] === 1 && 'In a region that falls short',
    sheet.unlocated[v] === 1 && 'Position unknown: it has no coordinates',
  ].filter((line) => line !== false);
}

function describeLink(index: number): string[] {
  const { sheet, routing } = props.scene;
  const { links, units } = sheet.network;
  const { id, capacity, length } = links[index];
  const load = routing && capacity ? ` (${formatPercent(routing.linkLoad[index])})` : '';
  return [
    namesIn(sheet.network).link(id),
    length !== undefined && `Length ${formatDistance(length, units)}`,
    `Capacity ${capacity === null ? 'unlimited' : formatAmount(capacity, units)}`,
    !!routing && `Flow ${formatAmount(Math.abs(routing.linkFlow[index]), units)}${load}`,
  ].filter((line) => line !== false);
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
      {{ inReadingOrder(line) }}
    </p>
  </div>
</template>

<style scoped>
.tip {
  position: absolute;
  max-width: 280px;
  padding: 6px 9px;
  pointer-events: none;
}
.name {
  font-weight: 600;
}
</style>
