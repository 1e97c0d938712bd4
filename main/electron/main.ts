import path from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { productName, version } from '../../package.json';
import { defaultHomeFolder } from '../services/home';
import { ThreadedApplication } from '../services/threaded-application';
import { findDocuments } from './dialogs';
import { connectWindow } from './ipc';
import { installMenu } from './menu';
import { registerScheme, serveWindow } from './origin';
import { createWindow } from './window';

/** Unpackaged, the first name after Electron's own is this script's. */
const filesNamedAtLaunch = (): string[] =>
  process.argv
    .filter((argument) => !argument.startsWith('-'))
    .slice(process.defaultApp ? 2 : 1)
    .map((file) => path.resolve(file));

/** Electron does not wait for a listener, so quitting is put off until the project and the threads have closed. */
function closeBeforeQuitting(application: ThreadedApplication): void {
  app.once('will-quit', (event) => {
    event.preventDefault();
    void application.close().finally(() => app.exit());
  });
  app.on('window-all-closed', () => app.quit());
  // How `headwater open` passes on Ctrl+C where there are no signals.
  if (process.send) process.on('message', (message) => message === 'quit' && app.quit());
}

function start(launchFiles: string[]): void {
  let projectInMenu: string | undefined;
  const application = new ThreadedApplication({
    distFolder: __dirname,
    homeFolder: defaultHomeFolder(findDocuments()),
  });
  application.onProject = () => {
    const { project } = application;
    const shown = project ? `${project.name}\n${project.location}` : undefined;
    if (shown !== projectInMenu) installMenu(application);
    projectInMenu = shown;
  };
  let window: BrowserWindow | undefined;

  function open(files: string[]): void {
    if (!window) return void launchFiles.push(...files);
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    application.open('openFiles', files);
  }

  // The second instance's argv may be reordered or extended; the data that it sent is not.
  app.on('second-instance', (_event, _argv, _folder, data) => {
    open(z.object({ files: z.array(z.string()) }).safeParse(data).data?.files ?? []);
  });
  app.on('open-file', (event, file) => {
    event.preventDefault();
    open([file]);
  });
  closeBeforeQuitting(application);
  registerScheme();

  void app.whenReady().then(() => {
    app.setAboutPanelOptions({ applicationName: productName, applicationVersion: version });
    serveWindow(__dirname);
    installMenu(application);
    application.open('launch', launchFiles);
    window = createWindow(__dirname);
    connectWindow(window, application);
  });
}

app.setName(productName);
// With a home of its own, an instance also has its own settings and runs beside any other.
const { HEADWATER_HOME } = process.env;
app.setPath(
  'userData',
  HEADWATER_HOME ? path.resolve(HEADWATER_HOME, '.window') : path.join(app.getPath('appData'), productName),
);

const files = filesNamedAtLaunch();
if (app.requestSingleInstanceLock({ files })) start(files);
else app.quit();
