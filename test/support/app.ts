import fs from 'node:fs';
import path from 'node:path';
import { _electron, type ElectronApplication, type Page } from 'playwright-core';
import { dist, ensureBuilt, scratchFolder } from './build';
import { launchChromium } from './chromium';
import { startHeadwater, WINDOW_ADDRESS } from './cli';
import { openDisplay } from './display';

/** Undefined where there is no Electron to test in. */
export const electronFolder = process.env.ELECTRON_OVERRIDE_DIST_PATH || undefined;

const PROGRAMS = { win32: 'electron.exe', darwin: 'Electron.app/Contents/MacOS/Electron' };
export const electronProgram = electronFolder && path.join(electronFolder, PROGRAMS[process.platform] ?? 'electron');

export interface AppOptions {
  host?: 'browser' | 'electron';
  /** Named at launch. */
  files?: string[];
  /** Where its projects go; a new folder by default. */
  home?: string;
  viewport?: { width: number; height: number };
  /** A packed application's program, to run instead of the build. */
  packed?: string;
}

type Action = () => Promise<unknown>;

interface Launched {
  page: Page;
  electron?: ElectronApplication;
  /** Answers the file dialog that `action` opens. */
  pickFiles(paths: string[], action: Action): Promise<void>;
  /** Answers the save dialog, or takes the download, that `action` causes. Gives the path of the written file. */
  saveFile(action: Action): Promise<string>;
  close(): Promise<void>;
}

export interface App extends Launched {
  home: string;
  /** Console errors, uncaught exceptions, and requests to anywhere but the application, over all its launches. */
  errors: string[];
  /** Quits and starts again over the same home. Read `app.page` afresh afterwards. */
  restart(files?: string[]): Promise<void>;
}

function watchPage(page: Page, ownAddress: string, errors: string[]) {
  const checkAddress = (url: string) => {
    const own = url.replace(/^ws:/, 'http:').startsWith(ownAddress) || /^(data|blob):/.test(url);
    if (!own) errors.push(`Request to the outside: ${url}`);
  };
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('request', (request) => checkAddress(request.url()));
  page.on('websocket', (socket) => checkAddress(socket.url()));
}

async function launchBrowser({ files, home, viewport }: AppOptions, errors: string[]): Promise<Launched> {
  const browser = await launchChromium();
  const server = await startHeadwater(['open', '--browser', ...files], { env: { HEADWATER_HOME: home } });
  const stopServer = () => server.child.kill();
  process.on('exit', stopServer);
  const address = await server.printed(WINDOW_ADDRESS);
  const page = await (await browser.newContext({ viewport })).newPage();
  watchPage(page, address, errors);
  await page.goto(address);
  return {
    page,
    async pickFiles(paths, action) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(paths);
    },
    async saveFile(action) {
      const [download] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), action()]);
      const file = path.join(scratchFolder(), download.suggestedFilename());
      await download.saveAs(file);
      return file;
    },
    async close() {
      await browser.close();
      process.off('exit', stopServer);
      stopServer();
      const { code, stderr } = await server.ended;
      // On Windows `kill` gives a process no say in how it ends.
      if (code !== 0 && process.platform !== 'win32') throw new Error(`The host ended with ${code}: ${stderr}`);
    },
  };
}

/** playwright-core is held at 1.64, because 1.66 cannot reach the main process of an Electron with Node 18. */
async function launchElectron({ files, home, viewport, packed }: AppOptions, errors: string[]): Promise<Launched> {
  const display = await openDisplay();
  const electron = await _electron.launch({
    executablePath: packed ?? electronProgram,
    args: ['--no-sandbox', ...(packed ? [] : [path.join(dist, 'electron.cjs')]), ...files],
    env: { ...process.env, ...display.env, HEADWATER_HOME: home },
  });
  const page = await electron.firstWindow();
  watchPage(page, 'headwater://app/', errors);
  await page.setViewportSize(viewport);
  await page.waitForLoadState();
  return {
    page,
    electron,
    async pickFiles(paths, action) {
      await electron.evaluate(({ dialog }, filePaths) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      }, paths);
      await action();
    },
    async saveFile(action) {
      const folder = scratchFolder();
      await electron.evaluate(({ dialog }, into) => {
        dialog.showSaveDialog = async (_window, options?) => ({
          canceled: false,
          filePath: `${into}/${options.defaultPath.split(/[\\/]/).pop()}`,
        });
      }, folder);
      await action();
      for (let waited = 0; waited < 120_000; waited += 50) {
        const name = fs.readdirSync(folder).find((entry) => !entry.startsWith('.') && !entry.endsWith('-lock'));
        if (name) return path.join(folder, name);
        await page.waitForTimeout(50);
      }
      throw new Error('Nothing was saved.');
    },
    close: () => electron.close().finally(display.close),
  };
}

/** Starts the real application, built from the present sources, and gives its window as a Playwright page. */
export async function startApp(given: AppOptions = {}): Promise<App> {
  const options = { files: [], home: scratchFolder(), viewport: { width: 1280, height: 720 }, ...given };
  const launch = options.host === 'electron' || options.packed ? launchElectron : launchBrowser;
  const errors: string[] = [];
  await ensureBuilt('node', 'window');
  const app: App = {
    ...(await launch(options, errors)),
    home: options.home,
    errors,
    async restart(files = []) {
      await app.close();
      Object.assign(app, await launch({ ...options, files }, errors));
    },
  };
  return app;
}
