import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';

export type ThemeName = 'light' | 'dark';

const STORAGE_KEY = 'headwater.theme';
const SERIES_COUNT = 8;

/** Follows the system until the planner chooses. */
export const useThemeStore = defineStore('theme', () => {
  const systemDark = matchMedia('(prefers-color-scheme: dark)');
  const system = ref<ThemeName>(systemDark.matches ? 'dark' : 'light');
  systemDark.addEventListener('change', (event) => (system.value = event.matches ? 'dark' : 'light'));

  const chosen = ref(localStorage.getItem(STORAGE_KEY));
  const name = computed<ThemeName>(() =>
    chosen.value === 'dark' || chosen.value === 'light' ? chosen.value : system.value,
  );
  watch(name, (theme) => (document.documentElement.dataset.theme = theme), { immediate: true, flush: 'sync' });

  function toggle(): void {
    chosen.value = name.value === 'dark' ? 'light' : 'dark';
    localStorage.setItem(STORAGE_KEY, chosen.value);
  }

  /** A token's value, for a canvas: `color('accent')`. A computed that calls this follows the theme. */
  function color(token: string): string {
    void name.value;
    return getComputedStyle(document.documentElement).getPropertyValue(`--${token}`).trim();
  }

  const series = computed(() => Array.from({ length: SERIES_COUNT }, (_, index) => color(`series-${index + 1}`)));

  return { name, series, toggle, color };
});
