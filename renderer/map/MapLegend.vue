<script setup lang="ts">
import { computed } from 'vue';
import { loadClasses } from '../../shared/map/load-classes';
import { isCandidate } from '../../shared/model/network';
import type { Scene, SiteKind } from './scene';

const props = defineProps<{
  scene: Scene;
  sites: Map<number, SiteKind>;
  labels?: readonly [string, string] | null;
  beside: boolean;
  /** Only what tells two placements apart, and a button for the rest. */
  folded: boolean;
}>();
defineEmits<{ unfold: [] }>();

/** Drawn in a box 14 wide and 12 high; holes are cut by the even-odd rule. */
const SQUARE = 'M4 1h6a2 2 0 0 1 2 2v6a2 2 0 0 1-2 2H4a2 2 0 0 1-2-2V3a2 2 0 0 1 2-2z';
const disc = (x: number, radius: number): string =>
  `M${x - radius} 6a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`;
const shapes = {
  site: SQUARE + disc(7, 1.8),
  required: `${SQUARE}M4 5h6v2H4z`,
  up: 'M7 .5 13 11H1z',
  down: 'M7 11.5 13 1H1z',
  demand: disc(2, 2) + disc(9.5, 4.5),
  ring: disc(7, 4.5) + disc(7, 3),
  badge: `${disc(7, 5.5)}M6.2 2.6h1.6v4.2H6.2zM6.2 7.9h1.6v1.6H6.2z`,
  band: 'M3 3h8a3 3 0 0 1 0 6H3a3 3 0 0 1 0-6z',
  hatch: 'M1 1h3L1 4zM7 1h3L1 10V7zM13 1v3l-7 7H3zM13 7v3l-1 1H9z',
  arrow: 'M0 5.2h4V2l7 3.2h3v1.6h-3L4 10V6.8H0z',
  wedge: 'M0 5.5 14 3v6L0 6.5z',
  patch: 'M1 1h12v10H1z',
};

interface Key {
  label: string;
  path: string;
  color: string;
  opacity: number;
}

const keys = computed(() => {
  const { palette, routing, sheet, limiting, fallsShort, layers, heading } = props.scene;
  const kinds = new Set(props.sites.values());
  const [first, second] = props.labels ?? ['the first', 'the second'];
  const comparing = !!props.labels || kinds.has('onlyFirst') || kinds.has('onlySecond');
  const key = (label: string, shape: keyof typeof shapes, color: string, shown: boolean, opacity = 1): Key[] =>
    shown ? [{ label, path: shapes[shape], color, opacity }] : [];
  const differences = [
    key('In both', 'site', palette.site, comparing),
    key(`Only ${first}`, 'up', palette.onlyFirst, comparing),
    key(`Only ${second}`, 'down', palette.onlySecond, comparing),
  ].flat();
  if (props.folded) return differences;
  return [
    differences,
    key('Site', 'site', palette.site, !comparing && kinds.has('site')),
    key('Always open', 'required', palette.site, kinds.has('required')),
    key('Demand', 'demand', palette.node, true),
    key('No site allowed', 'ring', palette.node, !sheet.network.nodes.every(isCandidate)),
    key(
      routing ? 'Volume' : 'Link capacity',
      'wedge',
      routing ? palette.loads[2] : palette.link,
      sheet.tail.length > 0,
    ),
    key(
      routing ? 'Flow' : 'One way',
      'arrow',
      routing ? palette.loads[2] : palette.link,
      layers.arrows && heading.some(Boolean),
    ),
    key('Service area', 'patch', palette.areas[0], layers.areas && !!routing, 0.35),
    key('Falls short', 'hatch', palette.starved, fallsShort, 0.6),
    key('Limiting link', 'badge', palette.starved, fallsShort && limiting.length > 0),
    key('Bottleneck', 'band', palette.bottleneck, !fallsShort && limiting.length > 0, 0.55),
  ].flat();
});
</script>

<template>
  <div class="legend" :class="beside ? 'beside' : 'under'" role="group" aria-label="Legend">
    <span v-for="{ label, path, color, opacity } in keys" :key="label" class="key">
      <svg width="14" height="12" aria-hidden="true"><path :d="path" :fill="color" :opacity fill-rule="evenodd" /></svg>
      <span class="truncate" :title="label">{{ label }}</span>
    </span>
    <button v-if="folded" class="link-button" @click="$emit('unfold')">Legend</button>
    <span
      v-else-if="scene.routing"
      class="loads"
      title="A link's colour shows how full it is, and its width how much it carries."
    >
      <span>Load</span>
      <span
        v-for="({ label }, position) in loadClasses"
        :key="label"
        class="load"
        :style="{ '--load': scene.palette.loads[position] }"
      >
        {{ label }}
      </span>
    </span>
  </div>
</template>

<style scoped>
.legend {
  bottom: 8px;
  display: flex;
  gap: 2px 9px;
  padding: 5px 9px;
  color: var(--text-muted);
  font-size: 11px;
  line-height: 15px;
}
.under {
  left: 8px;
  flex-wrap: wrap;
  max-width: calc(100% - 16px);
}
.beside {
  right: 8px;
  flex-direction: column;
  gap: 1px;
  max-width: 150px;
}
.key,
.loads {
  display: flex;
  align-items: center;
  gap: 4px;
  min-width: 0;
}
.key {
  max-width: 220px;
}
svg {
  flex: none;
}
.under .loads {
  gap: 1px;
}
.under .loads > :first-child {
  margin-right: 4px;
}
.under .load {
  padding: 0 4px;
  border-bottom: 3px solid var(--load);
  font-size: 10px;
  line-height: 12px;
  white-space: nowrap;
}
.beside .loads {
  flex-direction: column;
  align-items: stretch;
  gap: 0;
  margin-top: 3px;
  padding-top: 3px;
  border-top: 1px solid var(--border);
}
.beside .load {
  padding-left: 18px;
  background: linear-gradient(var(--load), var(--load)) 0 50% / 14px 3px no-repeat;
}
</style>
