import type { MenuCommand } from '../../shared/bridge';
import { shortcuts } from '../../shared/shortcuts';

const onMac = navigator.userAgent.includes('Mac');

/** "Ctrl+Shift+Z", or "⌘⇧Z" on a Mac. */
export function keysOf(command: MenuCommand): string | undefined {
  const keys = shortcuts[command];
  return onMac ? keys?.replace('CmdOrCtrl+', '⌘').replace('Shift+', '⇧') : keys?.replace('CmdOrCtrl', 'Ctrl');
}

export function commandOf(event: KeyboardEvent): MenuCommand | undefined {
  if (!(onMac ? event.metaKey : event.ctrlKey) || event.altKey) return undefined;
  const pressed = `CmdOrCtrl+${event.shiftKey ? 'Shift+' : ''}${event.key}`.toLowerCase();
  if (pressed === 'cmdorctrl+y') return 'redo';
  return (Object.keys(shortcuts) as MenuCommand[]).find((command) => shortcuts[command]?.toLowerCase() === pressed);
}
