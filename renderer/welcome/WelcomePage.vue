<script setup lang="ts">
import { FilePlus, FolderOpen, Upload } from '@lucide/vue';
import { onMounted } from 'vue';
import { saveTemplate } from '../actions/save-template';
import { runCommand } from '../actions/commands';
import ThemeButton from '../ui/ThemeButton.vue';
import { useAppStore } from '../stores/app';
import logo from '../theme/logo.svg';
import UiButton from '../ui/UiButton.vue';
import ExampleList from './ExampleList.vue';
import RecentProjects from './RecentProjects.vue';
import WelcomeFigure from './WelcomeFigure.vue';

const app = useAppStore();

onMounted(app.refresh);
</script>

<template>
  <div class="welcome">
    <header class="row">
      <img :src="logo" alt="" width="24" height="24" />
      <strong class="brand">Headwater</strong>
      <span class="grow small muted">{{ app.state?.version }}</span>
      <ThemeButton />
    </header>
    <main>
      <div class="hero">
        <div class="stack">
          <h1>Which sites should you open?</h1>
          <p class="lead muted">
            Headwater finds the warehouses or caches that meet every demand at the lowest cost of sites and transport,
            and proves how near to optimal they are. Nothing leaves this computer.
          </p>
          <div class="start row">
            <UiButton variant="primary" :icon="Upload" @click="runCommand('import')">Import a network</UiButton>
            <UiButton :icon="FolderOpen" @click="runCommand('open-project')">Open a project</UiButton>
            <UiButton :icon="FilePlus" @click="runCommand('new-project')">New project</UiButton>
          </div>
          <p class="small muted">
            Or drop files here: Excel, CSV, GraphML, GeoJSON and more. No files yet? Fill in a
            <button class="link-button" @click="saveTemplate">blank template</button>.
          </p>
        </div>
        <WelcomeFigure />
      </div>
      <div class="lists">
        <ExampleList />
        <RecentProjects />
      </div>
    </main>
  </div>
</template>

<style scoped>
.welcome {
  display: flex;
  flex-direction: column;
  min-height: 100%;
}
header {
  height: 44px;
  padding: 0 10px 0 14px;
}
.brand {
  font-size: 14px;
}
main {
  width: min(1040px, 100% - 48px);
  margin: auto;
  padding-bottom: 44px;
}
.hero,
.lists {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  gap: 40px;
}
.hero {
  align-items: center;
  margin-bottom: 32px;
}
h1 {
  font-size: 32px;
  font-weight: 650;
  letter-spacing: -0.025em;
  line-height: 1.15;
}
.lead {
  max-width: 540px;
  font-size: 15px;
}
.start {
  --control-height: 36px;
  margin-top: 8px;
}
</style>
