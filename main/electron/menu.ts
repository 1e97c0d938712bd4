import { app, Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '../../shared/bridge';
import { shortcuts } from '../../shared/shortcuts';
import type { ThreadedApplication } from '../services/threaded-application';

type Item = MenuItemConstructorOptions;

const separator: Item = { type: 'separator' };
const isMac = process.platform === 'darwin';

function template(application: ThreadedApplication): Item[] {
  const always = (label: string, command: MenuCommand): Item => ({
    id: command,
    label,
    accelerator: shortcuts[command],
    click: () => application.events.deliver({ type: 'menu', command }),
  });
  const inProject: typeof always = (...args) => ({ ...always(...args), enabled: application.project !== null });
  const recent = application.home.recent().map(({ name, location }) => ({
    // A single ampersand would mark a keyboard shortcut.
    label: name.replaceAll('&', '&&'),
    click: () => application.open('openFiles', [location]),
  }));

  const file: Item[] = [
    always('New Project…', 'new-project'),
    always('Open Project…', 'open-project'),
    { label: 'Open Recent', submenu: recent, enabled: recent.length > 0 },
    inProject('Save a Copy…', 'save-copy'),
    inProject('Rename Project…', 'rename-project'),
    separator,
    always('Import Network…', 'import'),
    inProject('Add from Another Project…', 'add-from-project'),
    inProject('Export Network…', 'export-network'),
    inProject('Export Report…', 'export-report'),
    separator,
    inProject('Close Project', 'close-project'),
  ];
  const edit: Item[] = [
    always('Undo', 'undo'),
    always('Redo', 'redo'),
    separator,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll' },
    separator,
    inProject('Find on the Map', 'find'),
  ];
  const plan: Item[] = [
    inProject('New Scenario', 'new-scenario'),
    separator,
    inProject('Solve', 'solve'),
    inProject('Solve All Scenarios', 'solve-all'),
    inProject('Compare Algorithms', 'compare'),
    inProject('Stop', 'stop'),
  ];
  const view: Item[] = [
    always('Light or Dark', 'toggle-theme'),
    separator,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    separator,
    { role: 'togglefullscreen' },
  ];
  const help: Item[] = [always('Keyboard Shortcuts', 'shortcuts')];
  const menus: Item[] = [
    { label: '&File', submenu: [...file, { role: isMac ? 'close' : 'quit' }] },
    { label: '&Edit', submenu: edit },
    { label: '&Plan', submenu: plan },
    { label: '&View', submenu: view },
  ];
  return isMac
    ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }, { role: 'help', submenu: help }]
    : [
        ...menus,
        { label: '&Help', submenu: [...help, { label: 'About Headwater', click: () => app.showAboutPanel() }] },
      ];
}

/** Call again whenever another project opens. */
export function installMenu(application: ThreadedApplication): void {
  Menu.setApplicationMenu(Menu.buildFromTemplate(template(application)));
}
