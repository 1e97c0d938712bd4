<script setup lang="ts">
import { Hand, Play, Settings, Square } from '@lucide/vue';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed } from 'vue';
import { runCommand } from '../actions/commands';
import { keysOf } from '../actions/keys';
import GoalButton from '../goals/GoalButton.vue';
import { useAppStore } from '../stores/app';
import { useByHandStore } from '../stores/by-hand';
import { useSolvingStore } from '../stores/solving';
import { useWorkspaceStore } from '../stores/workspace';
import UiButton from '../ui/UiButton.vue';
import AlgorithmForm from './AlgorithmForm.vue';

const app = useAppStore();
const workspace = useWorkspaceStore();
const solving = useSolvingStore();
const byHand = useByHandStore();

const active = computed(() => solving.activeIn(workspace.scenario?.id ?? 0));
const empty = computed(() => !workspace.network?.nodes.length);
/** The default algorithm needs no mention; another should not be forgotten. */
const unusual = computed(() => solving.algorithm?.id !== app.algorithms[0]?.id);
</script>

<template>
  <UiButton
    :icon="Hand"
    :pressed="workspace.byHand"
    :disabled="empty"
    title="Try it by hand"
    aria-label="Try it by hand"
    class="shrinks"
    @click="workspace.byHand ? byHand.leave() : byHand.start()"
    ><span class="words">Try it by hand</span></UiButton
  >
  <GoalButton />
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
  <PopoverRoot>
    <PopoverTrigger as-child>
      <UiButton
        variant="ghost"
        :icon="Settings"
        class="settings"
        :class="{ unusual }"
        :aria-label="`Algorithm: ${solving.algorithm?.label}`"
        :title="`Solver settings: ${solving.algorithm?.label}`"
      >
        <span v-if="unusual" class="words truncate">{{ solving.algorithm?.label }}</span>
      </UiButton>
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="popover" align="end" :side-offset="6" :collision-padding="8"
        ><AlgorithmForm
      /></PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style scoped>
.button.settings {
  max-width: 150px;
  padding: 0 6px;
  color: var(--text-muted);
}
.button.unusual {
  background: var(--accent-soft);
  color: var(--accent);
}
.go {
  width: 86px;
}
@media (max-width: 1320px) {
  .words {
    display: none;
  }
  .button.shrinks {
    padding: 0 6px;
  }
}
</style>
