import type { Component } from 'vue';

export interface MenuAction {
  label: string;
  icon?: Component;
  /** Shown at the end of the line: a shortcut, say. */
  hint?: string;
  disabled?: boolean;
  danger?: boolean;
  run(): unknown;
}

export type MenuEntry = MenuAction | 'separator';
