import type { MenuCommand } from '../../shared/bridge';
import { shortcuts } from '../../shared/shortcuts';

const onMac = navigator.userAgent.includes('Mac');

/** "Ctrl+Shift+Z" for "Shift+Z", or "⌘⇧Z" on a Mac. */
export const commandKeys = (keys: string): string => (onMac ? `⌘${keys.replace('Shift+', '⇧')}` : `Ctrl+${keys}`);

export const keysOf = (command: MenuCommand): string | undefined =>
  shortcuts[command]?.replace(/^CmdOrCtrl\+(.+)/, (_, keys: string) => commandKeys(keys));

/** In lower case. On a Cyrillic or Greek keyboard, a shortcut goes by where its letter is on a Latin one. */
export const latinKey = ({ key, code }: KeyboardEvent): string =>
  (/^\P{ASCII}$/u.test(key) && code.startsWith('Key') ? code.slice(3) : key).toLowerCase();

export function commandOf(event: KeyboardEvent): MenuCommand | undefined {
  if (!(onMac ? event.metaKey : event.ctrlKey) || event.altKey) return undefined;
  const pressed = `CmdOrCtrl+${event.shiftKey ? 'Shift+' : ''}${latinKey(event)}`.toLowerCase();
  if (pressed === 'cmdorctrl+y') return 'redo';
  return (Object.keys(shortcuts) as MenuCommand[]).find((command) => shortcuts[command]?.toLowerCase() === pressed);
}
