import type { MenuCommand } from './bridge';

/** Electron accelerators. The native menus, the browser's key handler and the list shown to the planner all read these. */
export const shortcuts: Partial<Record<MenuCommand, string>> = {
  'new-project': 'CmdOrCtrl+N',
  'open-project': 'CmdOrCtrl+O',
  'save-copy': 'CmdOrCtrl+Shift+S',
  import: 'CmdOrCtrl+I',
  'export-report': 'CmdOrCtrl+E',
  undo: 'CmdOrCtrl+Z',
  redo: 'CmdOrCtrl+Shift+Z',
  find: 'CmdOrCtrl+F',
  'new-scenario': 'CmdOrCtrl+D',
  solve: 'CmdOrCtrl+Enter',
  'solve-all': 'CmdOrCtrl+Shift+Enter',
  compare: 'CmdOrCtrl+K',
  stop: 'CmdOrCtrl+.',
  'toggle-theme': 'CmdOrCtrl+Shift+L',
  shortcuts: 'CmdOrCtrl+/',
};
