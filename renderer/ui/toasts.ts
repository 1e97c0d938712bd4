import { shallowRef } from 'vue';
import type { Tone } from './tone';

export interface Toast {
  id: number;
  message: string;
  tone: Tone;
  action?: { label: string; run(): void };
}

const MOST_SHOWN = 3;
const SHOWN_FOR_MS = 5000;

export const toasts = shallowRef<readonly Toast[]>([]);
let lastId = 0;

export function dismissToast(id: number): void {
  toasts.value = toasts.value.filter((shown) => shown.id !== id);
}

/** A passing message. A failure stays until it is dismissed. */
export function toast(message: string, { tone = 'info', action }: Partial<Pick<Toast, 'tone' | 'action'>> = {}): void {
  const id = ++lastId;
  const others = toasts.value.filter((shown) => shown.message !== message);
  toasts.value = [...others, { id, message, tone, action }].slice(-MOST_SHOWN);
  if (tone !== 'bad') setTimeout(() => dismissToast(id), SHOWN_FOR_MS);
}
