<script setup lang="ts">
import { computed } from 'vue';
import { loadClasses } from '../../shared/map/load-classes';
import { isCandidate } from '../../shared/model/network';
import type { Scene, SiteKind } from './scene';

const props = defineProps<{ scene: Scene; sites: Map<number, SiteKind>; labels?: readonly [string, string] | null }>();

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
  arrow: 'M0 5.2h4V2l7 3.2h3v1.6h-3L4 10V6.8H0z',
  line: 'M0 4.5h14v3H0z',
  patch: 'M1 1h12v10H1z',
};

const keys = computed(() => {
  const { palette, routing, sheet, limiting, fallsShort, layers, heading } = props.scene;
  const kinds = new Set(props.sites.values());
  const [first, second] = props.labels ?? ['the first', 'the second'];
  const comparing = !!props.labels || kinds.has('onlyFirst') || kinds.has('onlySecond');
  const key = (label: string, shape: keyof typeof shapes, color: string, shown: boolean, opacity = 1) =>
    shown ? [{ label, path: shapes[shape], color, opacity }] : [];
  return [
    key(comparing ? 'In both' : 'Site', 'site', palette.site, comparing || kinds.has('site')),
    key('Always open', 'required', palette.site, kinds.has('required')),
    key(`Only ${first}`, 'up', palette.onlyFirst, comparing),
    key(`Only ${second}`, 'down', palette.onlySecond, comparing),
    key('Demand', 'demand', palette.node, true),
    key('No site allowed', 'ring', palette.node, !sheet.network.nodes.every(isCandidate)),
    key('Link, wider by capacity', 'line', palette.link, !routing),
    key(
      routing ? 'Flow' : 'One way',
      'arrow',
      routing ? palette.loads[2] : palette.link,
      layers.arrows && heading.some(Boolean),
    ),
    key('Service area', 'patch', palette.areas[0], layers.areas && !!routing, 0.35),
    key('Falls short', 'patch', palette.starved, fallsShort, 0.4),
    key(
      fallsShort ? 'Limiting link' : 'Bottleneck',
      'badge',
      fallsShort ? palette.starved : palette.bottleneck,
      limiting.length > 0,
    ),
  ].flat();
});
</script>

<template>
  <div class="legend" role="group" aria-label="Legend">
    <span v-for="{ label, path, color, opacity } in keys" :key="label" class="key">
      <svg width="14" height="12" aria-hidden="true"><path :d="path" :fill="color" :opacity fill-rule="evenodd" /></svg>
      <span class="truncate">{{ label }}</span>
    </span>
    <span
      v-if="scene.routing"
      class="loads"
      title="A link's colour shows how full it is, and its width how much it carries."
    >
      <span class="truncate">{{ labels ? `Load in ${labels[0]}` : 'Load' }}</span>
      <span
        v-for="({ label }, position) in loadClasses"
        :key="label"
        class="load"
        :style="{ borderColor: scene.palette.loads[position] }"
      >
        {{ label }}
      </span>
    </span>
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 11px;
  padding: 5px 9px;
  color: var(--text-muted);
  font-size: 11px;
  line-height: 15px;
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
.loads {
  gap: 1px;
}
.loads > :first-child {
  margin-right: 4px;
}
.load {
  padding: 0 4px;
  border-bottom: 3px solid;
  font-size: 10px;
  line-height: 12px;
  white-space: nowrap;
}
</style>
