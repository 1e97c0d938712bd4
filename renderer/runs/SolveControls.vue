<script setup lang="ts">
import { Hand, Play, SlidersHorizontal, Square } from '@lucide/vue';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed } from 'vue';
import { runCommand } from '../actions/commands';
import { keysOf } from '../actions/keys';
import { useByHandStore } from '../stores/by-hand';
import { useSolvingStore } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import AlgorithmForm from './AlgorithmForm.vue';

const workspace = useWorkspaceStore();
const solving = useSolvingStore();
const byHand = useByHandStore();

const active = computed(() => solving.activeIn(workspace.scenario?.id ?? 0));
const empty = computed(() => !workspace.network?.nodes.length);
</script>

<template>
  <UiButton
    :icon="Hand"
    :pressed="workspace.byHand"
    :disabled="empty"
    @click="workspace.byHand ? byHand.leave() : byHand.start()"
    title="Try it by hand"
    aria-label="Try it by hand"
    ><span class="words">Try it by hand</span></UiButton
  >
  <PopoverRoot>
    <PopoverTrigger as-child>
      <UiButton
        :icon="SlidersHorizontal"
        class="algorithm"
        :aria-label="`Algorithm: ${solving.algorithm?.label}`"
        title="Algorithm and its settings"
      >
        <span class="words truncate">{{ solving.algorithm?.label }}</span>
      </UiButton>
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="popover" align="end" :side-offset="6" :collision-padding="8"
        ><AlgorithmForm
      /></PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
  <UiButton
    class="go"
    :variant="active.length > 0 ? 'danger' : 'primary'"
    :icon="active.length > 0 ? Square : Play"
    :title="keysOf(active.length > 0 ? 'stop' : 'solve')"
    :disabled="empty"
    @click="active.length > 0 ? solving.stopAll(active) : runCommand('solve')"
  >
    {{ active.length > 0 ? 'Stop' : 'Solve' }}
  </UiButton>
</template>

<style scoped>
.algorithm {
  max-width: 170px;
}
.go {
  width: 86px;
}
@media (max-width: 1200px) {
  .words {
    display: none;
  }
}
</style>
