import path from 'node:path';
import { BrowserWindow } from 'electron';
import { WINDOW_URL } from './origin';

/** A page that keeps crashing is left alone, rather than reloaded for ever. */
const MOST_RELOADS = 3;

export function createWindow(distFolder: string): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Headwater',
    icon: path.join(distFolder, 'icon.png'),
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: path.join(distFolder, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  let reloads = 0;
  webContents.on('render-process-gone', (_, { reason }) => {
    if (reason !== 'clean-exit' && reloads++ < MOST_RELOADS && !window.isDestroyed()) webContents.reload();
  });
  window.once('ready-to-show', () => window.show());
  void window.loadURL(WINDOW_URL);
  return window;
}
