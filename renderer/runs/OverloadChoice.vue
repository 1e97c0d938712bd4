<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import { withoutTermKeys } from '../../shared/model/terms';
import type { Result } from '../../shared/result';
import ItemChips from '../details/ItemChips.vue';
import { useWorkspaceStore } from '../stores/workspace';
import { toneIcons } from '../ui/tone';
import UiBadge from '../ui/UiBadge.vue';
import UiNotice from '../ui/UiNotice.vue';
import { describeOverload } from './overload';
import { describeFit } from './verdict-words';

/** A placement that does not fit, with its repair beside it. */
const props = defineProps<{ result: Result; network: Network; bound: number }>();
const workspace = useWorkspaceStore();

const lacksCapacity = computed(() => {
  const { stretch, violations } = props.result;
  return stretch === null ? !violations?.length : stretch > 1;
});

const choices = computed(() => {
  const { result } = props;
  if (!result.repaired) return [];
  return [
    {
      variant: 'own',
      title: 'As found',
      placement: result,
      tone: 'bad',
      icon: toneIcons.warn,
      verdict: 'Does not fit',
    },
    {
      variant: 'repaired',
      title: 'Repaired',
      placement: result.repaired,
      tone: 'good',
      icon: toneIcons.good,
      verdict: 'Fits',
    },
  ] as const;
});
</script>

<template>
  <div class="stack">
    <UiNotice
      v-if="workspace.variant === 'repaired' && result.repaired"
      tone="good"
      title="The repaired placement fits"
    >
      {{ describeFit(result.repaired, bound, network, workspace.objective).text }}
    </UiNotice>
    <UiNotice v-else tone="bad" title="Does not fit">
      {{ withoutTermKeys(result.violations?.join(' ') ?? '') }}
      <template v-if="lacksCapacity"
        >{{ describeOverload(result) }}{{ result.overloadedLinks?.length ? ':' : '.' }}</template
      >
      <ItemChips
        v-if="result.overloadedLinks?.length"
        class="links"
        :ids="result.overloadedLinks"
        kind="links"
        :network
        :most="4"
      />
    </UiNotice>
    <div v-if="choices.length > 0" class="choices" role="group" aria-label="Placement on show">
      <button
        v-for="{ variant, title, placement, tone, icon, verdict } in choices"
        :key="variant"
        class="card"
        :aria-pressed="workspace.variant === variant"
        @click="workspace.variant = variant"
      >
        <strong>{{ title }}</strong>
        <span class="small muted"
          >{{ counted(placement.sources.length, 'site') }} ·
          {{
            placement.cost === null ? 'not priced' : workspace.objective.format(placement.cost, { short: true })
          }}</span
        >
        <UiBadge :tone :icon>{{ verdict }}</UiBadge>
      </button>
    </div>
  </div>
</template>

<style scoped>
.links {
  margin-top: 6px;
}
.choices {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}
.card {
  display: grid;
  justify-items: start;
  gap: 3px;
  padding: 8px 10px;
  outline-offset: 2px;
  text-align: left;
  cursor: pointer;
}
.card[aria-pressed='true'] {
  border-color: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}
</style>
