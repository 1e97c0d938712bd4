<script setup lang="ts">
import { FileText } from '@lucide/vue';
import { runCommand } from '../actions/commands';
import { useComparisonStore } from '../stores/comparison';
import UiButton from '../ui/UiButton.vue';

const comparison = useComparisonStore();
</script>

<template>
  <UiButton small :icon="FileText" :disabled="comparison.reportedRuns.length === 0" @click="runCommand('export-report')"
    >Report</UiButton
  >
</template>
