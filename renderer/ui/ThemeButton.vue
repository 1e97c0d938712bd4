<script setup lang="ts">
import { Moon, Sun } from '@lucide/vue';
import { useThemeStore } from './theme';
import UiButton from './UiButton.vue';

const theme = useThemeStore();
</script>

<template>
  <UiButton
    variant="ghost"
    :icon="theme.name === 'dark' ? Sun : Moon"
    :label="theme.name === 'dark' ? 'Light theme' : 'Dark theme'"
    @click="theme.toggle"
  />
</template>
