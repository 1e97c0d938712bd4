<script setup lang="ts">
import { Ellipsis, FastForward, Pencil, Plus, RefreshCw, Route, Ruler, Target, Trash2 } from '@lucide/vue';
import type { NetworkInfo } from '../../shared/project';
import { runCommand } from '../actions/commands';
import { importNetwork } from '../actions/project-actions';
import { useProjectStore } from '../stores/project';
import type { MenuEntry } from '../ui/menu';
import UiButton from '../ui/UiButton.vue';
import UiMenu from '../ui/UiMenu.vue';
import { deleteNetwork, editInBase, newScenario, renameNetwork } from '../actions/scenario-actions';
import ScenarioItem from './ScenarioItem.vue';
import { networkLabel } from '../stores/scenario-label';

const project = useProjectStore();

const menuOf = (network: NetworkInfo): MenuEntry[] => [
  { label: 'New scenario…', icon: Plus, run: () => newScenario(undefined, network.id) },
  { label: 'Import again from changed files…', icon: RefreshCw, run: () => importNetwork(network.id) },
  { label: 'Make lanes from positions…', icon: Route, run: () => editInBase(network, 'make-lanes') },
  { label: 'Goal and terms…', icon: Target, run: () => editInBase(network, 'goal') },
  { label: 'Units…', icon: Ruler, run: () => editInBase(network, 'units') },
  { label: 'Rename network…', icon: Pencil, run: () => renameNetwork(network) },
  'separator',
  { label: 'Delete network', icon: Trash2, danger: true, run: () => deleteNetwork(network) },
];
</script>

<template>
  <nav class="scenario-list" aria-labelledby="scenarios-heading">
    <div class="head row">
      <h2 id="scenarios-heading" class="grow">Scenarios</h2>
      <UiButton
        small
        :icon="Plus"
        aria-label="New scenario"
        :disabled="project.scenarios.length === 0"
        @click="runCommand('new-scenario')"
        >New</UiButton
      >
    </div>
    <div class="networks">
      <section v-for="network in project.networks" :key="network.id">
        <div class="network row">
          <h3 class="grow small muted">{{ networkLabel(network.id) }}</h3>
          <UiMenu :entries="menuOf(network)">
            <UiButton
              variant="ghost"
              small
              :icon="Ellipsis"
              :label="`Actions for the network ${networkLabel(network.id)}`"
            />
          </UiMenu>
        </div>
        <ul class="plain-list">
          <template v-for="scenario in project.scenarios" :key="scenario.id">
            <ScenarioItem v-if="scenario.networkId === network.id" :scenario />
          </template>
        </ul>
      </section>
      <p v-if="project.scenarios.length === 1" class="hint small muted">
        Add a scenario to ask “what if?”: more demand, a link out, a site that must stay.
      </p>
    </div>
    <div class="foot">
      <UiButton :icon="FastForward" :disabled="project.scenarios.length === 0" @click="runCommand('solve-all')"
        >Solve all</UiButton
      >
    </div>
  </nav>
</template>

<style scoped>
.scenario-list {
  display: flex;
  flex-direction: column;
  border-right: 1px solid var(--border);
  background: var(--bg);
}
.head {
  flex: none;
  height: 44px;
  padding: 0 10px 0 16px;
}
.networks {
  flex: 1;
  padding: 0 8px 8px;
  overflow-y: auto;
}
section + section {
  margin-top: 10px;
}
.network {
  padding: 0 3px 2px 8px;
}
/* Never cut short: names that came from two projects differ only at their ends. */
h3 {
  font-weight: 500;
  overflow-wrap: anywhere;
}
.hint {
  padding: 12px 8px;
}
.foot {
  display: grid;
  padding: 10px;
  border-top: 1px solid var(--border);
}
</style>
