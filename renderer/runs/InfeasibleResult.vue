<script setup lang="ts">
import { counted, formatNumber } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import type { Infeasible } from '../../shared/result';
import UiNotice from '../ui/UiNotice.vue';
import StarvedRegions from './StarvedRegions.vue';

defineProps<{ outcome: Infeasible; network: Network }>();
</script>

<template>
  <div class="stack">
    <UiNotice tone="bad" title="No placement can fit">
      Even with every possible site open, {{ formatNumber(outcome.unmetDemand) }} of the demand goes unmet, in
      {{ counted(outcome.regions.length, 'region') }}.
    </UiNotice>
    <StarvedRegions :regions="outcome.regions" :network />
    <p class="small muted">
      Widen the limiting links, allow a site inside the region, raise a site’s supply, or lower the demand.
    </p>
  </div>
</template>
