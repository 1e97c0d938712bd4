<script setup lang="ts">
type Point = readonly [x: number, y: number];

/** A drawing of three sites, each with the places that it serves as [x, y, radius]. */
const areas: { site: Point; served: [number, number, number][]; color: string }[] = [
  {
    site: [92, 112],
    color: 'var(--series-1)',
    served: [
      [36, 78, 6],
      [44, 158, 8],
      [108, 52, 7],
      [118, 170, 5],
      [156, 104, 6],
    ],
  },
  {
    site: [252, 62],
    color: 'var(--series-3)',
    served: [
      [190, 34, 6],
      [310, 26, 5],
      [322, 78, 7],
      [208, 104, 5],
    ],
  },
  {
    site: [282, 158],
    color: 'var(--series-2)',
    served: [
      [206, 168, 7],
      [348, 136, 6],
      [338, 192, 5],
      [250, 204, 5],
    ],
  },
];
const spareLinks =
  'M36 78 44 158 118 170 206 168 208 104 156 104 108 52 190 34M36 78 108 52M310 26 322 78 348 136 338 192M206 168 250 204';

const outline = (served: number[][]): string => {
  const [centreX, centreY] = [0, 1].map((axis) => served.reduce((sum, point) => sum + point[axis], 0) / served.length);
  const angle = ([x, y]: number[]): number => Math.atan2(y - centreY, x - centreX);
  return [...served]
    .sort((a, b) => angle(a) - angle(b))
    .map(([x, y]) => `${x},${y}`)
    .join(' ');
};
</script>

<template>
  <svg viewBox="0 0 380 230" aria-hidden="true">
    <polygon
      v-for="({ served, color }, index) in areas"
      :key="index"
      :points="outline(served)"
      :fill="color"
      :stroke="color"
      class="area"
    />
    <path :d="spareLinks" class="spare" />
    <g v-for="({ site, served, color }, index) in areas" :key="index" :stroke="color">
      <template v-for="[x, y, radius] in served" :key="x">
        <line :x1="site[0]" :y1="site[1]" :x2="x" :y2="y" :stroke-width="radius - 3" />
        <circle :cx="x" :cy="y" :r="radius" class="place" />
      </template>
      <rect :x="site[0] - 11" :y="site[1] - 11" width="22" height="22" rx="6" :fill="color" class="site" />
    </g>
  </svg>
</template>

<style scoped>
.area {
  opacity: 0.11;
  stroke-width: 38;
  stroke-linejoin: round;
}
.spare {
  fill: none;
  stroke: var(--border-strong);
  stroke-width: 1.2;
}
.place {
  fill: var(--surface);
  stroke-width: 2;
}
.site {
  stroke: var(--surface);
  stroke-width: 3;
}
</style>
