import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';
import type { Component } from 'vue';

export type Tone = 'info' | 'good' | 'warn' | 'bad';

/** Every tone has its own shape, so that colour is never the only sign. */
export const toneIcons: Record<Tone, Component> = {
  info: Info,
  good: CircleCheck,
  warn: TriangleAlert,
  bad: CircleAlert,
};
