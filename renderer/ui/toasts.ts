import { shallowRef } from 'vue';
import type { Tone } from './tone';

export interface Toast {
  id: number;
  message: string;
  tone: Tone;
  /** A later message on the same topic takes this one's place. */
  topic: string;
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
export function toast(message: string, options: Partial<Pick<Toast, 'tone' | 'topic' | 'action'>> = {}): void {
  const { tone = 'info', topic = message, action } = options;
  const id = ++lastId;
  const others = toasts.value.filter((shown) => shown.topic !== topic);
  const givesWay = others.length < MOST_SHOWN ? undefined : (others.find((shown) => shown.tone !== 'bad') ?? others[0]);
  toasts.value = [...others.filter((shown) => shown !== givesWay), { id, message, tone, topic, action }];
  if (tone !== 'bad') setTimeout(() => dismissToast(id), SHOWN_FOR_MS);
}
